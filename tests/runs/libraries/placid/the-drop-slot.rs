//@ needs: placid
use placid::prelude::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

fn consume(_: POwn<Fixed>) { println!("in the callee") }

fn main() {
    {
        let passed = pown!(init::value(fixed("passed")));
        consume(passed);
        let pinned: POwn<Fixed> = pown!(init::value(fixed("pinned")));
        let plain: Own<Fixed> = own!(init::value(fixed("plain")));
        let boxed = into_pown!(Box::pin(fixed("boxed")));
        std::mem::forget((pinned, plain, boxed));
        println!("forgotten");
    }
    println!("end");
}
//> in the callee
//> drop passed
//> forgotten
//> drop boxed
//> drop pinned
//> end
