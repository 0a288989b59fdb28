use std::cmp::Reverse;
use std::collections::*;

fn main() {
    let mut counts = HashMap::new();
    for word in "a b c a b a d e f g".split(' ') {
        *counts.entry(word).or_insert(0) += 1;
    }
    counts.retain(|word, _| *word != "c");
    let sorted: BTreeMap<_, _> = counts.into_iter().collect();
    println!("{sorted:?} {:?}", sorted.range("b".."e").rev().collect::<Vec<_>>());

    let mut numbers: BTreeMap<u8, ()> = (0..9).map(|key| (key, ())).collect();
    let even: HashSet<u8> = numbers.extract_if(2..7, |key, _| key % 2 == 0).map(|(key, _)| key).collect();
    println!("{} {} {}", numbers.len(), even.len(), even.clone().extract_if(|key| *key > 2).sum::<u8>());

    let (left, right) = (BTreeSet::from([1, 2, 3]), BTreeSet::from([3, 4]));
    println!("{:?} {:?} {}", &left ^ &right, &left - &right, HashSet::from([1, 2]).is_subset(&HashSet::from([2, 1, 0])));

    let mut heap = BinaryHeap::from([3, 9, 1, 7].map(Reverse));
    heap.push(Reverse(4));
    println!("{:?} {heap:?}", heap.pop());

    let mut queue: VecDeque<_> = (1..5).collect();
    queue.rotate_left(1);
    queue.push_front(0);
    println!("{queue:?} {:?}", LinkedList::from(['x', 'y']));

    let mut items = vec![1, 1, 2, 3, 3, 4];
    items.dedup();
    let removed: Vec<_> = items.splice(1..3, [7, 8, 9]).collect();
    let mut text = String::from("héllo");
    text.insert(0, '¡');
    println!("{items:?} {removed:?} {} {text}", text.remove(3));
}

//> {"a": 3, "b": 2, "d": 1, "e": 1, "f": 1, "g": 1} [("d", 1), ("b", 2)]
//> 6 3 10
//> {1, 2, 4} {1, 2} true
//> Some(Reverse(1)) [Reverse(3), Reverse(4), Reverse(7), Reverse(9)]
//> [0, 2, 3, 4, 1] ['x', 'y']
//> [1, 7, 8, 9, 4] [2, 3] é ¡hllo
