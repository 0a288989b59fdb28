fn main() {
    let mut level = 1u8;
    let x = &mut level;
    let y: &mut u8 = x;
    *y += 1;
    *x += 1;
    println!("{level}");
}
