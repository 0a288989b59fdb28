//@ needs: pin_init
use pin_init::*;
use std::{marker::PhantomPinned, ptr::NonNull, sync::Arc};

#[pin_data]
struct Ring<T, const N: usize> {
    next: NonNull<Self>,
    items: [T; N],
    count: usize,
    #[pin]
    _pin: PhantomPinned,
}

impl<T: Copy, const N: usize> Ring<T, N> {
    fn new(item: T) -> impl PinInit<Self> {
        pin_init!(&this in Self {
            next: this,
            items <- init_array_from_fn(|_| item),
            _: { println!("{} items", items.len()) },
            count: items.len(),
            _pin: PhantomPinned,
        })
    }
}

fn main() {
    let mut boxed = Box::pin_init(Ring::<u8, 2>::new(7)).unwrap();
    *boxed.as_mut().project().count += 1;
    println!("{} {:?} {}", std::ptr::eq(boxed.next.as_ptr(), &*boxed), boxed.items, boxed.count);
    let shared = Arc::pin_init(Ring::<char, 1>::new('x')).unwrap();
    println!("{}", std::ptr::eq(shared.next.as_ptr(), &*shared.clone()));
}
//> 2 items
//> true [7, 7] 3
//> 1 items
//> true
