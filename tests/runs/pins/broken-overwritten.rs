use std::marker::PhantomPinned;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut a = pin!(node(1));
    unsafe { std::ptr::write(a.as_mut().get_unchecked_mut(), node(2)) }; //~ pinnedValueNotDropped
}
