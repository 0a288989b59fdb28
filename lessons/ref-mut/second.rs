fn main() {
    let mut title = Some(String::from("Rust"));
    if let Some(mut text) = title {
        text.push('!');
    }
    println!("{title:?}");
}
