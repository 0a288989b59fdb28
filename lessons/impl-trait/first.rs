fn countdown(list: &[u8])
    -> impl Iterator<Item = usize>
{
    (0..list.len()).rev()
}

fn main() {
    let mut list = vec![7, 8];
    for index in countdown(&list) {
        list.push(list[index]);
    }
    println!("{list:?}");
}
