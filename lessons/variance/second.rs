fn show<'a>(slot: &mut &'a str, other: &'a str) {
    println!("{slot} {other}");
}

fn main() {
    let mut label: &'static str = "hello";
    {
        let name = String::from("Ada");
        show(&mut label, &name);
    }
    println!("{label}");
}
