fn head<'a>(s: &'a str) -> &'a str {
    &s[..1]
}

fn main() {
    let initial;
    {
        let name = String::from("Ada");
        initial = head(&name);
    }
    println!("{initial}");
}
