use std::marker::PhantomPinned;
use std::mem::MaybeUninit;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn main() {
    let mut slot = MaybeUninit::uninit();
    for id in 1..3 {
        unsafe { Pin::new_unchecked(slot.write(node(id))) };
        unsafe { slot.assume_init_drop() };
    }
}

//> drop 1
//> drop 2
