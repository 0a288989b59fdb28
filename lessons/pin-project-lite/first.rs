use pin_project_lite::pin_project;
use std::{marker::PhantomPinned, pin::pin};

pin_project! {
    #[derive(Default)]
    struct Timer { #[pin] node: PhantomPinned, ticks: u8 }
}

fn main() {
    let mut timer = pin!(Timer::default());
    *timer.as_mut().project().ticks += 1;
    *timer.as_mut().project().ticks += 1;
    println!("{}", timer.ticks);
}
