use std::marker::PhantomPinned;
use std::pin::{Pin, pin};

struct Node(u32, PhantomPinned);

fn main() {
    let mut local = pin!(Node(1, PhantomPinned));
    local.set(Node(2, PhantomPinned));

    let boxed = Box::pin(Node(3, PhantomPinned));
    let other = boxed;
    drop(other);

    let mut text = String::from("free");
    Pin::new(&mut text).push('!');
    let moved = text;
    println!("{} {moved}", local.0);
}
