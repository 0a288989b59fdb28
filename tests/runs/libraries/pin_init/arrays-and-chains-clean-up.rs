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

const NAMES: [&str; 2] = ["first", "second"];

fn main() {
    let failed: Result<Pin<Box<[Anchored; 3]>>, Busy> =
        Box::try_pin_init(pin_init_array_from_fn(|index| NAMES.get(index).map(|name| anchored(name)).ok_or(Busy)));
    println!("{}", failed.is_err());
    let _ = catch_unwind(|| Box::<[Anchored; 3]>::pin_init(pin_init_array_from_fn(|index| anchored(NAMES[index]))));
    let _ = catch_unwind(|| {
        let init = pin_init!(Device { name: Loud("name"), queue <- anchored("queue"), log: Loud("log") });
        Box::<Device>::pin_init(init.pin_chain(|_| panic!()))
    });
    let squares: Box<[usize; 4]> = Box::init(init_array_from_fn(|index| index * index)).unwrap();
    println!("{squares:?}");
}
//> drop first
//> drop second
//> true
//> drop first
//> drop second
//> shut down name
//> drop name
//> drop queue
//> drop log
//> [0, 1, 4, 9]
