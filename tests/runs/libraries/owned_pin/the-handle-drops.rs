//@ needs: owned_pin
use owned_pin::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

fn consume(_: OPin<Fixed>) { println!("in the callee") }
fn look(_: std::pin::Pin<&mut Fixed>) {}

fn main() {
    let mut handle = opin!(fixed("passed"));
    look(handle.as_mut());
    look(handle.as_mut());
    consume(handle);
    let freed = { unpin(opin!(Loud("unpinned"))) };
    println!("after");
    let _ = std::panic::catch_unwind(|| {
        let _handle = opin!(fixed("unwound"));
        panic!()
    });
}
//> in the callee
//> drop passed
//> after
//> drop unwound
//> drop unpinned
