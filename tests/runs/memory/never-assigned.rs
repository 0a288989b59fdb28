//@ rejected
fn main() {
    let count: u8;
    let next = count + 1; //~ uninitialised
}
