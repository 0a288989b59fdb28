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

fn open() -> Result<(), Busy> {
    stack_try_pin_init!(let opened: Loud = Ok::<Loud, Busy>(Loud("opened")));
    println!("{}", opened.is_ok());
    stack_try_pin_init!(let _refused: Loud =? Err::<Loud, Busy>(Busy));
    unreachable!()
}

fn main() {
    println!("{}", open().is_err());
    stack_pin_init!(let device = pin_init!(Device { name: Loud("name"), queue <- anchored("queue"), log: Loud("log") }));
    std::mem::forget(device);
    println!("forgotten");
}
//> true
//> drop opened
//> true
//> forgotten
//> shut down name
//> drop name
//> drop queue
//> drop log
