use std::thread;

fn main() {
    let names = vec!["Ada", "Bo"];
    let worker = thread::spawn(move || names.len());
    let count = worker.join().unwrap();
    println!("{count} names");
}
