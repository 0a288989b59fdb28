//@ needs: owned_pin
use owned_pin::{OPin, opin, unpin};

fn length(word: OPin<String>) -> usize {
    word.len()
}

println!("{}", length(opin!("four".to_owned())));
let number: u8 = unpin(opin!("7")).parse()?;
println!("{number}");
//> 4
//> 7
