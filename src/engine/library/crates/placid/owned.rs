//! `Own`: a reference that owns its value but not the memory under it.

use crate::pin::{DropSlot, POwn};
use crate::place::Place;
use crate::uninit::Uninit;
use std::any::Any;
use std::borrow::{Borrow, BorrowMut};
use std::fmt;
use std::future::Future;
use std::marker::{PhantomData, Unsize};
use std::mem::{self, MaybeUninit};
use std::ops::{CoerceUnsized, Deref, DerefMut};
use std::pin::Pin;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::Arc;
use std::task::{Context, Poll};

#[unmodelled(to_array, to_slice, to_each, to_chunks, to_chunks_unchecked, flatten)]
pub struct Own<'a, T: ?Sized> { value: NonNull<T>, borrows: PhantomData<&'a mut T>, owns: PhantomData<T> }

impl<'a, T: ?Sized> Own<'a, T> {
    pub const unsafe fn from_raw(ptr: *mut T) -> Self { Own { value: NonNull::new_unchecked(ptr), borrows: PhantomData, owns: PhantomData } }
    pub unsafe fn from_mut(place: &'a mut impl Place<T>) -> Self { Own::from_raw(place.as_mut_ptr()) }
    pub const fn into_raw(this: Self) -> *mut T {
        let pointer = this.value.as_ptr();
        mem::forget(this);
        pointer
    }
    pub const fn as_ptr(this: &Self) -> *const T { this.value.as_ptr() }
    pub const fn as_mut_ptr(this: &mut Self) -> *mut T { this.value.as_ptr() }
    pub const fn leak(this: Self) -> &'a mut T { unsafe { &mut *Own::into_raw(this) } }
    pub fn into_pin<'b>(this: Self, slot: DropSlot<'a, 'b, T>) -> POwn<'b, T> { POwn::new(this, slot) }
    pub fn drop(this: Self) -> Uninit<'a, T> {
        let pointer = this.value.as_ptr();
        mem::drop(this);
        unsafe { Uninit::from_raw(pointer) }
    }
}

impl<'a, T> Own<'a, T> {
    pub const fn take(this: Self) -> (T, Uninit<'a, T>) {
        let pointer = Own::into_raw(this);
        unsafe { (pointer.read(), Uninit::from_raw(pointer)) }
    }
    pub const fn into_inner(this: Self) -> T { unsafe { Own::into_raw(this).read() } }
}
impl<'a, T: Default> Own<'a, T> { pub fn default(place: &'a mut impl Place<T>) -> Self { Uninit::from_mut(place).fill(T::default()) } }

macro_rules! downcasts {
    ($([$($bounds:tt)+])+) => { $(
        impl<'a> Own<'a, dyn $($bounds)+> {
            pub fn downcast<U: $($bounds)+>(self) -> Result<Own<'a, U>, Self> { if self.is::<U>() { Ok(unsafe { self.downcast_unchecked() }) } else { Err(self) } }
            pub unsafe fn downcast_unchecked<U: $($bounds)+>(self) -> Own<'a, U> { Own::from_raw(Own::into_raw(self) as *mut U) }
        }
    )+ };
}
downcasts!([Any] [Any + Send] [Any + Send + Sync]);

forward_to_value!(Own);
unsafe impl<'a, #[may_dangle] T: ?Sized> Drop for Own<'a, T> { fn drop(&mut self) { unsafe { self.value.drop_in_place() } } }
impl<T: ?Sized> DerefMut for Own<'_, T> { fn deref_mut(&mut self) -> &mut T { unsafe { self.value.as_mut() } } }
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Own<'a, U>> for Own<'a, T> {}
unsafe impl<T: ?Sized + Send> Send for Own<'_, T> {}
unsafe impl<T: ?Sized + Sync> Sync for Own<'_, T> {}
impl<T: ?Sized> AsRef<T> for Own<'_, T> { fn as_ref(&self) -> &T { self } }
impl<T: ?Sized> AsMut<T> for Own<'_, T> { fn as_mut(&mut self) -> &mut T { self } }
impl<T: ?Sized> Borrow<T> for Own<'_, T> { fn borrow(&self) -> &T { self } }
impl<T: ?Sized> BorrowMut<T> for Own<'_, T> { fn borrow_mut(&mut self) -> &mut T { self } }
impl<I: ?Sized + Iterator> Iterator for Own<'_, I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { I::next(self) }
    fn size_hint(&self) -> (usize, Option<usize>) { I::size_hint(self) }
}
impl<F: ?Sized + Future + Unpin> Future for Own<'_, F> {
    type Output = F::Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<F::Output> { F::poll(Pin::new(&mut **self.get_mut()), cx) }
}
impl<Args, F: ?Sized + FnOnce<Args>> FnOnce<Args> for Own<'_, F> {
    type Output = F::Output;
    fn call_once(self, args: Args) -> F::Output { std::intrinsics::call_once_in_place(Own::into_raw(self), args) }
}
impl<Args, F: ?Sized + FnMut<Args>> FnMut<Args> for Own<'_, F> { fn call_mut(&mut self, args: Args) -> F::Output { F::call_mut(self, args) } }
impl<Args, F: ?Sized + Fn<Args>> Fn<Args> for Own<'_, F> { fn call(&self, args: Args) -> F::Output { F::call(self, args) } }

/// A pointer that can keep its memory while an `Own` takes over its value.
pub unsafe trait IntoOwn: Deref + Sized {
    type Place: Place<Self::Target, Init = Self>;
    fn into_own_place(self) -> Self::Place { Self::Place::from_init(self) }
}
macro_rules! into_own_for {
    ($($pointer:ident)+) => { $(
        unsafe impl<T> IntoOwn for $pointer<T> { type Place = $pointer<MaybeUninit<T>>; }
        unsafe impl<T> IntoOwn for $pointer<[T]> { type Place = $pointer<[MaybeUninit<T>]>; }
        unsafe impl IntoOwn for $pointer<str> { type Place = $pointer<[MaybeUninit<u8>]>; }
    )+ };
}
into_own_for!(Box Rc Arc);
