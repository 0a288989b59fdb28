fn main() {
    let mut scores = vec![70, 85];
    let best = &scores[1];
    let all = &mut scores;
    all.push(90);
    println!("best: {best}");
}
