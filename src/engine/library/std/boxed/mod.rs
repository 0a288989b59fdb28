//! `Box`. The engine derefs it and drops its content itself, so its `Drop` only frees.

mod convert;
mod forward;

use crate::any::Any;
use crate::intrinsics;
use crate::marker::{PhantomData, Unsize};
use crate::mem::{self, MaybeUninit};
use crate::ops::{CoerceUnsized, Deref, DerefMut};
use crate::pin::Pin;
use crate::ptr::NonNull;

#[fundamental]
pub struct Box<T: ?Sized>(NonNull<T>, PhantomData<T>);

/// Frees an allocation whose content has been moved out.
pub(crate) struct Emptied<T: ?Sized>(pub(crate) *mut T);
impl<T: ?Sized> Drop for Emptied<T> { fn drop(&mut self) { intrinsics::deallocate(self.0) } }

impl<T> Box<T> {
    pub fn new(x: T) -> Box<T> {
        let pointer = intrinsics::allocate::<T>(1);
        intrinsics::write(pointer, x);
        unsafe { Box::from_raw(pointer) }
    }
    pub fn new_uninit() -> Box<MaybeUninit<T>> { Box::new(MaybeUninit::uninit()) }
    pub fn new_zeroed() -> Box<MaybeUninit<T>> { Box::new(MaybeUninit::zeroed()) }
    pub fn pin(x: T) -> Pin<Box<T>> { Box::into_pin(Box::new(x)) }
}

impl<T> Box<[T]> {
    pub fn new_uninit_slice(len: usize) -> Box<[MaybeUninit<T>]> { (0..len).map(|_| MaybeUninit::uninit()).collect() }
    pub fn new_zeroed_slice(len: usize) -> Box<[MaybeUninit<T>]> { (0..len).map(|_| MaybeUninit::zeroed()).collect() }
}

impl<T> Box<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Box<T> { Box::from_raw(Box::into_raw(self) as *mut T) }
    pub fn write(mut boxed: Self, value: T) -> Box<T> {
        *boxed = MaybeUninit::new(value);
        unsafe { boxed.assume_init() }
    }
}

impl<T> Box<[MaybeUninit<T>]> {
    pub unsafe fn assume_init(self) -> Box<[T]> { Box::from_raw(Box::into_raw(self) as *mut [T]) }
}

impl<T: ?Sized> Box<T> {
    pub unsafe fn from_raw(raw: *mut T) -> Box<T> { Box(NonNull::new_unchecked(raw), PhantomData) }
    pub fn into_raw(b: Box<T>) -> *mut T {
        let pointer = b.0.as_ptr();
        mem::forget(b);
        pointer
    }
    pub fn leak<'a>(b: Box<T>) -> &'a mut T { unsafe { &mut *Box::into_raw(b) } }
    pub fn into_pin(boxed: Box<T>) -> Pin<Box<T>> { unsafe { Pin::new_unchecked(boxed) } }
}

impl Box<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self> { if self.is::<T>() { Ok(narrow(self)) } else { Err(self) } }
}
impl Box<dyn Any + Send> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self> { if self.is::<T>() { Ok(narrow(self)) } else { Err(self) } }
}
impl Box<dyn Any + Send + Sync> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self> { if self.is::<T>() { Ok(narrow(self)) } else { Err(self) } }
}

/// The same box at its content's actual type, which the caller has checked.
pub(crate) fn narrow<D: ?Sized, T>(boxed: Box<D>) -> Box<T> { unsafe { Box::from_raw(Box::into_raw(boxed) as *mut T) } }

unsafe impl<#[may_dangle] T: ?Sized> Drop for Box<T> { fn drop(&mut self) { intrinsics::deallocate(self.0.as_ptr()) } }
impl<T: ?Sized> Deref for Box<T> {
    type Target = T;
    fn deref(&self) -> &T { &**self }
}
impl<T: ?Sized> DerefMut for Box<T> { fn deref_mut(&mut self) -> &mut T { &mut **self } }
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Box<U>> for Box<T> {}
unsafe impl<T: ?Sized + Send> Send for Box<T> {}
unsafe impl<T: ?Sized + Sync> Sync for Box<T> {}
impl<T: ?Sized> Unpin for Box<T> {}
impl<T: ?Sized + crate::panic::UnwindSafe> crate::panic::UnwindSafe for Box<T> {}

impl<T: Clone> Clone for Box<T> { fn clone(&self) -> Self { Box::new(T::clone(self)) } }
impl<T: Clone> Clone for Box<[T]> { fn clone(&self) -> Self { self.to_vec().into_boxed_slice() } }
impl Clone for Box<str> { fn clone(&self) -> Self { String::from(&**self).into_boxed_str() } }
impl<T: Default> Default for Box<T> { fn default() -> Self { Box::new(T::default()) } }
impl<T> Default for Box<[T]> { fn default() -> Self { Vec::new().into_boxed_slice() } }
impl Default for Box<str> { fn default() -> Self { String::new().into_boxed_str() } }
impl<T: ?Sized> Default for Pin<Box<T>> where Box<T>: Default { fn default() -> Self { Box::into_pin(Box::default()) } }
