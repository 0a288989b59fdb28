use std::{marker::PhantomPinned, pin::Pin};

struct Task { _pin: PhantomPinned }
fn start(_task: Pin<&mut Task>) {}

macro_rules! pin_mut { ($x:ident) => {
    let mut $x = $x;
    let $x = unsafe { Pin::new_unchecked(&mut $x) };
} }

fn main() {
    let mut task = Task { _pin: PhantomPinned };
    {
        pin_mut!(task);
        start(task);
    }
    let _elsewhere = task;
}
