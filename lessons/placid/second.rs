use placid::prelude::*;

struct Node;
impl Drop for Node {
    fn drop(&mut self) { println!("unlinked"); }
}

fn main() {
    let node: POwn<Node> = pown!(init::value(Node));
    std::mem::forget(node);
    println!("end of main");
}
