use std::pin::Pin;
use std::task::{Context, Poll, Waker};

async fn pause() {
    let mut has_waited = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }).await
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> { future.poll(&mut Context::from_waker(Waker::noop())) }

async fn count() -> u8 {
    let numbers = [1, 2];
    let first = &numbers[0];
    pause().await;
    *first
}

fn main() {
    let (mut a, mut b) = (count(), count());
    let _ = poll(unsafe { Pin::new_unchecked(&mut a) });
    std::mem::swap(&mut a, &mut b); //~ pinnedValueMoved
}
