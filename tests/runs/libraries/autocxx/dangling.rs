//@ needs: autocxx
use autocxx::prelude::*;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

fn main() {
    let reference = CppPin::new(Loud("content")).as_cpp_ref();
    println!("{}", reference.as_ptr().is_null());
    unsafe { reference.as_ref() }; //~ useAfterFree
}
//> drop content
//> false
