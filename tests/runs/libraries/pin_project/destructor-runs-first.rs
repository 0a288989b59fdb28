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

#[pin_project(PinnedDrop)]
struct Task {
    #[pin]
    first: Anchored,
    #[pin]
    second: Anchored,
    label: Loud,
}
#[pinned_drop]
impl PinnedDrop for Task {
    fn drop(self: Pin<&mut Self>) {
        println!("cancel {}", self.project().label.0);
    }
}

fn task(names: [&'static str; 3]) -> Task {
    Task { first: anchored(names[0]), second: anchored(names[1]), label: Loud(names[2]) }
}

fn main() {
    let mut task = Box::pin(task(["first", "second", "label"]));
    let fields = task.as_mut().project();
    let _: Pin<&mut Anchored> = fields.first;
    fields.label.0 = "renamed";
    let _: Pin<&Anchored> = task.as_ref().project_ref().second;
}
//> cancel renamed
//> drop first
//> drop second
//> drop renamed
