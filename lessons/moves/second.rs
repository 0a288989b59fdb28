fn main() {
    let first = String::from("hello");
    let second = first;
    println!("{second}");
    println!("{first}");
}
