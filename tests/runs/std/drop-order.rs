struct Loud(u8);
impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0);
    }
}

fn main() {
    Some(Loud(1)).xor(Some(Loud(2)));
    Some(Loud(3)).or(Some(Loud(4)));
    let _ = Err::<Loud, Loud>(Loud(5)).unwrap_or(Loud(6));
    [Some(Loud(7)), None, Some(Loud(8))].into_iter().collect::<Option<Vec<_>>>();
    [Loud(9), Loud(10), Loud(11)].into_iter().min_by_key(|loud| loud.0);
    println!("end");
}
//> 1 2 4 3 5 6 8 7 10 11 9 end
