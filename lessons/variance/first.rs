fn show<'a>(slot: &&'a str, other: &'a str) {
    println!("{slot} {other}");
}

fn main() {
    let mut label: &'static str = "hello";
    {
        let name = String::from("Ada");
        show(&label, &name);
    }
    println!("{label}");
}
