struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0); }
}

use std::sync::{Arc, Mutex, mpsc};
use std::thread;

fn main() {
    let total = Arc::new(Mutex::new(0));
    let (sender, receiver) = mpsc::channel();
    for id in 1..4 {
        let (total, sender) = (total.clone(), sender.clone());
        thread::spawn(move || { *total.lock().unwrap() += id; sender.send(id).unwrap() });
    }
    drop(sender);
    println!("{} {}", receiver.iter().sum::<u8>(), total.lock().unwrap());
    println!("{}", thread::spawn(|| { let own = Loud("own"); panic!() }).join().is_err());
}

//> 6 6
//> drop own
//> true
