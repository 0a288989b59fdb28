//@ outcome: panicked
use std::panic::catch_unwind;

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) { panic!("{}", std::thread::panicking()) }
}

fn main() {
    let never = Loud("never");
    let _ = catch_unwind(|| { let bomb = Bomb; panic!() });
}
