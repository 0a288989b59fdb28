use std::marker::PhantomPinned;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let (mut a, mut b) = (Box::pin(node(1)), Box::pin(node(2)));
    unsafe { std::mem::swap(a.as_mut().get_unchecked_mut(), b.as_mut().get_unchecked_mut()) }; //~ pinnedValueMoved
}
