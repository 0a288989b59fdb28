fn main() {
    let mut names = vec!["Ada", "Bo"];
    let first = &names[0];
    names.push("Cy");
    println!("{first}");
    println!("{}", names.len());
}
