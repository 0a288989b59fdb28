use std::future::pending;
use std::pin::Pin;
use std::task::{Context, Waker};

async fn greet() {
    let name = String::from("Ferris");
    let view = &name;
    pending::<()>().await;
    println!("{view}");
}

fn main() {
    let mut cx = Context::from_waker(Waker::noop());
    let mut first = greet();
    let p = unsafe { Pin::new_unchecked(&mut first) };
    let _ = p.poll(&mut cx);
    let mut second = Box::pin(first);
    let _ = second.as_mut().poll(&mut cx);
}
