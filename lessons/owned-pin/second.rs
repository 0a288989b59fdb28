use owned_pin::opin;
use std::marker::PhantomPinned;

struct Node { _pin: PhantomPinned }
impl Drop for Node {
    fn drop(&mut self) { println!("unlinked"); }
}

fn main() {
    let node = opin!(Node { _pin: PhantomPinned });
    std::mem::forget(node);
    println!("end of main");
}
