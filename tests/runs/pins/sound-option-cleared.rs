use std::marker::PhantomPinned;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut slot = pin!(Some(node(1)));
    let inner = slot.as_mut().as_pin_mut();
    slot.set(None);
    slot.set(Some(node(2)));
}

//> drop 1
//> drop 2
