use std::marker::PhantomPinned;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut a = node(1);
    let _ = pin!(&mut a);
    let b = a;
}

//> drop 1
