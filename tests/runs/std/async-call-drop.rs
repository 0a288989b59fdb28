use std::task::{Context, Waker};

struct Loud(u8);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn main() {
    let wait = async |n: u8| {
        let _held = Loud(n);
        std::future::pending::<()>().await
    };
    {
        let call = std::pin::pin!(wait(1));
        println!("{:?}", call.poll(&mut Context::from_waker(Waker::noop())));
    }
    println!("end");
}
//> Pending
//> drop 1
//> end
