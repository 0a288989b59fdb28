//@ needs: pin_utils
use pin_utils::{pin_mut, unsafe_pinned, unsafe_unpinned};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

struct Counted<T> { inner: T, polls: u8 }
impl<T> Counted<T> {
    unsafe_pinned!(inner: T);
    unsafe_unpinned!(pub polls: u8);
}

fn main() {
    let counted = Counted { inner: fixed("old"), polls: 0 };
    pin_mut!(counted);
    *counted.as_mut().polls() += 1;
    counted.as_mut().inner().set(fixed("new"));
    println!("{}", counted.polls);
}
//> drop old
//> 1
//> drop new
