fn main() {
    let mut scores = vec![70, 85];
    let best = &scores[1];
    let all = &scores;
    println!("{} scores", all.len());
    println!("best: {best}");
}
