fn count(reset: bool) {
    let mut n = 1;
    let r = &mut n;
    if reset {
        n = 0;
    } else {
        for _ in 0..3 {
            *r += 1;
        }
    }
}
