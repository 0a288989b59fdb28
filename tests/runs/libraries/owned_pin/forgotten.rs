//@ needs: owned_pin
use owned_pin::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

fn main() {
    let handle = opin!(fixed("never"));
    std::mem::forget(handle);
} //~ pinnedValueNotDropped
