use std::marker::PhantomPinned;
use std::pin::Pin;

struct Task { _pin: PhantomPinned }

fn start(_task: Pin<&mut Task>) {}

fn main() {
    let mut task = Task { _pin: PhantomPinned };
    let pin = unsafe { Pin::new_unchecked(&mut task) };
    start(pin);
    println!("started");
}
