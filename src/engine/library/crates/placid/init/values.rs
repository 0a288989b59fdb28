//! Initialisers made of a value or of a closure.

use super::{Init, InitError, InitPin, InitPinResult, InitResult, Initializer, IntoInitPin, slice};
use crate::owned::Own;
use crate::pin::{DropSlot, POwn};
use crate::uninit::Uninit;
use std::convert::Infallible;
use std::fmt::{self, Debug};
use std::marker::PhantomData;

pub struct Value<T>(T);
pub const fn value<T>(value: T) -> Value<T> { Value(value) }
impl<T> Initializer for Value<T> { type Error = Infallible; }
initializes!([T] Value<T> => T, |self, place| Ok(place.fill(self.0)));
impl<T: Clone> IntoInitPin<T, Value<T>> for T { type Init = Value<T>; type Error = Infallible; fn into_init(self) -> Value<T> { Value(self) } }

pub struct With<F>(F);
pub const fn with<T, F: FnOnce() -> T>(f: F) -> With<F> { With(f) }
impl<F> Initializer for With<F> { type Error = Infallible; }
initializes!([T, F: FnOnce() -> T] With<F> => T, |self, place| Ok(place.fill((self.0)())));
impl<T, F: FnOnce() -> T> IntoInitPin<T, With<F>> for F { type Init = With<F>; type Error = Infallible; fn into_init(self) -> With<F> { With(self) } }

pub struct TryWith<F>(F);
pub const fn try_with<T, F: FnOnce() -> Result<T, E>, E>(f: F) -> TryWith<F> { TryWith(f) }
impl<T, E: Debug, F: FnOnce() -> Result<T, E>> Initializer for TryWith<F> { type Error = E; }
initializes!([T, E: Debug, F: FnOnce() -> Result<T, E>] TryWith<F> => T, |self, place| match (self.0)() {
    Ok(value) => Ok(place.fill(value)),
    Err(error) => Err(InitError::new(error, place)),
});
impl<T, E: Debug, F: FnOnce() -> Result<T, E>> IntoInitPin<T, TryWith<F>> for F {
    type Init = TryWith<F>;
    type Error = E;
    fn into_init(self) -> TryWith<F> { TryWith(self) }
}

#[derive(Debug)]
pub struct ValueError;
plain_error!(ValueError, "object size mismatch");

/// Stands in for std's unstable `CloneToUninit`.
#[unstable]
pub trait CloneInPlace { fn clone_in_place<'a>(&self, place: Uninit<'a, Self>) -> InitResult<'a, Self, ValueError>; }
impl<T: Clone> CloneInPlace for T {
    fn clone_in_place<'a>(&self, place: Uninit<'a, T>) -> InitResult<'a, T, ValueError> { Ok(place.fill(self.clone())) }
}
impl<T: Clone> CloneInPlace for [T] {
    fn clone_in_place<'a>(&self, place: Uninit<'a, [T]>) -> InitResult<'a, [T], ValueError> { slice(self).init(place).map_err(|failure| failure.map(|_| ValueError)) }
}
impl CloneInPlace for str {
    fn clone_in_place<'a>(&self, place: Uninit<'a, str>) -> InitResult<'a, str, ValueError> { super::str(self).init(place).map_err(|failure| failure.map(|_| ValueError)) }
}

pub struct CloneInit<'a, T: ?Sized>(&'a T);
pub const fn clone<T: ?Sized + CloneInPlace>(this: &T) -> CloneInit<'_, T> { CloneInit(this) }
impl<T: ?Sized> Initializer for CloneInit<'_, T> { type Error = ValueError; }
initializes!([T: ?Sized + CloneInPlace] CloneInit<'_, T> => T, |self, place| T::clone_in_place(self.0, place));
impl<'a, T: ?Sized + CloneInPlace> IntoInitPin<T, CloneInit<'a, T>> for &'a T {
    type Init = CloneInit<'a, T>;
    type Error = ValueError;
    fn into_init(self) -> CloneInit<'a, T> { CloneInit(self) }
}

pub struct Raw<F, T: ?Sized>(F, PhantomData<fn() -> T>);
pub const fn raw<T: ?Sized, F: FnOnce(Uninit<'_, T>) -> Own<'_, T>>(f: F) -> Raw<F, T> { Raw(f, PhantomData) }
impl<T: ?Sized, F> Initializer for Raw<F, T> { type Error = Infallible; }
initializes!([T: ?Sized, F: FnOnce(Uninit<'_, T>) -> Own<'_, T>] Raw<F, T> => T, |self, place| Ok((self.0)(place)));

pub struct TryRaw<F, T: ?Sized, E>(F, PhantomData<(fn() -> T, fn() -> E)>);
pub const fn try_raw<T, E, F: FnOnce(Uninit<'_, T>) -> InitResult<'_, T, E>>(f: F) -> TryRaw<F, T, E> { TryRaw(f, PhantomData) }
impl<T: ?Sized, F, E: Debug> Initializer for TryRaw<F, T, E> { type Error = E; }
initializes!([T: ?Sized, E: Debug, F: FnOnce(Uninit<'_, T>) -> InitResult<'_, T, E>] TryRaw<F, T, E> => T, |self, place| (self.0)(place));

pub struct RawPin<F, T: ?Sized>(F, PhantomData<fn() -> T>);
pub const fn raw_pin<T: ?Sized, F>(f: F) -> RawPin<F, T> where F: for<'a, 'b> FnOnce(Uninit<'a, T>, DropSlot<'a, 'b, T>) -> POwn<'b, T> { RawPin(f, PhantomData) }
impl<T: ?Sized, F> Initializer for RawPin<F, T> { type Error = Infallible; }
impl<T: ?Sized, F> InitPin<T> for RawPin<F, T> where F: for<'a, 'b> FnOnce(Uninit<'a, T>, DropSlot<'a, 'b, T>) -> POwn<'b, T> {
    fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, Infallible> { Ok((self.0)(place, slot)) }
}

pub struct TryRawPin<F, T: ?Sized, E>(F, PhantomData<(fn() -> T, fn() -> E)>);
pub const fn try_raw_pin<T: ?Sized, E, F>(f: F) -> TryRawPin<F, T, E>
where F: for<'a, 'b> FnOnce(Uninit<'a, T>, DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, E> { TryRawPin(f, PhantomData) }
impl<T: ?Sized, F, E: Debug> Initializer for TryRawPin<F, T, E> { type Error = E; }
impl<T: ?Sized, F, E: Debug> InitPin<T> for TryRawPin<F, T, E> where F: for<'a, 'b> FnOnce(Uninit<'a, T>, DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, E> {
    fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, E> { (self.0)(place, slot) }
}
