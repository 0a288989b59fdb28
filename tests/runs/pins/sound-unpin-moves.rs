use std::pin::Pin;

fn main() {
    let mut text = String::from("a");
    Pin::new(&mut text).push('b');
    let moved = text;
    println!("{moved}");
}

//> ab
