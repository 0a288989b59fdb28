use std::panic::AssertUnwindSafe;
use std::panic::catch_unwind;
use std::pin::Pin;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

async fn pause() {
    let mut has_waited = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }).await
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> { future.poll(&mut Context::from_waker(Waker::noop())) }

async fn stages(argument: Loud) -> u8 {
    let first = Loud("first");
    pause().await;
    let second = Loud("second");
    pause().await;
    7
}

async fn call_twice(mut f: impl AsyncFnMut(u8) -> u8) -> u8 { f(1).await + f(2).await }
async fn call_once(f: impl AsyncFnOnce()) { f().await }

fn main() {
    for polls in 0..4 {
        let mut future = pin!(stages(Loud("argument")));
        for _ in 0..polls { println!("{:?}", poll(future.as_mut())); }
    }
    let (mut total, kept) = (0, Loud("kept"));
    let mut future = pin!(async {
        call_once(async move || { pause().await; println!("{}", kept.0); let _ = &kept; }).await;
        call_twice(async |step| { pause().await; total += step; total }).await
    });
    while poll(future.as_mut()).map(|sum| println!("{sum}")).is_pending() {}
    println!("{}", catch_unwind(AssertUnwindSafe(|| poll(future.as_mut()))).is_err());
}

//> drop argument
//> Pending
//> drop first
//> drop argument
//> Pending
//> Pending
//> drop second
//> drop first
//> drop argument
//> Pending
//> Pending
//> drop second
//> drop first
//> drop argument
//> Ready(7)
//> kept
//> drop kept
//> 4
//> true
