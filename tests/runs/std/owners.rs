use std::alloc::{Layout, alloc, dealloc, realloc};
use std::error::Error;
use std::rc::{Rc, Weak};

#[derive(Clone)]
struct Noisy(u8);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn main() {
    let mut first = Rc::new(Noisy(1));
    let weak: Weak<Noisy> = Rc::downgrade(&first);
    let second = first.clone();
    Rc::make_mut(&mut first).0 = 2;
    drop(second);
    println!("{} {}", weak.upgrade().is_none(), Rc::<str>::from("shared"));

    let mut items = vec![Noisy(3), Noisy(4), Noisy(5), Noisy(6)];
    items.drain(1..3).next();
    let once: Box<dyn FnOnce() -> usize> = Box::new(move || items.len());
    println!("{}", once());

    let error: Box<dyn Error> = "x".parse::<u8>().unwrap_err().into();
    println!("{error} {}", error.is::<std::num::ParseIntError>());

    unsafe {
        let block = alloc(Layout::new::<u32>()) as *mut u32;
        block.write(7);
        let grown = realloc(block as *mut u8, Layout::new::<u32>(), 8) as *mut u32;
        grown.add(1).write(8);
        println!("{}", *grown + *grown.add(1));
        dealloc(grown as *mut u8, Layout::array::<u32>(2).unwrap());
    }
}

//> drop 1
//> true shared
//> drop 4
//> drop 5
//> drop 3
//> drop 6
//> 2
//> invalid digit found in string true
//> 15
//> drop 2
