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

fn main() {
    let init = pin_init!(Device { log: { println!("start"); Loud("log") }, queue <- anchored("queue"), name: Loud("name") });
    println!("nothing has run");
    let _device = Box::pin_init(init).unwrap();
}
//> nothing has run
//> start
//> shut down name
//> drop name
//> drop queue
//> drop log
