struct Loud(u8);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn main() {
    println!("{:?}", (1..=10).step_by(3).zip('a'..).collect::<Vec<_>>());
    println!("{:?} {:?}", (0..10).step_by(4).rev().collect::<Vec<_>>(), (0..u64::MAX).nth(1 << 40));
    println!("{} {} {:?}", (1..=5).sum::<i32>(), [1.5, 2.0].iter().product::<f64>(), (1..=3).nth(3));
    println!("{:?}", (1..4).flat_map(|n| 0..n).skip(1).scan(0, |sum, n| { *sum += n; Some(*sum) }).collect::<Vec<_>>());
    println!("{:?}", ([3, 1, 3].iter().enumerate().max_by_key(|pair| pair.1), [1, 3, 1].iter().enumerate().min_by_key(|pair| pair.1)));
    let (even, odd): (Vec<i32>, Vec<i32>) = (1..6).partition(|n| n % 2 == 0);
    let (numbers, letters): (Vec<i32>, String) = even.iter().copied().zip("xyz".chars()).unzip();
    println!("{odd:?} {numbers:?} {letters}");
    println!("{:?}", ["1", "x", "y"].iter().map(|text| text.parse::<u8>()).collect::<Result<Vec<_>, _>>());
    let mut peekable = (1..5).chain([9]).peekable();
    while peekable.next_if(|n| *n < 3).is_some() {}
    println!("{:?} {:?}", peekable.size_hint(), peekable.try_fold(0u8, |sum, n| sum.checked_add(n)));
    let mut owned = [Loud(1), Loud(2), Loud(3), Loud(4)].into_iter();
    owned.nth(1);
    println!("rest");
}
//> [(1, 'a'), (4, 'b'), (7, 'c'), (10, 'd')]
//> [8, 4, 0] Some(1099511627776)
//> 15 3 None
//> [0, 1, 1, 2, 4]
//> (Some((2, 3)), Some((0, 1)))
//> [1, 3, 5] [2, 4] xy
//> Err(ParseIntError { kind: InvalidDigit })
//> (3, Some(3)) Some(16)
//> drop 1
//> drop 2
//> rest
//> drop 3
//> drop 4
