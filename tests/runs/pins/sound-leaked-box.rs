use std::marker::PhantomPinned;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    std::mem::forget(Box::pin(node(1)));
    println!("leaked");
}

//> leaked
