//@ needs: placid
use placid::prelude::*;
use std::{cell::Cell, marker::PhantomPinned, pin::Pin, rc::Rc};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

#[derive(InitPin)]
struct Node { count: Cell<u8>, this: *const Self, #[pin] marker: PhantomPinned }
#[derive(InitPin)]
struct List { #[pin] head: Node, name: String }
#[derive(Init, Debug)]
struct Labelled<'a, T, const N: usize>(&'a str, [T; N]);

fn main() {
    let list: Pin<Box<List>> = Box::pin_with(
        init_pin!(List { name: String::from("list"), #[pin] head: Node { count: Cell(3), this: std::ptr::null(), marker: PhantomPinned } })
            .and_pin(|list: Pin<&mut List>| unsafe {
                let head = &mut list.get_unchecked_mut().head;
                head.this = head;
            }),
    );
    println!("{} {} {}", list.name, list.head.count.get(), list.head.this == &list.head);

    let labelled: Own<Labelled<u8, 2>> = own!(init!(Labelled("ones", init::repeat(1))));
    let (taken, place) = Own::take(labelled);
    println!("{taken:?} {:?}", place.write(|| Labelled("again", [2, 3])));

    let evens: Rc<[usize]> = Rc::new_slice(3, init::repeat_with(|index| index * 2));
    println!("{evens:?} {} {}", Box::new_str(2, init::str("hi")), Box::try_new_str(3, init::str("hi")).unwrap_err());

    let mut allocation;
    drop(into_own!(allocation <- Box::new(Loud("boxed"))));
    allocation.write(|| Loud("reused"));
}
//> list 3 true
//> Labelled("ones", [1, 1]) Labelled("again", [2, 3])
//> [0, 2, 4] hi slice length mismatch
//> drop boxed
//> drop reused
