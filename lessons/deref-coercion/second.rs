fn first_word(text: &str) -> &str {
    text.split(' ').next().unwrap()
}

fn main() {
    let mut line: String = "good morning".into();
    let word = first_word(&line);
    line = "good night".into();
    println!("{word}, {line}");
}
