fn main() {
    let mut title = Some(String::from("Rust"));
    if let Some(ref mut text) = title {
        text.push('!');
    }
    println!("{title:?}");
}
