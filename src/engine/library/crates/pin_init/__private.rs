//! What the output of the macros names.

use crate::{Init, PinInit, Zeroable, init_from_closure, pin_init_from_closure};
use std::convert::Infallible;
use std::intrinsics;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::pin::Pin;
use std::ptr::{self, NonNull};

pub struct Invariant<T: ?Sized>(PhantomData<fn(*mut T)>);
impl<T: ?Sized> Invariant<T> { pub const fn new() -> Self { Invariant(PhantomData) } }

pub unsafe fn pin_at<'a, T: ?Sized>(slot: *mut T) -> Pin<&'a mut T> { Pin::new_unchecked(&mut *slot) }

/// Drops a finished part of a value, unless it is forgotten because the whole is finished.
pub struct Filled<T: ?Sized>(pub *mut T);
impl<T: ?Sized> Drop for Filled<T> { fn drop(&mut self) { unsafe { ptr::drop_in_place(self.0) } } }

/// Only the end of an initialiser makes one, so that no `return Ok(())` can leave it early.
pub struct InitOk(());

/// The struct that an initialiser builds.
pub struct Target<T>(Invariant<T>);
impl<T> Target<T> {
    /// The literal is never run. It names the type, and has its list of fields checked.
    pub fn of(_literal: impl FnOnce() -> T) -> Self { Target(Invariant::new()) }
    pub fn pin_init<E, F: FnOnce(*mut T) -> Result<InitOk, E>>(self, fill: F) -> impl PinInit<T, E> {
        unsafe { pin_init_from_closure::<T, E>(move |slot| fill(slot).map(|_| ())) }
    }
    pub fn init<E, F: FnOnce(*mut T) -> Result<InitOk, E>>(self, fill: F) -> impl Init<T, E> {
        unsafe { init_from_closure::<T, E>(move |slot| fill(slot).map(|_| ())) }
    }
}

pub fn begin<T>(slot: *mut T) { intrinsics::write(slot as *mut MaybeUninit<T>, MaybeUninit::uninit()) }
pub fn zero<T: Zeroable>(slot: *mut T) { intrinsics::write(slot, intrinsics::zeroed::<T>()) }
pub fn address<T>(slot: *mut T) -> NonNull<T> { unsafe { NonNull::new_unchecked(slot) } }
pub fn finish<T>(_slot: *mut T) -> InitOk { InitOk(()) }
pub fn finish_pinned<T>(slot: *mut T) -> InitOk {
    unsafe { pin_at(slot) };
    InitOk(())
}

/// A field with `#[pin]`.
#[derive(Clone, Copy)]
pub struct Structural;
impl Structural {
    pub fn write<T>(self, field: *mut T, value: T) -> Filled<T> {
        unsafe { field.write(value); pin_at(field) };
        Filled(field)
    }
    pub fn init<T, E>(self, field: *mut T, init: impl PinInit<T, E>) -> Result<Filled<T>, E> {
        unsafe { init.__pinned_init(field)?; pin_at(field) };
        Ok(Filled(field))
    }
    pub fn borrow<T>(self, field: &mut Filled<T>) -> Pin<&mut T> { unsafe { pin_at(field.0) } }
}

/// A field without it.
#[derive(Clone, Copy)]
pub struct Plain;
impl Plain {
    pub fn write<T>(self, field: *mut T, value: T) -> Filled<T> {
        unsafe { field.write(value) };
        Filled(field)
    }
    pub fn init<T, E>(self, field: *mut T, init: impl Init<T, E>) -> Result<Filled<T>, E> {
        unsafe { init.__init(field)? };
        Ok(Filled(field))
    }
    pub fn borrow<T>(self, field: &mut Filled<T>) -> &mut T { unsafe { &mut *field.0 } }
}

#[diagnostic::on_unimplemented(message = "the field is not structurally pinned: put `#[pin]` on it")]
pub trait IsStructural {}
impl IsStructural for Structural {}
pub fn require_pinned(_kind: impl IsStructural) {}
pub fn require_zeroable<T: ?Sized + Zeroable>() {}

/// The hidden local of `stack_pin_init!`, which drops the value whatever becomes of the `Pin`.
pub struct StackStorage<T> {
    value: MaybeUninit<T>,
    is_filled: bool,
}
impl<T> StackStorage<T> {
    pub fn new() -> Self { StackStorage { value: MaybeUninit::uninit(), is_filled: false } }
    pub fn fill<E>(&mut self, init: impl PinInit<T, E>) -> Result<Pin<&mut T>, E> {
        let slot = self.value.as_mut_ptr();
        unsafe { init.__pinned_init(slot)? };
        self.is_filled = true;
        Ok(unsafe { pin_at(slot) })
    }
    pub fn fill_infallibly(&mut self, init: impl PinInit<T, Infallible>) -> Pin<&mut T> {
        match self.fill(init) { Ok(pinned) => pinned, Err(never) => match never {} }
    }
}
impl<T> Drop for StackStorage<T> { fn drop(&mut self) { if self.is_filled { unsafe { self.value.assume_init_drop() } } } }

pub trait PinnedDrop { fn drop(self: Pin<&mut Self>, permit: DropPermit); }
pub struct DropPermit(());
impl DropPermit { pub unsafe fn new() -> DropPermit { DropPermit(()) } }

pub trait MustNotImplDrop {}
impl<T: Drop> MustNotImplDrop for T {}
pub trait MustNotImplPinnedDrop {}
impl<T: PinnedDrop> MustNotImplPinnedDrop for T {}
