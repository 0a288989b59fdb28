fn main() {
    let mut n = 1;
    let x = &mut n;
    let y: &mut u8 = x;
    *y += 1;
    let z = x;
    *z += 1;
    println!("{n}");
}
