//@ needs: placid
use placid::prelude::*;
use std::panic::catch_unwind;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

#[derive(InitPin)]
struct Triple { a: Loud, #[pin] b: Loud, c: Loud }
fn good(name: &'static str) -> impl Init<Loud, Error = u8> { init::try_with(move || Ok(Loud(name))) }
fn failing() -> impl Init<Loud, Error = u8> { init::try_with(|| Err(7)) }

fn main() {
    let place = uninit!(Triple);
    let slot = placid::drop_slot!();
    let Err(failure) = place.try_write_pin(init_pin!(Triple { b: good("b"), a: good("a"), c: failing() }), slot) else { return };
    println!("error {}", failure.error);
    drop(failure.place.write_pin(init_pin!(Triple { c: good("z"), b: good("y"), a: good("x") }), failure.slot));

    let _ = catch_unwind(|| {
        let _triple: POwn<Triple> = pown!(init_pin!(Triple { b: || Loud("b"), a: || Loud("a"), c: || -> Loud { panic!() } }));
    });
    let _ = catch_unwind(|| {
        let _array: Own<[Loud; 3]> = own!(init::repeat_with(|index| Loud(["0", "1"][index])));
    });
    println!("{}", catch_unwind(|| { let _: Own<Loud> = own!(failing()); }).is_err());
}
//> drop a
//> drop b
//> error 7
//> drop x
//> drop y
//> drop z
//> drop a
//> drop b
//> drop 0
//> drop 1
//> true
