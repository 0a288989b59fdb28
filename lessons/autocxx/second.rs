use autocxx::{AsCppRef, CppPin};

fn main() {
    let engine = CppPin::new(String::from("V8"));
    let handle = engine.as_cpp_ref();
    drop(engine);
    println!("{}", unsafe { handle.as_ref() });
}
