use std::cell::Cell;

const fn triangle(n: usize) -> usize {
    let (mut sum, mut i) = (0, 0);
    while i <= n { sum += i; i += 1; }
    sum
}

struct Link(u8, &'static Link);
static RING: Link = Link(1, &Link(2, &RING));
static mut CALLS: u32 = 0;
const FRESH: Cell<u8> = Cell::new(0);

trait Sides { const COUNT: usize; const DOUBLE: usize = Self::COUNT * 2; }
impl<const N: usize> Sides for [u8; N] { const COUNT: usize = N; }

fn promoted() -> &'static [i8] { &[1 + 1, -3] }

fn main() {
    FRESH.set(1);
    unsafe { CALLS += 2 };
    println!("{} {} {}", RING.1.1.1.0, FRESH.get(), unsafe { CALLS });
    println!("{} {:?}", <[u8; triangle(3)]>::DOUBLE, promoted());
    println!("{}", [0u8; size_of::<(u8, u32)>()].len());
}

//> 2 0 2
//> 12 [2, -3]
//> 8
