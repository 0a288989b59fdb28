use std::pin::pin;
use std::task::{Context, Waker};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn main() {
    let (first, second) = (Loud("first"), Loud("second"));
    let never_polled = async || drop(first);
    drop(never_polled());
    let consume = async move |n: usize| { let kept = second; kept.0.len() + n };
    let future = pin!(consume(1));
    println!("made");
    println!("{:?}", future.poll(&mut Context::from_waker(Waker::noop())));
}

//> drop first
//> made
//> drop second
//> Ready(7)
