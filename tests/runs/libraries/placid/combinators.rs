//@ needs: placid
use placid::prelude::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

#[derive(InitPin)]
struct Triple { a: Loud, #[pin] b: Loud, c: Loud }
fn good(name: &'static str) -> impl Init<Loud, Error = u8> { init::try_with(move || Ok(Loud(name))) }
fn failing() -> impl Init<Loud, Error = u8> { init::try_with(|| Err(7)) }

fn main() {
    let first = init_pin!(Triple { a: good("a"), b: good("b"), c: failing() });
    let triple: POwn<Triple> = pown!(first.or(init_pin!(Triple { a: good("x"), b: good("y"), c: good("z") })));
    println!("{}", triple.c.0);
    drop(triple);

    let grown: POwn<Vec<u8>> = pown!(init::value(vec![1, 2, 3]).and_pin(|mut numbers| numbers.push(4)));
    let refused = || init::try_with(|| Err::<u8, u8>(5));
    let second: Own<u8> = own!(refused().or_else(|code| init::try_with(move || Ok::<_, u8>(code + 1))));
    let fallback = own!(refused().unwrap_or(8u8));
    let computed = own!(refused().unwrap_or_else(|code| init::value(code * 2)).and(|number| *number += 1));
    println!("{grown:?} {second} {fallback} {computed}");

    let _ = std::panic::catch_unwind(|| {
        let _done: POwn<Loud> = pown!(good("finished").and_pin(|_| panic!()));
    });
}
//> drop a
//> drop b
//> z
//> drop x
//> drop y
//> drop z
//> [1, 2, 3, 4] 6 8 11
//> drop finished
