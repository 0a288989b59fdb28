use std::marker::PhantomPinned;
use std::pin::Pin;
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

async fn job(id: u8) {
    let own = node(id);
    let view = &own;
    pause().await;
    println!("job {}", view.0);
}

fn main() {
    let mut queue = std::collections::VecDeque::<Pin<Box<dyn Future<Output = ()>>>>::new();
    queue.extend((1..4).map(|id| Box::pin(job(id)) as _));
    while let Some(mut next) = queue.pop_front() {
        if poll(next.as_mut()).is_pending() { queue.push_back(next) }
    }
}

//> job 1
//> drop 1
//> job 2
//> drop 2
//> job 3
//> drop 3
