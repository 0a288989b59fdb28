use std::marker::PhantomPinned;
use std::mem::MaybeUninit;
use std::panic::catch_unwind;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

fn fill() {
    let mut slot = MaybeUninit::uninit();
    unsafe { Pin::new_unchecked(slot.write(node(1))) };
    panic!("the second element failed");
} //~ pinnedValueNotDropped

fn main() { let _ = catch_unwind(fill); }
