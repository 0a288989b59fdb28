//@ outcome: limit
fn main() {
    let lock = std::sync::Mutex::new(0);
    let first = lock.lock();
    let second = lock.lock();
}
