fn moved() {
    let mut level = 1;
    let x = &mut level;
    let y = x;
    *y += 1;
    *x += 1;
}

// The type on `y` makes the compiler reborrow.
fn reborrowed() {
    let mut level = 1;
    let x = &mut level;
    let y: &mut u8 = x;
    *y += 1;
    *x += 1;
}
