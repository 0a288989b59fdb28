struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

struct Pair(Loud, Loud);

impl Drop for Pair {
    fn drop(&mut self) { println!("drop pair"); }
}

fn main() {
    let partly = (Loud("a"), Loud("b"), Box::new((Loud("c"), Loud("d"))));
    drop(partly.1);
    drop(partly.2.0);
    let maybe;
    if partly.0.0 == "z" { maybe = Loud("never"); }
    let mut replaced = Pair(Loud("e"), Loud("f"));
    replaced = Pair(Loud("g"), Loud("h"));
    let [_, middle, ..] = [Loud("i"), Loud("j"), Loud("k")];
    let object: Box<dyn Send> = Box::new(vec![Some(Loud("l")), None]);
    let captured = Loud("m");
    let closure = move || { let _ = &captured; };
    Loud("n");
    println!("end");
}

//> drop b
//> drop c
//> drop pair
//> drop e
//> drop f
//> drop k
//> drop i
//> drop n
//> end
//> drop m
//> drop l
//> drop j
//> drop pair
//> drop g
//> drop h
//> drop a
//> drop d
