//! What `init!`, `init_pin!` and the derives expand to.
//!
//! A derive makes a checklist type for its struct, with a method and a slot for each field. A slot starts as a marker
//! named after the field and becomes a `Filled`, so a failure drops the finished fields in the order of their declaration.

use super::{Init, InitError, InitPin, InitPinError, InitPinResult, InitResult, Initializer, IntoInit, IntoInitPin};
use crate::pin::{DropSlot, DroppingSlot, POwn};
use crate::owned::Own;
use crate::uninit::Uninit;
use std::cell::{Cell, UnsafeCell};
use std::fmt::Debug;
use std::marker::{PhantomData, PhantomPinned};
use std::mem::{self, ManuallyDrop};

/// Drops a finished field, unless the whole struct gets finished.
pub struct Filled<T: ?Sized>(*mut T);
impl<T: ?Sized> Drop for Filled<T> { fn drop(&mut self) { unsafe { self.0.drop_in_place() } } }

#[diagnostic::on_unimplemented(message = "missing field `{Self}` in this initializer", note = "give every field of the struct an initializer")]
pub trait Given {}
impl<T: ?Sized> Given for Filled<T> {}

pub unsafe fn fill<T: ?Sized, I: IntoInit<T, M>, M>(place: *mut T, init: I) -> Result<Filled<T>, I::Error> {
    match Uninit::from_raw(place).try_write(init) {
        Ok(own) => Ok(Filled(Own::into_raw(own))),
        Err(failure) => Err(failure.error),
    }
}

pub unsafe fn fill_pinned<T: ?Sized, I: IntoInitPin<T, M>, M>(place: *mut T, init: I) -> Result<Filled<T>, I::Error> {
    let mut slot = DroppingSlot::new();
    let result = Uninit::from_raw(place).try_write_pin(init, DropSlot::new_unchecked(&mut slot));
    match result {
        Ok(own) => Ok(Filled(POwn::release(own))),
        Err(failure) => Err(failure.error),
    }
}

#[diagnostic::on_unimplemented(message = "`{Self}` cannot be built field by field", note = "add `#[derive(InitPin)]` or `#[derive(Init)]` to the struct")]
pub trait StructuralInitPin {
    type Checklist;
    fn checklist(place: *mut Self) -> Self::Checklist;
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be built field by field in a place that may move",
    note = "add `#[derive(Init)]` to the struct; one that derives `InitPin` needs `init_pin!`, and `#[pin]` where it is nested",
    note = "inside these macros a capitalised name is built field by field too; for a finished value, write `init::value(…)`"
)]
pub trait StructuralInit: StructuralInitPin {}

/// The macros call these on the struct's path, which leaves its generic arguments to inference.
pub trait StartPinned: StructuralInitPin { fn __start_pinned(place: *mut Self) -> Self::Checklist { Self::checklist(place) } }
impl<T: StructuralInitPin> StartPinned for T {}
pub trait Start: StructuralInitPin { fn __start(place: *mut Self) -> Self::Checklist { Self::checklist(place) } }
impl<T: StructuralInit> Start for T {}

/// An initialiser out of a closure that fills every field, or none. Only one of kind `Movable` is an `Init`.
pub struct ByFields<T, E, F, Kind>(F, PhantomData<fn(*mut T, Kind) -> E>);
pub struct Movable;
pub struct Pinned;

pub fn by_fields<T, E: Debug, F: FnOnce(*mut T) -> Result<(), E>>(fill: F) -> impl Init<T, Error = E> { ByFields::<T, E, F, Movable>(fill, PhantomData) }
pub fn by_fields_pinned<T, E: Debug, F: FnOnce(*mut T) -> Result<(), E>>(fill: F) -> impl InitPin<T, Error = E> { ByFields::<T, E, F, Pinned>(fill, PhantomData) }

impl<T, E: Debug, F, Kind> Initializer for ByFields<T, E, F, Kind> { type Error = E; }
impl<T, E: Debug, F: FnOnce(*mut T) -> Result<(), E>, Kind> InitPin<T> for ByFields<T, E, F, Kind> {
    fn init_pin<'a, 'b>(self, mut place: Uninit<'a, T>, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, E> {
        match (self.0)(place.as_mut_ptr()) {
            Ok(()) => Ok(unsafe { place.assume_init_pin(slot) }),
            Err(error) => Err(InitPinError::new(error, place, slot)),
        }
    }
}
impl<T, E: Debug, F: FnOnce(*mut T) -> Result<(), E>> Init<T> for ByFields<T, E, F, Movable> {
    fn init(self, mut place: Uninit<'_, T>) -> InitResult<'_, T, E> {
        match (self.0)(place.as_mut_ptr()) {
            Ok(()) => Ok(unsafe { place.assume_init() }),
            Err(error) => Err(InitError::new(error, place)),
        }
    }
}

/// The checklist of `Cell(…)` and its like, and that of a struct with nothing left to fill.
pub struct Wrapper<T>(*mut T);
pub struct Complete<F>(F);

impl<T> Wrapper<T> {
    pub fn _0<I: IntoInit<T, M>, M>(self, init: I) -> Result<Complete<Filled<T>>, I::Error> { unsafe { fill(self.0, init) }.map(Complete) }
}
impl<F> Complete<F> { pub fn __finish(self) { mem::forget(self) } }

macro_rules! wrappers {
    ($($wrapper:ident)+) => { $(
        impl<T> StructuralInitPin for $wrapper<T> {
            type Checklist = Wrapper<T>;
            fn checklist(place: *mut Self) -> Wrapper<T> { Wrapper(place as *mut T) }
        }
        impl<T> StructuralInit for $wrapper<T> {}
    )+ };
}
wrappers!(Cell UnsafeCell ManuallyDrop);

impl StructuralInitPin for PhantomPinned {
    type Checklist = Complete<()>;
    fn checklist(place: *mut Self) -> Complete<()> { Complete(unsafe { place.write(PhantomPinned) }) }
}
impl StructuralInit for PhantomPinned {}
