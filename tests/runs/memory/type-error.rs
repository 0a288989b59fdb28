//@ outcome: rejected
fn main() {
    let count: u8 = "one";
}
