#[derive(Debug)]
struct Loud(u8);
impl Clone for Loud {
    fn clone(&self) -> Loud { print!("clone "); Loud(self.0) }
}
impl Drop for Loud {
    fn drop(&mut self) { print!("drop {} ", self.0) }
}

fn main() {
    let counting = || [1, 2, 3].iter().map(|n| { print!("{n} "); *n });
    for _ in counting().zip(0..2) {}
    println!("counted");
    for _ in counting().zip("ab".chars()) {}
    println!("not counted");
    println!("{}", counting().eq(0..2));
    println!("{:?}", [1, 2, 3].binary_search_by(|n| { print!("{n} "); n.cmp(&3) }));
    vec![Loud(1), Loud(2)].clone_from(&vec![Loud(3)]);
    println!("{:?}", std::mem::ManuallyDrop::new(1));
    println!("{}", std::any::type_name::<std::collections::HashMap<u8, std::slice::Iter<u8>>>());
}
//> 1 2 counted
//> 1 2 3 not counted
//> false
//> 2 3 3 Ok(2)
//> drop 2 clone drop 1 drop 3 drop 3 ManuallyDrop { value: MaybeDangling(1) }
//> std::collections::hash::map::HashMap<u8, core::slice::iter::Iter<'_, u8>>
