use std::marker::PhantomPinned;
use std::panic::catch_unwind;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let _ = catch_unwind(|| {
        let (a, b) = (pin!(node(1)), Box::pin(node(2)));
        panic!();
    });
}

//> drop 2
//> drop 1
