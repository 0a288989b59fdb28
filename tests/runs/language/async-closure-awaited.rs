use std::pin::Pin;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

async fn pause() {
    let mut has_waited = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }).await
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> { future.poll(&mut Context::from_waker(Waker::noop())) }

fn main() {
    let double = async |n: u8| { pause().await; n * 2 };
    let mut future = pin!(async { double(4).await });
    println!("{:?} {:?}", poll(future.as_mut()), poll(future.as_mut()));
}

//> Pending Ready(8)
