use placid::prelude::*;
use std::marker::PhantomPinned;

struct Node(PhantomPinned);
impl Drop for Node {
    fn drop(&mut self) { println!("unlinked"); }
}

fn main() {
    let recipe = init::value(Node(PhantomPinned));
    let node: POwn<Node> = pown!(recipe);
    std::mem::forget(node);
    println!("end of main");
}
