//! Before 2024, an allocation takes no flags.

use crate::alloc::AllocError;
use crate::allocates::Allocates;
use crate::error::Error;
use pin_init::{Init, PinInit};

pub trait InPlaceInit<T>: Sized {
    type PinnedSelf;
    fn try_pin_init<E: From<AllocError>>(init: impl PinInit<T, E>) -> Result<Self::PinnedSelf, E>;
    fn pin_init<E>(init: impl PinInit<T, E>) -> Result<Self::PinnedSelf, Error> where Error: From<E>;
    fn try_init<E: From<AllocError>>(init: impl Init<T, E>) -> Result<Self, E>;
    fn init<E>(init: impl Init<T, E>) -> Result<Self, Error> where Error: From<E>;
}

impl<T, P: Allocates<T>> InPlaceInit<T> for P {
    type PinnedSelf = P::Pinned;
    fn try_pin_init<E: From<AllocError>>(init: impl PinInit<T, E>) -> Result<P::Pinned, E> { P::pinned(init) }
    fn pin_init<E>(init: impl PinInit<T, E>) -> Result<P::Pinned, Error> where Error: From<E> { Ok(P::pinned::<E>(init)?) }
    fn try_init<E: From<AllocError>>(init: impl Init<T, E>) -> Result<P, E> { P::movable(init) }
    fn init<E>(init: impl Init<T, E>) -> Result<P, Error> where Error: From<E> { Ok(P::movable::<E>(init)?) }
}
