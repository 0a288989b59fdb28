use std::marker::PhantomPinned;
use std::mem::ManuallyDrop;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let raw = Box::into_raw(unsafe { Pin::into_inner_unchecked(Box::pin(node(1))) });
    drop(unsafe { Box::from_raw(raw as *mut ManuallyDrop<Node>) }); //~ pinnedValueNotDropped
}
