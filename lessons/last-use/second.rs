fn main() {
    let mut names = vec!["Ada", "Bo"];
    let first = &names[0];
    println!("{first}");
    names.push("Cy");
    println!("{}", names.len());
}
