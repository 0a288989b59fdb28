fn strip<'a>(text: &'a str, end: &str) -> &'a str {
    text.trim_end_matches(end)
}

fn main() {
    let file = String::from("notes.txt");
    let name;
    {
        let suffix = String::from(".txt");
        name = strip(&file, &suffix);
    }
    println!("{name}");
}
