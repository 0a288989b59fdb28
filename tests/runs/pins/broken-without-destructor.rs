use std::marker::PhantomPinned;
use std::pin::Pin;

fn main() {
    let mut marker = (1, PhantomPinned, String::new());
    unsafe { Pin::new_unchecked(&mut marker) };
    let moved = Box::new(marker); //~ pinnedValueMoved
}
