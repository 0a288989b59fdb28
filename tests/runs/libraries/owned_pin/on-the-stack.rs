//@ needs: owned_pin
use owned_pin::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

#[pin_init::pin_data]
struct Pair { first: Loud, #[pin] second: Fixed }

fn main() {
    let mut text = on_stack!(String::from("a"));
    text.push('b');
    println!("{}", text.into_inner());
    let numbers: OnStack<[u8]> = on_stack!([1, 2]);
    let empty = uninit_on_stack!(Loud);
    drop(OnStack::write(empty, Loud("written")));
    let shared = std::rc::Rc::pin(3);
    let is_refused = try_unpin(shared.clone()).is_err();
    println!("{} {is_refused} {:?}", numbers.len(), try_unpin(shared));
    opin_init!(let pair = Pair { second: fixed("second"), first: Loud("first") });
}
//> ab
//> drop written
//> 2 true Ok(3)
//> drop first
//> drop second
