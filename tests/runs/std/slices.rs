fn main() {
    let mut items = [5, 3, 9, 1, 3];
    println!("{:?}", (items.first(), items.get(7), items.get(1..3), &items[3..], items.split_last(), items.contains(&9)));
    println!("{:?} {:?}", items.chunks(2).rev().collect::<Vec<_>>(), items.windows(4).collect::<Vec<_>>());
    println!("{:?} {:?}", items.rchunks(2).collect::<Vec<_>>(), items.chunks_exact(2).remainder());
    println!("{:?} {:?}", items.split(|n| *n == 3).collect::<Vec<_>>(), items.chunk_by(|a, b| a > b).collect::<Vec<_>>());
    items.sort();
    println!("{:?} {:?} {:?} {}", items, items.binary_search(&3), items.binary_search(&4), items.partition_point(|n| *n < 5));
    items.rotate_left(2);
    items.swap(0, 4);
    let (front, back) = items.split_at_mut(2);
    front.copy_from_slice(&back[..2]);
    for pair in items.chunks_mut(2) {
        pair.reverse();
    }
    if let Ok([a, b]) = items.get_disjoint_mut([0, 4]) {
        *a += *b;
    }
    println!("{:?} {:?}", items, items.map(|n| n * 2));
    let mut many: Vec<(u32, u32)> = (0..30).map(|n| (n * 7 % 4, n)).collect();
    many.sort_by_key(|pair| pair.0);
    println!("{:?}", &many[6..10]);
    let pair: [i32; 2] = items[1..3].try_into().unwrap();
    println!("{:?} {:?} {:?}", pair, [[1, 2], [3, 4]].concat(), std::array::from_fn::<_, 3, _>(|n| n * n));
    println!("{:?}", ([1, 2] < [1, 3], [1, 2][..].cmp(&[1]), <[u8; 2]>::default()));
    println!("{:#?}", (Some([1]), "a"));
}
//> (Some(5), None, Some([3, 9]), [1, 3], Some((3, [5, 3, 9, 1])), true)
//> [[3], [9, 1], [5, 3]] [[5, 3, 9, 1], [3, 9, 1, 3]]
//> [[1, 3], [3, 9], [5]] [3]
//> [[5], [9, 1], []] [[5, 3], [9, 1], [3]]
//> [1, 3, 3, 5, 9] Ok(2) Err(3) 3
//> [4, 9, 1, 9, 3] [8, 18, 2, 18, 6]
//> [(0, 24), (0, 28), (1, 3), (1, 7)]
//> [9, 1] [1, 2, 3, 4] [0, 1, 4]
//> (true, Greater, [0, 0])
//> (
//>     Some(
//>         [
//>             1,
//>         ],
//>     ),
//>     "a",
//> )
