//@ needs: pin_init
use pin_init::*;

#[derive(Debug, Zeroable)]
struct Counters<T> {
    sent: T,
    flags: [bool; 2],
    owner: Option<Box<u8>>,
    pair: (u8, char),
}

#[derive(Debug)]
struct Port {
    number: u16,
    counters: Counters<u32>,
}

fn main() {
    let number = 80;
    let port = Box::init(init!(Port { number, counters <- init_zeroed() })).unwrap();
    println!("{port:?}");
    let some = Box::<Counters<i8>>::init(init!(Counters::<i8> { sent: 3, ..Zeroable::init_zeroed() }).chain(|all| {
        all.flags[1] = true;
        Ok(())
    }));
    println!("{:?}", some.unwrap());
    println!("{}", zeroed::<u64>() + Counters::<u64>::zeroed().sent);
}
//> Port { number: 80, counters: Counters { sent: 0, flags: [false, false], owner: None, pair: (0, '\0') } }
//> Counters { sent: 3, flags: [false, true], owner: None, pair: (0, '\0') }
//> 0
