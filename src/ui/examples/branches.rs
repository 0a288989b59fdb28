fn branch(reset: bool) {
    let mut title = String::from("draft");
    let view = &title;
    if reset {
        title.clear();
    } else {
        println!("{view}");
    }
}

fn repeat() {
    let mut total = 0;
    let seen = &total;
    for step in 1..4 {
        println!("{seen}");
        total += step;
    }
}
