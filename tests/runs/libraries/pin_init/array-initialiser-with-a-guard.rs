//@ needs: pin_init
use pin_init::*;
use std::{convert::Infallible, marker::PhantomPinned, panic::catch_unwind};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
struct Anchored(Loud, PhantomPinned);
fn anchored(name: &'static str) -> Anchored {
    Anchored(Loud(name), PhantomPinned)
}

struct Finished<T>(*mut T, usize);
impl<T> Drop for Finished<T> {
    fn drop(&mut self) {
        unsafe { std::ptr::slice_from_raw_parts_mut(self.0, self.1).drop_in_place() }
    }
}

fn fill<T, I: PinInit<T>, const N: usize>(mut make: impl FnMut(usize) -> I) -> impl PinInit<[T; N]> {
    let init = move |slot: *mut [T; N]| -> Result<(), Infallible> {
        let mut finished = Finished(slot.cast::<T>(), 0);
        for index in 0..N {
            unsafe { make(index).__pinned_init(finished.0.add(index))? };
            finished.1 += 1;
        }
        std::mem::forget(finished);
        Ok(())
    };
    unsafe { pin_init_from_closure(init) }
}

fn main() {
    let names = ["first", "second"];
    let result = catch_unwind(|| {
        Box::<[Anchored; 3]>::pin_init(fill(|index| anchored(names[index])))
    });
    println!("{}", result.is_err());
}
//> drop first
//> drop second
//> true
