use std::marker::PhantomPinned;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut pair = (0, node(1));
    unsafe { Pin::new_unchecked(&mut pair.1) };
    let elsewhere = pair; //~ pinnedValueMoved
}
