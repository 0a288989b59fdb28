use std::any::Any;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::mem::{self, MaybeUninit};
use std::pin::pin;
use std::task::{Context, Waker};

fn main() {
    let shared = RefCell::new(vec![1]);
    let guard = shared.borrow_mut();
    println!("{:?} {}", shared, shared.try_borrow().is_err());
    drop(guard);
    let (count, once) = (Cell::new(1), OnceCell::new());
    println!("{:?} {} {} {:?}", shared.take(), count.replace(2), once.get_or_init(|| 7), once.set(8));
    let mut text = Cow::Borrowed("a");
    text.to_mut().push('b');
    let erased: &dyn Any = &5u8;
    println!("{text} {:?} {}", erased.downcast_ref::<u8>(), erased.is::<i8>());
    let mut slot = MaybeUninit::<String>::uninit();
    slot.write(mem::take(text.to_mut()));
    println!("{:?} {text:?}", unsafe { slot.assume_init() });
    let double = async |n: u8| n * 2;
    let future = pin!(async { double(std::future::ready(4).await).await });
    println!("{:?}", future.poll(&mut Context::from_waker(Waker::noop())));
}
//> RefCell { value: <borrowed> } true
//> [1] 1 7 Err(8)
//> ab Some(5) false
//> "ab" ""
//> Ready(8)
