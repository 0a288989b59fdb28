use std::marker::PhantomPinned;
use std::mem::MaybeUninit;
use std::panic::catch_unwind;
use std::pin::Pin;

struct Node(u8, PhantomPinned);

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn node(id: u8) -> Node { Node(id, PhantomPinned) }

struct Guard(*mut Node);

impl Drop for Guard {
    fn drop(&mut self) { unsafe { self.0.drop_in_place() } }
}

fn fill() {
    let mut slot = MaybeUninit::uninit();
    unsafe { Pin::new_unchecked(slot.write(node(1))) };
    let guard = Guard(slot.as_mut_ptr());
    panic!("the second element failed");
}

fn main() { println!("{}", catch_unwind(fill).is_err()); }

//> drop 1
//> true
