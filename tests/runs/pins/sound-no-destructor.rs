use std::marker::PhantomPinned;
use std::mem::ManuallyDrop;
use std::pin::Pin;

fn main() {
    let mut plain = (1, PhantomPinned);
    unsafe { Pin::new_unchecked(&mut plain) };
    let copy = plain;
    plain = (2, PhantomPinned);
    let mut hidden = ManuallyDrop::new(PhantomPinned);
    unsafe { Pin::new_unchecked(&mut *hidden) };
    println!("{} {}", copy.0, plain.0);
}

//> 1 2
