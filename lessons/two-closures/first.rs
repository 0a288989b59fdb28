fn main() {
    let mut count = 0;
    let mut up = || count += 1;
    up();
    let mut down = || count -= 1;
    down();
    println!("{count}");
}
