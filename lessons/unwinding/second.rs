use std::{marker::PhantomPinned, mem::MaybeUninit};
use std::{panic::catch_unwind, pin::Pin};

struct Node(PhantomPinned);
impl Drop for Node {
    fn drop(&mut self) { println!("unlinked"); }
}
fn link(_node: Pin<&mut Node>) { println!("linked"); }

struct Guard(*mut Node);
impl Drop for Guard {
    fn drop(&mut self) {
        unsafe { std::ptr::drop_in_place(self.0) }
    }
}

fn build() {
    let mut slot = MaybeUninit::uninit();
    let node: *mut Node = slot.write(Node(PhantomPinned));
    link(unsafe { Pin::new_unchecked(&mut *node) });
    panic!("the next part cannot be built");
}

fn main() { let _ = catch_unwind(build); }
