//@ outcome: unsupported
fn main() { println!("{}", size_of_val(&async {})); }
