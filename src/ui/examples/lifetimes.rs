fn pick<'a>(a: &'a str, b: &'a str) -> &'a str {
    if a < b {
        a
    } else {
        b
    }
}

fn main() {
    let city = String::from("Oslo");
    let first;
    {
        let town = String::from("Bergen");
        first = pick(&city, &town);
    }
    println!("{first}");
}
