//@ rejected
fn main() {
    let a = String::from("one owner");
    let b = a;
    println!("{a}"); //~ useAfterMove
}
