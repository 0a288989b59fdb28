fn shout(text: &str) -> String {
    text.to_uppercase()
}

fn main() {
    let loud = shout("hello ").trim();
    println!("{loud}!");
}
