use std::marker::PhantomPinned;
use std::pin::Pin;
use std::rc::Rc;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let shared = unsafe { Pin::into_inner_unchecked(Rc::pin(node(1))) };
    let a = Rc::try_unwrap(shared); //~ pinnedValueMoved
}
