//! A step after success, or a second try in the place that a failure has handed back.

use super::{Init, InitError, InitPin, InitPinError, InitPinResult, InitResult, Initializer, IntoInit, IntoInitPin};
use crate::pin::{DropSlot, POwn};
use crate::uninit::Uninit;
use std::convert::Infallible;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::pin::Pin;

pub struct And<I, F>(pub(super) I, pub(super) F);
pub fn and<M, I: IntoInit<T, M>, F: FnOnce(&mut T), T: ?Sized>(init: I, f: F) -> And<I::Init, F> { And(init.into_init(), f) }
impl<I: Initializer, F> Initializer for And<I, F> { type Error = I::Error; }
initializes!([T: ?Sized, I: Init<T>, F: FnOnce(&mut T)] And<I, F> => T, |self, place| {
    let mut own = self.0.init(place)?;
    (self.1)(&mut *own);
    Ok(own)
});

pub struct AndPin<I, F>(pub(super) I, pub(super) F);
pub fn and_pin<M, I: IntoInitPin<T, M>, F: FnOnce(Pin<&mut T>), T: ?Sized>(init: I, f: F) -> AndPin<I::Init, F> { AndPin(init.into_init(), f) }
impl<I: Initializer, F> Initializer for AndPin<I, F> { type Error = I::Error; }
impl<T: ?Sized, I: InitPin<T>, F: FnOnce(Pin<&mut T>)> InitPin<T> for AndPin<I, F> {
    fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, I::Error> {
        let mut own = self.0.init_pin(place, slot)?;
        (self.1)(POwn::as_mut(&mut own));
        Ok(own)
    }
}

pub struct MapErr<I, F>(I, F);
pub const fn map_err<I: Initializer, F: FnOnce(I::Error) -> E, E>(init: I, f: F) -> MapErr<I, F> { MapErr(init, f) }
pub const fn unwrap<I: Initializer>(init: I) -> MapErr<I, fn(I::Error) -> Infallible> { MapErr(init, |error| panic!("initialization failed: {error:?}")) }
pub const fn adapt_err<I: Initializer<Error = Infallible>, E>(init: I) -> MapErr<I, fn(Infallible) -> E> { MapErr(init, |never| match never {}) }
impl<I: Initializer, F: FnOnce(I::Error) -> E, E: Debug> Initializer for MapErr<I, F> { type Error = E; }
impl<T: ?Sized, I: InitPin<T>, F: FnOnce(I::Error) -> E, E: Debug> InitPin<T> for MapErr<I, F> {
    fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, E> {
        self.0.init_pin(place, slot).map_err(|failure| failure.map(self.1))
    }
}
impl<T: ?Sized, I: Init<T>, F: FnOnce(I::Error) -> E, E: Debug> Init<T> for MapErr<I, F> {
    fn init(self, place: Uninit<'_, T>) -> InitResult<'_, T, E> { self.0.init(place).map_err(|failure| failure.map(self.1)) }
}

/// `$fallback` makes the second initialiser out of the combinator's second field and the first one's error.
macro_rules! falls_back {
    ($combinator:ty, [$($pinned:tt)*], [$($unpinned:tt)*], |$second:ident, $error:ident| $fallback:expr) => {
        impl<T: ?Sized, I1: InitPin<T>, $($pinned)*> InitPin<T> for $combinator {
            fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, Self::Error> {
                let $second = self.1;
                self.0.init_pin(place, slot).or_else(|InitPinError { error: $error, place, slot }| {
                    InitPin::<T>::init_pin($fallback, place, slot).map_err(|failure| failure.map(Into::into))
                })
            }
        }
        impl<T: ?Sized, I1: Init<T>, $($unpinned)*> Init<T> for $combinator {
            fn init(self, place: Uninit<'_, T>) -> InitResult<'_, T, Self::Error> {
                let $second = self.1;
                self.0.init(place).or_else(|InitError { error: $error, place }| {
                    Init::<T>::init($fallback, place).map_err(|failure| failure.map(Into::into))
                })
            }
        }
    };
}

pub struct Or<I1, I2, M>(pub(super) I1, pub(super) I2, pub(super) PhantomData<M>);
pub fn or<T: ?Sized, I1: InitPin<T>, I2: IntoInitPin<T, M2, Error: Into<I1::Error>>, M2>(init1: I1, init2: I2) -> Or<I1, I2, M2> { init1.or(init2) }
impl<I1: Initializer, I2, M> Initializer for Or<I1, I2, M> { type Error = I1::Error; }
falls_back!(Or<I1, I2, M>, [M, I2: IntoInitPin<T, M, Error: Into<I1::Error>>], [M, I2: IntoInit<T, M, Error: Into<I1::Error>>], |second, _error| second.into_init());

pub struct UnwrapOr<I1, I2, M>(pub(super) I1, pub(super) I2, pub(super) PhantomData<M>);
pub const fn unwrap_or<T: ?Sized, I1: Initializer, I2: IntoInitPin<T, M2, Error = Infallible>, M2>(init1: I1, init2: I2) -> UnwrapOr<I1, I2, M2> {
    UnwrapOr(init1, init2, PhantomData)
}
impl<I1: Initializer, I2, M> Initializer for UnwrapOr<I1, I2, M> { type Error = Infallible; }
falls_back!(UnwrapOr<I1, I2, M>, [M, I2: IntoInitPin<T, M, Error = Infallible>], [M, I2: IntoInit<T, M, Error = Infallible>], |second, _error| second.into_init());

pub struct OrElse<I, F>(pub(super) I, pub(super) F);
pub const fn or_else<I1: Initializer, F: FnOnce(I1::Error) -> I2, I2: Initializer<Error: Into<I1::Error>>>(init1: I1, f: F) -> OrElse<I1, F> { OrElse(init1, f) }
impl<I1: Initializer, F: FnOnce(I1::Error) -> I2, I2: Initializer<Error: Into<I1::Error>>> Initializer for OrElse<I1, F> { type Error = I1::Error; }
falls_back!(
    OrElse<I1, F>,
    [F: FnOnce(I1::Error) -> I2, I2: InitPin<T, Error: Into<I1::Error>>],
    [F: FnOnce(I1::Error) -> I2, I2: Init<T, Error: Into<I1::Error>>],
    |second, error| second(error)
);

pub struct UnwrapOrElse<I, F>(pub(super) I, pub(super) F);
pub const fn unwrap_or_else<I1: Initializer, F: FnOnce(I1::Error) -> I2, I2: Initializer<Error = Infallible>>(init1: I1, f: F) -> UnwrapOrElse<I1, F> { UnwrapOrElse(init1, f) }
impl<I1: Initializer, F: FnOnce(I1::Error) -> I2, I2: Initializer<Error = Infallible>> Initializer for UnwrapOrElse<I1, F> { type Error = Infallible; }
falls_back!(
    UnwrapOrElse<I1, F>,
    [F: FnOnce(I1::Error) -> I2, I2: InitPin<T, Error = Infallible>],
    [F: FnOnce(I1::Error) -> I2, I2: Init<T, Error = Infallible>],
    |second, error| second(error)
);
