use std::cell::RefCell;
use std::marker::PhantomPinned;
use std::pin::Pin;
use std::rc::Rc;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

struct Ring(Node, RefCell<Option<Pin<Rc<Ring>>>>);

fn main() {
    let ring = Rc::pin(Ring(node(1), RefCell::new(None)));
    *ring.1.borrow_mut() = Some(ring.clone());
    let other = Rc::pin(node(2));
    drop(other.clone());
}

//> drop 2
