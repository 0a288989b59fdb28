use std::marker::PhantomPinned;
use std::pin::pin;

#[derive(Default)]
struct Task { id: u8, _pin: PhantomPinned }

fn main() {
    let mut task = pin!(Task::default());
    let taken = std::mem::take(&mut *task);
    println!("took task {}", taken.id);
}
