fn main() {
    let mut sizes = vec![0];
    sizes.push(
        sizes.len(),
    );
    println!("{sizes:?}");
}
