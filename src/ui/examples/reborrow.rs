// Try it: swap lines 6 and 7, and watch the error go.
fn main() {
    let mut scores = vec![70, 85];
    let all = &mut scores;
    let best = first(all);
    all.push(90);
    *best += 5;
    all.sort();
    println!("{scores:?}");

    let archive = scores;
    println!("{} scores", archive.len());
}

fn first<'a>(list: &'a mut Vec<i32>) -> &'a mut i32 {
    &mut list[0]
}
