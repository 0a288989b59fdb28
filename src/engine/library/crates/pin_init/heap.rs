//! Initialising in a `Box` or an `Arc`. Without the feature `alloc`, allocating cannot fail.

use crate::{InPlaceWrite, Init, PinInit};
use std::convert::Infallible;
use std::pin::Pin;
use std::sync::Arc;

pub trait InPlaceInit<T>: Sized {
    fn try_pin_init<E: From<Infallible>>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E>;
    fn try_init<E: From<Infallible>>(init: impl Init<T, E>) -> Result<Self, E>;
    fn pin_init(init: impl PinInit<T>) -> Result<Pin<Self>, Infallible> { Self::try_pin_init::<Infallible>(init) }
    fn init(init: impl Init<T>) -> Result<Self, Infallible> { Self::try_init::<Infallible>(init) }
}

impl<T> InPlaceInit<T> for Box<T> {
    fn try_pin_init<E: From<Infallible>>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E> { Box::<T>::new_uninit().write_pin_init(init) }
    fn try_init<E: From<Infallible>>(init: impl Init<T, E>) -> Result<Self, E> { Box::<T>::new_uninit().write_init(init) }
}

impl<T> InPlaceInit<T> for Arc<T> {
    fn try_pin_init<E: From<Infallible>>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E> {
        let empty = Arc::<T>::new_uninit();
        unsafe { init.__pinned_init(Arc::as_ptr(&empty) as *mut T)?; Ok(Pin::new_unchecked(empty.assume_init())) }
    }
    fn try_init<E: From<Infallible>>(init: impl Init<T, E>) -> Result<Self, E> {
        let empty = Arc::<T>::new_uninit();
        unsafe { init.__init(Arc::as_ptr(&empty) as *mut T)?; Ok(empty.assume_init()) }
    }
}
