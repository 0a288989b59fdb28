use std::mem::MaybeUninit;

fn main() {
    let count: u8 = unsafe { MaybeUninit::uninit().assume_init() }; //~ uninitialised
}
