use std::mem::MaybeUninit;
use std::rc::Rc;

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

union Bits { float: f32, int: u32 }

fn main() {
    let mut words = [1u16, 2];
    let bytes = unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast::<u8>(), 4) };
    bytes[1] = 1;
    bytes.swap(0, 2);
    println!("{words:?}");
    let mut bits = Bits { int: 0 };
    let int = &raw const bits.int;
    bits.float = 2.0;
    println!("{:x}", unsafe { *int });
    let padded: MaybeUninit<u32> = unsafe { std::mem::transmute((1u8, 2u16)) };
    println!("{:?}", unsafe { std::mem::transmute::<_, (u8, u16)>(padded) });
    let mut owner = Loud("moved");
    let place = &raw mut owner;
    drop(owner);
    unsafe { place.write(Loud("leaked")) };
    let ring = Rc::new_cyclic(|weak: &std::rc::Weak<bool>| weak.upgrade().is_none());
    println!("{ring}");
}

//> [258, 1]
//> 40000000
//> (1, 2)
//> drop moved
//> true
