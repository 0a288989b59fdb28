use std::cell::Cell;
use std::cell::RefCell;

enum Void {}
enum Shape { Dot, Line(u8, u32), Pair(u16, u16) }
enum Packed { Large(u16, bool, u8), Small(u8), Empty }
#[repr(C)]
struct Ordered(u8, u32, u8);
#[repr(C, packed(2))]
struct Tight(u8, u64);
#[repr(align(32))]
struct Wide(u8);
#[repr(u16)]
enum Coded { A(u8), B }
union Word { number: u32, bytes: [u8; 4], low: u8 }

macro_rules! show {
    ($($t:ty),*) => { $(println!("{} {}", size_of::<$t>(), align_of::<$t>());)* };
}

fn main() {
    show!((u8, u32, u8), Ordered, Tight, Wide, Shape, Packed, Coded, Word, u128, &str, Box<dyn Send>);
    show!(Option<Option<bool>>, Option<char>, Option<Box<u8>>, Option<Option<&u8>>, Option<Option<String>>);
    show!(Option<Void>, Result<u32, Void>, Option<Cell<bool>>, Option<Shape>, Result<String, u8>, RefCell<u8>);
    let mut word = Word { number: 0x0403_0201 };
    word.low = 9;
    println!("{:?} {:x}", unsafe { word.bytes }, unsafe { word.number });
    println!("{:?}", unsafe { std::mem::transmute::<usize, Option<&u8>>(0) });
}

//> 8 4
//> 12 4
//> 10 2
//> 32 32
//> 8 4
//> 4 2
//> 4 2
//> 4 4
//> 16 16
//> 16 8
//> 16 8
//> 1 1
//> 4 4
//> 8 8
//> 16 8
//> 24 8
//> 0 1
//> 4 4
//> 2 1
//> 8 4
//> 24 8
//> 16 8
//> [9, 2, 3, 4] 4030209
//> None
