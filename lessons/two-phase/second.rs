fn main() {
    let mut sizes = vec![0];
    Vec::push(&mut sizes,
        sizes.len(),
    );
    println!("{sizes:?}");
}
