use std::pin::Pin;
use std::task::{Context, Waker};

async fn job() {
    let data = [1, 2, 3];
    let first = &data[0];
    std::future::pending::<()>().await;
    println!("{first}");
}

fn poll(future: Pin<&mut impl Future>) {
    let mut cx = Context::from_waker(Waker::noop());
    println!("ready: {}", future.poll(&mut cx).is_ready());
}

fn main() {
    let mut a = job();
    poll(unsafe { Pin::new_unchecked(&mut a) });
    let mut b = a;
    poll(unsafe { Pin::new_unchecked(&mut b) });
}
