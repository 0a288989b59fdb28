//@ needs: pin_project
use pin_project::{pin_project, pinned_drop};
use std::{marker::PhantomPinned, pin::Pin};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
struct Anchored(Loud, PhantomPinned);
fn anchored(name: &'static str) -> Anchored {
    Anchored(Loud(name), PhantomPinned)
}

#[pin_project(project_replace)]
struct Task {
    #[pin]
    first: Anchored,
    #[pin]
    second: Anchored,
    label: Loud,
}

fn task(names: [&'static str; 3]) -> Task {
    Task { first: anchored(names[0]), second: anchored(names[1]), label: Loud(names[2]) }
}

fn main() {
    let mut pinned = Box::pin(task(["first", "second", "label"]));
    let old = pinned.as_mut().project_replace(task(["new first", "new second", "new label"]));
    println!("replaced");
    drop(old);
}
//> drop first
//> drop second
//> replaced
//> drop label
//> drop new first
//> drop new second
//> drop new label
