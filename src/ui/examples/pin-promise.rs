use std::{marker::PhantomPinned, pin::Pin};

struct Task {
    steps: u32,
    _pin: PhantomPinned,
}

fn main() {
    let mut task = Task { steps: 0, _pin: PhantomPinned };
    {
        let p = unsafe { Pin::new_unchecked(&mut task) };
        println!("{}", p.steps);
    }
    // rustc accepts this move. Try `&task` instead.
    let moved = task;
    println!("{}", moved.steps);
}
