//@ needs: pin_project_lite
use pin_project_lite::pin_project;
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

pin_project! {
    struct Task {
        #[pin]
        first: Anchored,
        #[pin]
        second: Anchored,
        label: Loud,
    }
    impl PinnedDrop for Task {
        fn drop(this: Pin<&mut Self>) {
            println!("cancel {}", this.project().label.0);
        }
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
