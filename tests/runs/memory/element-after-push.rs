//@ rejected
fn main() {
    let mut numbers = vec![1];
    let first = &numbers[0];
    numbers.push(2);
    println!("{first}"); //~ useAfterFree
}
