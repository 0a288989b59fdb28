use std::pin::Pin;

struct Counted<F> {
    inner: F,
    polls: u32,
}

impl<F> Counted<F> {
    fn project(self: Pin<&mut Self>) -> Pin<&mut F> {
        let this = unsafe { self.get_unchecked_mut() };
        let polls = &mut this.polls;
        *polls += 1;
        unsafe { Pin::new_unchecked(&mut this.inner) }
    }
}
