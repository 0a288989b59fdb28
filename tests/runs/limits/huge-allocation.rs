//@ outcome: limit
fn main() { Vec::<u8>::with_capacity(1 << 40); }
