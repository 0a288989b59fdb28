use std::marker::PhantomPinned;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let a = node(1);
    let b = vec![a].pop().unwrap();
    let pinned = pin!(b);
}

//> drop 1
