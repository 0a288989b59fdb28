use std::marker::PhantomPinned;

struct Own { text: String, view: *const String, _pin: PhantomPinned }

fn main() {
    let mut own = Box::pin(Own { text: "mine".into(), view: std::ptr::null(), _pin: PhantomPinned });
    unsafe { own.as_mut().get_unchecked_mut().view = &raw const own.text };
    let handles = vec![own];
    println!("{}", unsafe { &*handles[0].view });
}

//> mine
