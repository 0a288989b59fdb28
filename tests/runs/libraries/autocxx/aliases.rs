//@ needs: autocxx
use autocxx::prelude::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

fn main() {
    let mut pin = CppPin::new((Loud("content"), 1));
    let (first, second) = (pin.as_cpp_mut_ref(), pin.as_cpp_mut_ref());
    let moved = pin;
    unsafe {
        (*first.as_mut_ptr()).1 += 1;
        (*second.as_mut_ptr()).1 += 1;
        println!("{} {}", moved.as_ref().1, moved.as_ptr() == first.as_ptr());
    }
}
//> 3 true
//> drop content
