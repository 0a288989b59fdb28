//@ needs: pin_project
use pin_project::{pin_project, pinned_drop};
use std::{pin::{Pin, pin}, task::{Context, Poll, Waker}};

#[pin_project(project = ThenProj, project_replace = ThenOwned)]
pub enum Then<'a, Fut, F>
where
    Fut: Future,
{
    Waiting {
        #[pin]
        future: Fut,
        next: F,
        name: &'a str,
    },
    Done,
}

impl<Fut: Future, F: FnOnce(Fut::Output) -> T, T> Future for Then<'_, Fut, F> {
    type Output = T;
    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<T> {
        let ThenProj::Waiting { future, .. } = self.as_mut().project() else { panic!("polled again") };
        let output = std::task::ready!(future.poll(context));
        match self.project_replace(Then::Done) {
            ThenOwned::Waiting { next, name, .. } => {
                println!("{name}");
                Poll::Ready(next(output))
            }
            ThenOwned::Done => unreachable!(),
        }
    }
}

fn main() {
    let text = String::from("four");
    let future = pin!(Then::Waiting { future: async move { text.len() }, next: |length| length * 2, name: "double" });
    println!("{:?}", future.poll(&mut Context::from_waker(Waker::noop())));
}
//> double
//> Ready(8)
