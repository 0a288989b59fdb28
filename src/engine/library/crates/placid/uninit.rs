//! `Uninit`: a borrowed place that holds no value.

use crate::init::{Init, InitPin, InitPinResult, InitResult, IntoInit, IntoInitPin};
use crate::owned::Own;
use crate::pin::{DropSlot, POwn};
use crate::place::Place;
use std::fmt;
use std::marker::{PhantomData, Unsize};
use std::mem::MaybeUninit;
use std::ops::{CoerceUnsized, Deref, DerefMut};
use std::ptr::NonNull;

#[unmodelled(write_iter, to_array, to_slice, to_each, to_chunks, to_chunks_unchecked, flatten)]
pub struct Uninit<'a, T: ?Sized> { place: NonNull<T>, borrows: PhantomData<&'a mut T>, owns: PhantomData<T> }

impl<'a, T: ?Sized> Uninit<'a, T> {
    pub const unsafe fn from_raw(ptr: *mut T) -> Self { Uninit { place: NonNull::new_unchecked(ptr), borrows: PhantomData, owns: PhantomData } }
    pub fn from_mut(place: &'a mut impl Place<T>) -> Self { unsafe { Uninit::from_raw(place.as_mut_ptr()) } }
    pub fn into_raw(self) -> *mut T { self.place.as_ptr() }
    pub const fn as_mut_ptr(&mut self) -> *mut T { self.place.as_ptr() }
    pub unsafe fn assume_init(self) -> Own<'a, T> { Own::from_raw(self.place.as_ptr()) }
    pub unsafe fn assume_init_pin<'b>(self, slot: DropSlot<'a, 'b, T>) -> POwn<'b, T> { POwn::new(self.assume_init(), slot) }

    pub fn try_write<I: IntoInit<T, M>, M>(self, init: I) -> InitResult<'a, T, I::Error> { Init::init(init.into_init(), self) }
    pub fn write<I: IntoInit<T, M>, M>(self, init: I) -> Own<'a, T> { self.try_write(init).map_err(|failure| failure.error).unwrap() }
    pub fn try_write_pin<'b, I: IntoInitPin<T, M>, M>(self, init: I, slot: DropSlot<'a, 'b, T>) -> InitPinResult<'a, 'b, T, I::Error> {
        InitPin::init_pin(init.into_init(), self, slot)
    }
    pub fn write_pin<'b, I: IntoInitPin<T, M>, M>(self, init: I, slot: DropSlot<'a, 'b, T>) -> POwn<'b, T> {
        self.try_write_pin(init, slot).map_err(|failure| failure.error).unwrap()
    }

    pub(crate) fn fill(self, value: T) -> Own<'a, T> where T: Sized {
        unsafe {
            self.place.write(value);
            self.assume_init()
        }
    }
}

impl<T> Deref for Uninit<'_, T> { type Target = MaybeUninit<T>; fn deref(&self) -> &MaybeUninit<T> { unsafe { self.place.cast().as_ref() } } }
impl<T> DerefMut for Uninit<'_, T> { fn deref_mut(&mut self) -> &mut MaybeUninit<T> { unsafe { self.place.cast().as_mut() } } }
impl<T> Deref for Uninit<'_, [T]> {
    type Target = [MaybeUninit<T>];
    fn deref(&self) -> &[MaybeUninit<T>] { unsafe { &*(self.place.as_ptr() as *const [MaybeUninit<T>]) } }
}
impl<T> DerefMut for Uninit<'_, [T]> {
    fn deref_mut(&mut self) -> &mut [MaybeUninit<T>] { unsafe { &mut *(self.place.as_ptr() as *mut [MaybeUninit<T>]) } }
}

// It drops nothing, but as in the real crate its loan lasts until it is dropped.
unsafe impl<'a, #[may_dangle] T: ?Sized> Drop for Uninit<'a, T> { fn drop(&mut self) {} }
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Uninit<'a, U>> for Uninit<'a, T> {}
impl<T: ?Sized> Unpin for Uninit<'_, T> {}
unsafe impl<T: ?Sized + Send> Send for Uninit<'_, T> {}
unsafe impl<T: ?Sized + Sync> Sync for Uninit<'_, T> {}
impl<T: ?Sized> fmt::Debug for Uninit<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "Uninit<{}>", std::any::type_name::<T>()) }
}
