use std::pin::Pin;

fn main() {
    let mut job = async {};
    let pin = unsafe {
        Pin::new_unchecked(&mut job)
    };
    drop(pin);
    let moved = job;
}
