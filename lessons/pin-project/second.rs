use pin_project::pin_project;
use std::{marker::PhantomPinned, mem, pin::pin};

#[derive(Default)]
struct Job { _pin: PhantomPinned }

#[pin_project]
#[derive(Default)]
struct Retry { #[pin] job: Job, tries: u8 }

fn main() {
    let retry = pin!(Retry::default());
    let mut fields = retry.project();
    *fields.tries += 1;
    let _old = mem::take(&mut *fields.job);
}
