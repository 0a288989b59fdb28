struct Guard<'a>(&'a mut u32);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        *self.0 -= 1;
    }
}

// Try it: call `drop(guard)` before the last line.
fn main() {
    let mut depth = 1;
    let guard = Guard(&mut depth);
    println!("inside: {}", guard.0);
    println!("outside: {depth}");
}
