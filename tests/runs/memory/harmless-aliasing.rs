//@ rejected
fn main() {
    let mut count = 0;
    let (a, b) = (&mut count, &mut count);
    *a += 1;
    *b += 1;
    println!("{count}");
}

//> 2
