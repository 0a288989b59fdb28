use std::rc::Rc;

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

trait Animal { fn name(&self) -> String; fn consume(self: Box<Self>) -> usize { 0 } }
trait Pet: Animal { fn shared(self: Rc<Self>) -> String { self.name() } }

impl Animal for u8 { fn name(&self) -> String { format!("#{self}") } }
impl Pet for u8 {}

struct Tail<T: ?Sized>(u8, T);

fn twice(f: impl Fn(u8) -> u8 + Clone) -> u8 { f.clone()(f(1)) }

fn main() {
    let pet: Rc<dyn Pet> = Rc::new(7u8);
    let animal: &dyn Animal = &*pet;
    println!("{} {}", animal.name(), pet.clone().shared());
    println!("{}", (Box::new(1u8) as Box<dyn Animal>).consume());
    let pointers: [fn(u8) -> Option<u8>; 3] = [Some, |x| x.checked_sub(2), |_| None];
    println!("{:?}", pointers.map(|f| f(5)));
    let (step, owned) = (vec![3], Loud("owned"));
    println!("{}", twice(move |x| x + step[0]));
    let once: Box<dyn FnOnce(u8) -> u8> = Box::new(move |x| { let _ = &owned; x });
    println!("{}", once(4));
    let tail: &Tail<[u32]> = &Tail(1, [2, 3]);
    println!("{:?} {}", &tail.1, size_of_val(tail));
}

//> #7 #7
//> 0
//> [Some(5), Some(3), None]
//> 7
//> drop owned
//> 4
//> [2, 3] 12
