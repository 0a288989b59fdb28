//@ outcome: limit
fn main() { loop {} }
