use std::cell::RefCell;

fn main() {
    let log = RefCell::new(vec!["start"]);
    let reader = log.borrow();
    println!("{} entry", reader.len());
    log.borrow_mut().push("stop");
    println!("done");
}
