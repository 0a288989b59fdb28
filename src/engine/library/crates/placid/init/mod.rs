//! Initialisers: recipes that fill a place, or hand it back with an error.

/// `InitPin` for an initialiser that does not care about pinning: it fills the place, and the slot takes the value.
macro_rules! pin_after_init {
    ($content:ty) => {
        fn init_pin<'a, 'b>(self, place: Uninit<'a, $content>, slot: DropSlot<'a, 'b, $content>) -> InitPinResult<'a, 'b, $content, Self::Error> {
            match Init::<$content>::init(self, place) {
                Ok(own) => Ok(POwn::new(own, slot)),
                Err(failure) => Err(failure.into_pin(slot)),
            }
        }
    };
}

/// Both traits at once, for such an initialiser.
macro_rules! initializes {
    ([$($parameters:tt)*] $initializer:ty => $content:ty, |$this:ident, $place:ident| $body:expr) => {
        impl<$($parameters)*> InitPin<$content> for $initializer { pin_after_init!($content); }
        impl<$($parameters)*> Init<$content> for $initializer {
            fn init($this, $place: Uninit<'_, $content>) -> InitResult<'_, $content, Self::Error> { $body }
        }
    };
}

macro_rules! plain_error {
    ($name:ident, $text:literal) => {
        impl fmt::Display for $name { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str($text) } }
        impl std::error::Error for $name {}
    };
}

mod combinators;
mod sequences;
#[unstable]
pub mod structural;
mod values;

pub use self::combinators::*;
pub use self::sequences::*;
pub use self::structural::{StructuralInit, StructuralInitPin};
pub use self::values::*;
pub use crate::{Init, InitPin, init, init_pin};

use crate::owned::Own;
use crate::pin::{DropSlot, POwn};
use crate::uninit::Uninit;
use std::convert::Infallible;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::pin::Pin;

#[diagnostic::on_unimplemented(message = "`{Self}` is not an initializer")]
pub trait Initializer: Sized {
    type Error: Debug;
    fn map_err<F: FnOnce(Self::Error) -> E2, E2>(self, f: F) -> MapErr<Self, F> { map_err(self, f) }
    fn unwrap(self) -> MapErr<Self, fn(Self::Error) -> Infallible> { unwrap(self) }
    fn adapt_err<E2>(self) -> MapErr<Self, fn(Infallible) -> E2> where Self: Initializer<Error = Infallible> { adapt_err(self) }
}

#[diagnostic::on_unimplemented(message = "`{Self}` is not a pin-initializer for places of type `{T}`")]
pub trait InitPin<T: ?Sized>: Initializer {
    fn init_pin<'a, 'b>(self, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, Self::Error>;

    fn and_pin<F: FnOnce(Pin<&mut T>)>(self, f: F) -> AndPin<Self, F> { AndPin(self, f) }
    fn or<M, I2>(self, other: I2) -> Or<Self, I2, M> where I2: IntoInitPin<T, M, Error: Into<Self::Error>> { Or(self, other, PhantomData) }
    fn or_else<F, I2>(self, f: F) -> OrElse<Self, F> where F: FnOnce(Self::Error) -> I2, I2: InitPin<T, Error: Into<Self::Error>> { OrElse(self, f) }
    fn unwrap_or<M, I2>(self, other: I2) -> UnwrapOr<Self, I2, M> where I2: IntoInitPin<T, M, Error = Infallible> { UnwrapOr(self, other, PhantomData) }
    fn unwrap_or_else<F, I2>(self, f: F) -> UnwrapOrElse<Self, F> where F: FnOnce(Self::Error) -> I2, I2: InitPin<T, Error = Infallible> { UnwrapOrElse(self, f) }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an initializer for places of type `{T}`",
    note = "one that is made by `init_pin!` or `and_pin` needs a place that stays pinned: use `pown!`, `write_pin` or a `#[pin]` field"
)]
pub trait Init<T: ?Sized>: InitPin<T> {
    fn init(self, place: Uninit<'_, T>) -> InitResult<'_, T, Self::Error>;

    fn and<F: FnOnce(&mut T)>(self, f: F) -> And<Self, F> { And(self, f) }
}

/// `Marker` keeps the impls for initialisers, values and closures from overlapping.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an initializer for places of type `{T}`",
    note = "a bare value must be `Clone` and of the place's type; wrap one that is not `Clone` in `init::value(…)`"
)]
pub trait IntoInitPin<T: ?Sized, Marker = ()>: Sized {
    type Init: InitPin<T, Error = Self::Error>;
    type Error: Debug;
    fn into_init(self) -> Self::Init;
}
impl<T: ?Sized, I: InitPin<T>> IntoInitPin<T> for I { type Init = I; type Error = I::Error; fn into_init(self) -> I { self } }

#[diagnostic::on_unimplemented(message = "`{Self}` is not an initializer for places of type `{T}`")]
pub trait IntoInit<T: ?Sized, Marker = ()>: IntoInitPin<T, Marker, Init: Init<T>> {}
impl<T: ?Sized, Marker, I: IntoInitPin<T, Marker, Init: Init<T>>> IntoInit<T, Marker> for I {}

pub struct InitError<'a, T: ?Sized, E> { pub error: E, pub place: Uninit<'a, T> }
pub type InitResult<'a, T, E> = Result<Own<'a, T>, InitError<'a, T, E>>;

impl<'a, T: ?Sized, E> InitError<'a, T, E> {
    pub const fn new(error: E, place: Uninit<'a, T>) -> Self { InitError { error, place } }
    pub fn into_pin<'b>(self, slot: DropSlot<'a, 'b, T>) -> InitPinError<'a, 'b, T, E> { InitPinError::new(self.error, self.place, slot) }
    pub fn map<F: FnOnce(E) -> E2, E2>(self, f: F) -> InitError<'a, T, E2> { InitError::new(f(self.error), self.place) }
}
impl<T: ?Sized, E: Debug> Debug for InitError<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Error").field("error", &self.error).field("place", &self.place).finish() }
}

pub struct InitPinError<'a, 'b, T: ?Sized, E> { pub error: E, pub place: Uninit<'a, T>, pub slot: DropSlot<'a, 'b, T> }
pub type InitPinResult<'a, 'b, T, E> = Result<POwn<'b, T>, InitPinError<'a, 'b, T, E>>;

impl<'a, 'b, T: ?Sized, E> InitPinError<'a, 'b, T, E> {
    pub const fn new(error: E, place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> Self { InitPinError { error, place, slot } }
    pub fn map<F: FnOnce(E) -> E2, E2>(self, f: F) -> InitPinError<'a, 'b, T, E2> { InitPinError::new(f(self.error), self.place, self.slot) }
}
impl<T: ?Sized, E: Debug> Debug for InitPinError<'_, '_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("error", &self.error).field("place", &self.place).field("slot", &self.slot).finish()
    }
}
impl<'a, T: ?Sized, E> From<InitPinError<'a, '_, T, E>> for InitError<'a, T, E> {
    fn from(failure: InitPinError<'a, '_, T, E>) -> Self { InitError::new(failure.error, failure.place) }
}
