struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

fn main() {
    let mut a = Loud("a");
    unsafe { std::ptr::drop_in_place(&mut a) };
} //~ doubleDrop

//> drop a
