fn main() {
    let a = Box::new(1);
    drop(unsafe { std::ptr::read(&a) });
} //~ doubleFree
