//! pin-init 0.3, with the feature `std` and without `alloc`. The procedural macros are in the `.ts` files.

#![unmodelled(__internal, macros, try_pin_init, try_init)]

pub mod __private;
mod heap;
mod spellings;
mod zeroable;
mod zeroed;

pub use heap::*;
pub use zeroable::{Zeroable, ZeroableOption, init_zeroed};
pub use zeroed::zeroed;
pub use __private::PinnedDrop;

use __private::{Filled, Invariant, pin_at};
use std::cell::UnsafeCell;
use std::convert::Infallible;
use std::mem::{self, MaybeUninit};
use std::pin::Pin;
use std::ptr;

pub unsafe trait PinInit<T: ?Sized, E = Infallible>: Sized {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), E>;
    fn pin_chain<F: FnOnce(Pin<&mut T>) -> Result<(), E>>(self, f: F) -> ChainPinInit<Self, F, T, E> {
        ChainPinInit { first: self, then: f, types: Invariant::new() }
    }
}

pub unsafe trait Init<T: ?Sized, E = Infallible>: PinInit<T, E> {
    unsafe fn __init(self, slot: *mut T) -> Result<(), E>;
    fn chain<F: FnOnce(&mut T) -> Result<(), E>>(self, f: F) -> ChainInit<Self, F, T, E> {
        ChainInit { first: self, then: f, types: Invariant::new() }
    }
}

/// `__pinned_init` for an initialiser that does not need the pin. Its caller has promised one all the same.
unsafe fn init_and_pin<T: ?Sized, E>(init: impl Init<T, E>, slot: *mut T) -> Result<(), E> {
    init.__init(slot)?;
    pin_at(slot);
    Ok(())
}

unsafe impl<T> Init<T> for T {
    unsafe fn __init(self, slot: *mut T) -> Result<(), Infallible> { Ok(slot.write(self)) }
}
unsafe impl<T> PinInit<T> for T {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), Infallible> { init_and_pin::<T, Infallible>(self, slot) }
}
unsafe impl<T, E> Init<T, E> for Result<T, E> {
    unsafe fn __init(self, slot: *mut T) -> Result<(), E> { self.map(|value| slot.write(value)) }
}
unsafe impl<T, E> PinInit<T, E> for Result<T, E> {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), E> { init_and_pin::<T, E>(self, slot) }
}

pub struct ChainPinInit<I, F, T: ?Sized, E> { first: I, then: F, types: Invariant<(*mut T, E)> }
unsafe impl<T: ?Sized, E, I: PinInit<T, E>, F: FnOnce(Pin<&mut T>) -> Result<(), E>> PinInit<T, E> for ChainPinInit<I, F, T, E> {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), E> {
        self.first.__pinned_init(slot)?;
        let value = Filled(slot);
        (self.then)(pin_at(slot))?;
        Ok(mem::forget(value))
    }
}

pub struct ChainInit<I, F, T: ?Sized, E> { first: I, then: F, types: Invariant<(*mut T, E)> }
unsafe impl<T: ?Sized, E, I: Init<T, E>, F: FnOnce(&mut T) -> Result<(), E>> Init<T, E> for ChainInit<I, F, T, E> {
    unsafe fn __init(self, slot: *mut T) -> Result<(), E> {
        self.first.__init(slot)?;
        let value = Filled(slot);
        (self.then)(&mut *slot)?;
        Ok(mem::forget(value))
    }
}
unsafe impl<T: ?Sized, E, I: Init<T, E>, F: FnOnce(&mut T) -> Result<(), E>> PinInit<T, E> for ChainInit<I, F, T, E> {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), E> { init_and_pin::<T, E>(self, slot) }
}

struct FromClosure<F, T: ?Sized>(F, Invariant<T>);
unsafe impl<T: ?Sized, E, F: FnOnce(*mut T) -> Result<(), E>> Init<T, E> for FromClosure<F, T> {
    unsafe fn __init(self, slot: *mut T) -> Result<(), E> { (self.0)(slot) }
}
unsafe impl<T: ?Sized, E, F: FnOnce(*mut T) -> Result<(), E>> PinInit<T, E> for FromClosure<F, T> {
    unsafe fn __pinned_init(self, slot: *mut T) -> Result<(), E> { init_and_pin::<T, E>(self, slot) }
}

pub const unsafe fn pin_init_from_closure<T: ?Sized, E>(f: impl FnOnce(*mut T) -> Result<(), E>) -> impl PinInit<T, E> { FromClosure(f, Invariant::new()) }
pub const unsafe fn init_from_closure<T: ?Sized, E>(f: impl FnOnce(*mut T) -> Result<(), E>) -> impl Init<T, E> { FromClosure(f, Invariant::new()) }
pub const unsafe fn cast_pin_init<T, U, E>(init: impl PinInit<T, E>) -> impl PinInit<U, E> { pin_init_from_closure(move |slot: *mut U| init.__pinned_init(slot as *mut T)) }
pub const unsafe fn cast_init<T, U, E>(init: impl Init<T, E>) -> impl Init<U, E> { init_from_closure(move |slot: *mut U| init.__init(slot as *mut T)) }
pub fn uninit<T, E>() -> impl Init<MaybeUninit<T>, E> { unsafe { init_from_closure(|_: *mut MaybeUninit<T>| Ok(())) } }

