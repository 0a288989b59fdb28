use std::marker::PhantomPinned;
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

async fn pause() {
    let mut has_waited = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }).await
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> { future.poll(&mut Context::from_waker(Waker::noop())) }

fn main() {
    let _ = poll(pin!(async {
        let mut hidden = ManuallyDrop::new(node(1));
        unsafe { Pin::new_unchecked(&mut *hidden) };
        pause().await;
    })); //~ pinnedValueNotDropped
}
