fn main() {
    let first = 42;
    let second = first;
    println!("{second}");
    println!("{first}");
}
