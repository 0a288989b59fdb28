//@ outcome: panicked
use std::panic::catch_unwind;

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) { panic!("boom") }
}

fn main() {
    let caught = catch_unwind(|| { let all = (Loud("a"), Bomb, vec![Loud("b")]); });
    println!("{:?}", caught.unwrap_err().downcast_ref::<&str>());
    let index = std::hint::black_box(3);
    let caught = catch_unwind(|| (Loud("c"), [1, 2][index]));
    println!("{:?}", caught.err().unwrap().downcast_ref::<String>());
    let last = Loud("d");
    println!("{}", 253u8 + index as u8);
}

//> drop a
//> drop b
//> Some("boom")
//> drop c
//> Some("index out of bounds: the len is 2 but the index is 3")
//> drop d
