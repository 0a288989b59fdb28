use std::collections::HashMap;

fn main() {
    let mut bank = HashMap::from([("Ada", 9), ("Bo", 1)]);
    let from = bank.get_mut("Ada").unwrap();
    *from -= 5;
    let to = bank.get_mut("Bo").unwrap();
    *to += 5;
    println!("{} {}", bank["Ada"], bank["Bo"]);
}
