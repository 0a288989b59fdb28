//@ needs: autocxx
use autocxx::prelude::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

fn main() {
    let pin = CppPin::from_pinned_box(Box::pin(fixed("content")));
    let boxed = unsafe { pin.extract() };
    let moved = *boxed; //~ pinnedValueMoved
}
