struct Player {
    name: String,
    score: u32,
}

fn main() {
    let name = String::from("Ferris");
    let mut player = Player { name, score: 0 };

    let name = &player.name;
    let score = &mut player.score;
    *score += 10;
    // Try it: borrow all of `player` mutably here.
    println!("{name} has {score}");
}
