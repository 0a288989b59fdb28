use pin_utils::pin_mut;
use std::marker::PhantomPinned;

struct Task { _pin: PhantomPinned }
impl Drop for Task {
    fn drop(&mut self) { println!("task dropped"); }
}

fn main() {
    let task = Task { _pin: PhantomPinned };
    drop(task);
    println!("end of main");
}
