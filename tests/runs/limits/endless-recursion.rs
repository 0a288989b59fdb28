//@ outcome: limit
fn main() { main() }
