struct Game { players: Vec<String>, round: u32 }

impl Game {
    fn advance(&mut self) { self.round += 1; }
}

fn main() {
    let players = vec![String::from("Ada")];
    let mut game = Game { players, round: 1 };
    let leader = &game.players[0];
    game.round += 1;
    println!("{leader} leads round {}", game.round);
}
