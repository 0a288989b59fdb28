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

fn fill<T, I: PinInit<T>, const N: usize>(mut make: impl FnMut(usize) -> I) -> impl PinInit<[T; N]> {
    let init = move |slot: *mut [T; N]| -> Result<(), Infallible> {
        for index in 0..N {
            unsafe { make(index).__pinned_init(slot.cast::<T>().add(index))? };
        }
        Ok(())
    };
    unsafe { pin_init_from_closure(init) }
}

fn main() {
    let names = ["first", "second"];
    let result = catch_unwind(|| {
        Box::<[Anchored; 3]>::pin_init(fill(|index| anchored(names[index]))) //~ pinnedValueNotDropped
    });
    println!("{}", result.is_err());
}
