use std::marker::PhantomPinned;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut nodes: Pin<Box<[Node]>> = Box::pin([node(1), node(2)]);
    unsafe { nodes.as_mut().get_unchecked_mut() }.reverse(); //~ pinnedValueMoved
}