pub fn pin_init_scope<T, E, F: FnOnce() -> Result<I, E>, I: PinInit<T, E>>(make_init: F) -> impl PinInit<T, E> {
    unsafe { pin_init_from_closure::<T, E>(move |slot| make_init()?.__pinned_init(slot)) }
}
pub fn init_scope<T, E, F: FnOnce() -> Result<I, E>, I: Init<T, E>>(make_init: F) -> impl Init<T, E> {
    unsafe { init_from_closure::<T, E>(move |slot| make_init()?.__init(slot)) }
}

/// If an element fails or panics, those before it are dropped, from the first on.
unsafe fn fill_array<T, E, const N: usize>(slot: *mut [T; N], mut fill: impl FnMut(usize, *mut T) -> Result<(), E>) -> Result<(), E> {
    let first = slot as *mut T;
    let mut finished = Filled(ptr::slice_from_raw_parts_mut(first, 0));
    for index in 0..N {
        fill(index, first.add(index))?;
        finished.0 = ptr::slice_from_raw_parts_mut(first, index + 1);
    }
    Ok(mem::forget(finished))
}

pub fn init_array_from_fn<I: Init<T, E>, const N: usize, T, E>(mut make_init: impl FnMut(usize) -> I) -> impl Init<[T; N], E> {
    unsafe { init_from_closure::<[T; N], E>(move |slot| fill_array(slot, |index, element| make_init(index).__init(element))) }
}
pub fn pin_init_array_from_fn<I: PinInit<T, E>, const N: usize, T, E>(mut make_init: impl FnMut(usize) -> I) -> impl PinInit<[T; N], E> {
    unsafe { pin_init_from_closure::<[T; N], E>(move |slot| fill_array(slot, |index, element| make_init(index).__pinned_init(element))) }
}

pub trait InPlaceWrite<T> {
    type Initialized;
    fn write_init<E>(self, init: impl Init<T, E>) -> Result<Self::Initialized, E>;
    fn write_pin_init<E>(self, init: impl PinInit<T, E>) -> Result<Pin<Self::Initialized>, E>;
}
impl<T> InPlaceWrite<T> for &'static mut MaybeUninit<T> {
    type Initialized = &'static mut T;
    fn write_init<E>(mut self, init: impl Init<T, E>) -> Result<&'static mut T, E> {
        unsafe { init.__init(self.as_mut_ptr())?; Ok(self.assume_init_mut()) }
    }
    fn write_pin_init<E>(mut self, init: impl PinInit<T, E>) -> Result<Pin<&'static mut T>, E> {
        unsafe { init.__pinned_init(self.as_mut_ptr())?; Ok(Pin::new_unchecked(self.assume_init_mut())) }
    }
}
impl<T> InPlaceWrite<T> for Box<MaybeUninit<T>> {
    type Initialized = Box<T>;
    fn write_init<E>(mut self, init: impl Init<T, E>) -> Result<Box<T>, E> {
        unsafe { init.__init(self.as_mut_ptr())?; Ok(self.assume_init()) }
    }
    fn write_pin_init<E>(mut self, init: impl PinInit<T, E>) -> Result<Pin<Box<T>>, E> {
        unsafe { init.__pinned_init(self.as_mut_ptr())?; Ok(Pin::new_unchecked(self.assume_init())) }
    }
}

pub trait Wrapper<T> { fn pin_init<E>(value_init: impl PinInit<T, E>) -> impl PinInit<Self, E>; }
impl<T> Wrapper<T> for UnsafeCell<T> {
    fn pin_init<E>(value_init: impl PinInit<T, E>) -> impl PinInit<Self, E> { unsafe { cast_pin_init::<T, Self, E>(value_init) } }
}
impl<T> Wrapper<T> for MaybeUninit<T> {
    fn pin_init<E>(value_init: impl PinInit<T, E>) -> impl PinInit<Self, E> { unsafe { cast_pin_init::<T, Self, E>(value_init) } }
}

#[macro_export]
macro_rules! stack_pin_init {
    (let $name:ident $(: $type:ty)? = $init:expr) => {
        let init = $init;
        let mut storage = $crate::__private::StackStorage$(::<$type>)?::new();
        let mut $name = storage.fill_infallibly(init);
    };
}

#[macro_export]
macro_rules! stack_try_pin_init {
    (let $name:ident $(: $type:ty)? = $init:expr) => {
        let init = $init;
        let mut storage = $crate::__private::StackStorage$(::<$type>)?::new();
        let mut $name = storage.fill(init);
    };
    (let $name:ident $(: $type:ty)? =? $init:expr) => {
        let init = $init;
        let mut storage = $crate::__private::StackStorage$(::<$type>)?::new();
        let mut $name = storage.fill(init)?;
    };
}

#[macro_export]
macro_rules! assert_pinned {
    ($type:ty, $field:ident, $field_type:ty, inline) => {
        let _ = |slot: *mut $type| {
            let _: *mut $field_type = unsafe { &raw mut (*slot).$field };
            $crate::__private::require_pinned(<$type>::__pin_data(slot).$field);
        };
    };
    ($type:ty, $field:ident, $field_type:ty) => {
        const _: () = { $crate::assert_pinned!($type, $field, $field_type, inline); };
    };
}
