use std::cell::Cell;
use std::num::Wrapping;

fn main() {
    let mut items = [1, 2, 3, 4, 5];
    println!("{:?} {:?}", items.each_ref(), items.array_windows::<4>().collect::<Vec<_>>());
    for item in items.each_mut() {
        *item += 1;
    }
    println!("{:?} {:?} {:?}", items.first_chunk::<2>(), items.split_last_chunk::<2>(), std::array::from_ref(&7));
    if let Some((pair, rest)) = items.split_first_chunk_mut::<2>() {
        pair[1] = rest[2];
    }
    Cell::from_mut(&mut items[..]).as_slice_of_cells()[4].set(0);
    println!("{:?} {:?}", items, items.split_inclusive(|n| *n == 6).rev().collect::<Vec<_>>());
    println!("{:?} {:?}", items.as_chunks::<2>(), [[1, 2], [3, 4]].as_flattened());
    println!("{} {:?}", [Wrapping(200u8); 2].iter().sum::<Wrapping<u8>>(), " a  b ".split_ascii_whitespace().collect::<Vec<_>>());
    println!("{} {:?}", [(); 3].iter().rev().count(), [(); 2].map(|()| 1));
}
//> [1, 2, 3, 4, 5] [[1, 2, 3, 4], [2, 3, 4, 5]]
//> Some([2, 3]) Some(([2, 3, 4], [5, 6])) [7]
//> [2, 6, 4, 5, 0] [[4, 5, 0], [2, 6]]
//> ([[2, 6], [4, 5]], [0]) [1, 2, 3, 4]
//> 144 ["a", "b"]
//> 3 [1, 1]
