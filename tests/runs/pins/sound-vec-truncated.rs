use std::marker::PhantomPinned;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut nodes = vec![node(1), node(2)];
    unsafe { Pin::new_unchecked(&mut nodes[1]) };
    let mut handle = nodes;
    handle.truncate(1);
    handle.extend([node(3), node(4)]);
}

//> drop 2
//> drop 1
//> drop 3
//> drop 4
