fn last(list: &mut Vec<u8>) -> &mut u8 {
    list.last_mut().unwrap()
}

fn main() {
    let mut data = vec![1, 2];
    let all = &mut data;
    let end = last(all);
    *end += 10;
    all.push(3);
    println!("{data:?}");
}
