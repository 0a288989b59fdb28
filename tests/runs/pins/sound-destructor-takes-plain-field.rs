use std::marker::PhantomPinned;
use std::pin::pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

struct Named(Node, String);

impl Drop for Named {
    fn drop(&mut self) { println!("{}", std::mem::take(&mut self.1)); }
}

fn main() {
    let mut named = pin!(Named(node(1), "name".into()));
    unsafe { named.as_mut().map_unchecked_mut(|named| &mut named.0) };
}

//> name
//> drop 1
