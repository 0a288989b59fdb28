//@ needs: pin_init
use pin_init::*;
use std::{convert::Infallible, marker::PhantomPinned, panic::catch_unwind, pin::Pin};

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

#[pin_data(PinnedDrop)]
struct Device {
    name: Loud,
    #[pin]
    queue: Anchored,
    log: Loud,
}

#[pinned_drop]
impl PinnedDrop for Device {
    fn drop(self: Pin<&mut Self>) {
        println!("shut down {}", self.name.0);
    }
}

struct Busy;
impl From<Infallible> for Busy {
    fn from(never: Infallible) -> Busy {
        match never {}
    }
}

fn main() {
    let failed = Box::try_pin_init(pin_init!(Device { name: Loud("name"), queue <- anchored("queue"), log: Err(Busy)? }? Busy));
    println!("{}", failed.is_err());
    let panicked = catch_unwind(|| {
        Box::pin_init(pin_init!(Device { queue <- anchored("second queue"), name: Loud("second name"), log: panic!() }))
    });
    println!("{}", panicked.is_err());
}
//> drop queue
//> drop name
//> true
//> drop second name
//> drop second queue
//> true
