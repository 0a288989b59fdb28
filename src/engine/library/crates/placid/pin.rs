//! `POwn`, and the drop slot that keeps the pin contract even if the handle is forgotten.

use crate::owned::{IntoOwn, Own};
use crate::place::Place;
use crate::uninit::Uninit;
use std::cell::Cell;
use std::fmt;
use std::future::Future;
use std::marker::PhantomData;
use std::mem;
use std::ops::DerefMut;
use std::pin::Pin;
use std::ptr::NonNull;
use std::task::{Context, Poll};

#[lane(title = "drop slot", purpose = "It drops the pinned value at the end of the block, unless the handle has done so by then.")]
pub struct DroppingSlot<'a, T: ?Sized> { is_dropped: Cell<bool>, value: Option<NonNull<T>>, owns: PhantomData<Own<'a, T>> }

impl<'a, T: ?Sized> DroppingSlot<'a, T> {
    pub const fn new() -> Self { DroppingSlot { is_dropped: Cell::new(false), value: None, owns: PhantomData } }
}
impl<T: ?Sized> Default for DroppingSlot<'_, T> { fn default() -> Self { DroppingSlot::new() } }
impl<T: ?Sized> Drop for DroppingSlot<'_, T> {
    fn drop(&mut self) {
        if let (Some(value), false) = (self.value, self.is_dropped.get()) { unsafe { value.drop_in_place() } }
    }
}
unsafe impl<T: ?Sized + Send> Send for DroppingSlot<'_, T> {}

pub struct DropSlot<'a, 'b, T: ?Sized> { slot: &'b mut DroppingSlot<'a, T> }

impl<'a, 'b, T: ?Sized> DropSlot<'a, 'b, T> { pub unsafe fn new_unchecked(slot: &'b mut DroppingSlot<'a, T>) -> Self { DropSlot { slot } } }
impl<T: ?Sized> fmt::Debug for DropSlot<'_, '_, T> { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("DropSlot") } }

#[unmodelled(to_array, to_slice, to_each, to_chunks, to_chunks_unchecked, flatten)]
pub struct POwn<'b, T: ?Sized> { value: NonNull<T>, place: NonNull<T>, is_dropped: &'b Cell<bool> }

impl<'b, T: ?Sized> POwn<'b, T> {
    pub fn new<'a>(own: Own<'a, T>, slot: DropSlot<'a, 'b, T>) -> Self {
        // The promise starts here, so a `Pin` is made here. It does not bind what `place` is given after the drop.
        let mut place = NonNull::from_mut(Own::leak(own));
        let value = unsafe { NonNull::from_mut(Pin::new_unchecked(place.as_mut()).get_unchecked_mut()) };
        let slot = slot.slot;
        *slot = DroppingSlot { is_dropped: Cell::new(false), value: Some(value), owns: PhantomData };
        POwn { value, place, is_dropped: &slot.is_dropped }
    }
    pub const fn as_ref(&self) -> Pin<&T> { unsafe { Pin::new_unchecked(self.value.as_ref()) } }
    pub const fn as_mut(&mut self) -> Pin<&mut T> { unsafe { Pin::new_unchecked(self.value.as_mut()) } }
    pub const fn as_deref_mut(self: Pin<&mut Self>) -> Pin<&mut T> { self.get_mut().as_mut() }
    pub fn set(&mut self, value: T) where T: Sized { POwn::as_mut(self).set(value) }
    pub fn drop(this: Self) -> Uninit<'b, T> {
        let pointer = this.place.as_ptr();
        mem::drop(this);
        unsafe { Uninit::from_raw(pointer) }
    }
    pub fn into_inner(this: Self) -> Own<'b, T> where T: Unpin { unsafe { Own::from_raw(POwn::release(this)) } }

    /// Neither the handle nor its slot will drop the value.
    pub(crate) fn release(this: Self) -> *mut T {
        let pointer = this.value.as_ptr();
        this.is_dropped.set(true);
        mem::forget(this);
        pointer
    }
}
impl<'b, T: Default> POwn<'b, T> {
    pub fn default<'a>(place: &'a mut impl Place<T>, slot: DropSlot<'a, 'b, T>) -> Self { POwn::new(Own::default(place), slot) }
}

forward_to_value!(POwn);
impl<T: ?Sized> Drop for POwn<'_, T> {
    fn drop(&mut self) {
        self.is_dropped.set(true);
        unsafe { self.value.drop_in_place() }
    }
}
impl<T: ?Sized + Unpin> DerefMut for POwn<'_, T> { fn deref_mut(&mut self) -> &mut T { unsafe { self.value.as_mut() } } }
impl<F: ?Sized + Future> Future for POwn<'_, F> {
    type Output = F::Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<F::Output> { F::poll(POwn::as_deref_mut(self), cx) }
}

#[unstable]
pub fn place_of_pinned<P: IntoOwn>(pinned: Pin<P>) -> P::Place { unsafe { Pin::into_inner_unchecked(pinned) }.into_own_place() }
