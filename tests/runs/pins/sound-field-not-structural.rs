use std::marker::PhantomPinned;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

struct Holder(Option<Node>);

fn main() {
    let mut holder = Box::pin(Holder(Some(node(1))));
    let taken = unsafe { holder.as_mut().get_unchecked_mut() }.0.take();
}

//> drop 1
