//! `Rc`: the counted pointer that stays on one thread.

#[macro_use]
mod counted;

pub(crate) use self::counted::{Counts, Shared};
use crate::panic::RefUnwindSafe;

counted_pointer!(Rc);

impl<T: ?Sized> !Send for Rc<T> {}
impl<T: ?Sized> !Sync for Rc<T> {}
impl<T: ?Sized> !Send for Weak<T> {}
impl<T: ?Sized> !Sync for Weak<T> {}
impl<T: ?Sized + RefUnwindSafe> RefUnwindSafe for Rc<T> {}
impl<T: ?Sized> !UnwindSafe for Weak<T> {}
impl<T: ?Sized> !RefUnwindSafe for Weak<T> {}

impl Rc<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Rc<T>, Self> {
        if (*self).is::<T>() { Ok(unsafe { Rc::from_raw(Rc::into_raw(self) as *const T) }) } else { Err(self) }
    }
}

/// What `make_mut` can copy: every `Clone` type, and slices of them.
#[unstable]
pub trait CloneToBox {
    fn clone_to_box(this: &Self) -> Box<Self>;
}
impl<T: Clone> CloneToBox for T { fn clone_to_box(this: &T) -> Box<T> { Box::new(this.clone()) } }
impl<T: Clone> CloneToBox for [T] { fn clone_to_box(this: &[T]) -> Box<[T]> { Box::from(this) } }
impl CloneToBox for str { fn clone_to_box(this: &str) -> Box<str> { Box::from(this) } }
