fn main() {
    let mut list = vec![1, 2];
    let first = &list[0];
    println!("{first}");
    let all = &mut list;
    *all = Vec::new();
    println!("{list:?}");
}
