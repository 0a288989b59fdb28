use crate::alloc::{AllocError, Flags};
use crate::allocates::Allocates;
use crate::error::Error;
use pin_init::{Init, PinInit};

pub trait InPlaceInit<T>: Sized {
    type PinnedSelf;
    fn try_pin_init<E: From<AllocError>>(init: impl PinInit<T, E>, flags: Flags) -> Result<Self::PinnedSelf, E>;
    fn pin_init<E>(init: impl PinInit<T, E>, flags: Flags) -> Result<Self::PinnedSelf, Error> where Error: From<E>;
    fn try_init<E: From<AllocError>>(init: impl Init<T, E>, flags: Flags) -> Result<Self, E>;
    fn init<E>(init: impl Init<T, E>, flags: Flags) -> Result<Self, Error> where Error: From<E>;
}

impl<T, P: Allocates<T>> InPlaceInit<T> for P {
    type PinnedSelf = P::Pinned;
    fn try_pin_init<E: From<AllocError>>(init: impl PinInit<T, E>, _: Flags) -> Result<P::Pinned, E> { P::pinned(init) }
    fn pin_init<E>(init: impl PinInit<T, E>, _: Flags) -> Result<P::Pinned, Error> where Error: From<E> { Ok(P::pinned::<E>(init)?) }
    fn try_init<E: From<AllocError>>(init: impl Init<T, E>, _: Flags) -> Result<P, E> { P::movable(init) }
    fn init<E>(init: impl Init<T, E>, _: Flags) -> Result<P, Error> where Error: From<E> { Ok(P::movable::<E>(init)?) }
}
