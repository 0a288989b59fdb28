//@ needs: pin_utils
use pin_utils::pin_mut;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

macro_rules! pin_in_place {
    ($name:ident) => { let $name = unsafe { std::pin::Pin::new_unchecked(&mut $name) }; };
}

fn main() {
    let sound = fixed("sound");
    pin_mut!(sound);
    let mut value = fixed("value");
    { pin_in_place!(value); }
    let elsewhere = value; //~ pinnedValueMoved
}
