fn inner<'short, 'long>(
    outer: &'short mut &'long mut u8,
) -> &'long mut u8 {
    &mut **outer
}

fn main() {
    let mut level = 1;
    let mut x = &mut level;
    let y = inner(&mut x);
    *y += 1;
    *x += 1;
    println!("{level}");
}
