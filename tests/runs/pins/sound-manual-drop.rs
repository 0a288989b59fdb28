use std::marker::PhantomPinned;
use std::mem::ManuallyDrop;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut slot = ManuallyDrop::new(node(1));
    unsafe { Pin::new_unchecked(&mut *slot) };
    unsafe { ManuallyDrop::drop(&mut slot) };
    let moved = slot;
}

//> drop 1
