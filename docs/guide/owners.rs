fn main() {
    let a = String::from("tea");
    let b = a;
    let c = String::from("milk");
    drop(b);
}
