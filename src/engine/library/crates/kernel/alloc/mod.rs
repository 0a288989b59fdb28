//! `KBox` and `KVec`. The other allocators' types are the same types.

pub(crate) mod plain_box;

use crate::allocates::Allocates;
use pin_init::{InPlaceWrite, Init, PinInit, ZeroableOption};
use std::fmt::{self, Debug, Display, Formatter};
use std::marker::Unsize;
use std::mem::MaybeUninit;
use std::ops::{BitOr, CoerceUnsized, Deref, DerefMut};
use std::pin::Pin;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AllocError;

#[derive(Clone, Copy, PartialEq)]
#[unmodelled(contains)]
pub struct Flags(u32);
impl BitOr for Flags { type Output = Flags; fn bitor(self, other: Flags) -> Flags { Flags(self.0 | other.0) } }

pub mod flags {
    use super::Flags;
    pub const GFP_KERNEL: Flags = Flags(1);
    pub const GFP_KERNEL_ACCOUNT: Flags = Flags(2);
    pub const GFP_ATOMIC: Flags = Flags(4);
    pub const GFP_NOWAIT: Flags = Flags(8);
    pub const __GFP_ZERO: Flags = Flags(16);
    pub const __GFP_NOWARN: Flags = Flags(32);
}

#[unmodelled(drop_contents, pin_slice, into_foreign, from_foreign)]
pub struct KBox<T: ?Sized>(Box<T>);
pub type VBox<T> = KBox<T>;
pub type KVBox<T> = KBox<T>;

impl<T> KBox<T> {
    pub fn new(value: T, _: Flags) -> Result<Self, AllocError> { Ok(KBox(Box::new(value))) }
    pub fn new_uninit(_: Flags) -> Result<KBox<MaybeUninit<T>>, AllocError> { Ok(KBox(Box::new_uninit())) }
    pub fn pin(value: T, _: Flags) -> Result<Pin<Self>, AllocError> { Ok(KBox::into_pin(KBox(Box::new(value)))) }
    pub fn into_inner(this: Self) -> T { *this.0 }
}
impl<T: ?Sized> KBox<T> {
    pub fn into_pin(this: Self) -> Pin<Self> { unsafe { Pin::new_unchecked(this) } }
    pub fn into_raw(this: Self) -> *mut T { Box::into_raw(this.0) }
    pub unsafe fn from_raw(raw: *mut T) -> Self { KBox(Box::from_raw(raw)) }
    pub fn leak<'a>(this: Self) -> &'a mut T { unsafe { &mut *KBox::into_raw(this) } }
}
impl<T> KBox<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> KBox<T> { KBox(self.0.assume_init()) }
    pub fn write(self, value: T) -> KBox<T> { KBox(Box::write(self.0, value)) }
}
impl<T: ?Sized> Deref for KBox<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T: ?Sized> DerefMut for KBox<T> { fn deref_mut(&mut self) -> &mut T { &mut self.0 } }
impl<T: ?Sized> From<KBox<T>> for Pin<KBox<T>> { fn from(boxed: KBox<T>) -> Self { KBox::into_pin(boxed) } }
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<KBox<U>> for KBox<T> {}
impl<T: ?Sized + Debug> Debug for KBox<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl<T: ?Sized + Display> Display for KBox<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.0, f) } }
unsafe impl<T> ZeroableOption for KBox<T> {}

impl<T> InPlaceWrite<T> for KBox<MaybeUninit<T>> {
    type Initialized = KBox<T>;
    fn write_init<E>(self, init: impl Init<T, E>) -> Result<KBox<T>, E> { Ok(KBox(self.0.write_init(init)?)) }
    fn write_pin_init<E>(mut self, init: impl PinInit<T, E>) -> Result<Pin<KBox<T>>, E> {
        unsafe { init.__pinned_init(self.0.as_mut_ptr())?; Ok(KBox::into_pin(self.assume_init())) }
    }
}
impl<T> Allocates<T> for KBox<T> {
    type Pinned = Pin<Self>;
    fn pinned<E>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E> { KBox(Box::<T>::new_uninit()).write_pin_init(init) }
    fn movable<E>(init: impl Init<T, E>) -> Result<Self, E> { KBox(Box::<T>::new_uninit()).write_init(init) }
}
impl<T> Allocates<T> for Box<T> {
    type Pinned = Pin<Self>;
    fn pinned<E>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E> { Box::<T>::new_uninit().write_pin_init(init) }
    fn movable<E>(init: impl Init<T, E>) -> Result<Self, E> { Box::<T>::new_uninit().write_init(init) }
}

#[derive(Default, PartialEq, Eq)]
#[unmodelled(remove, insert_within_capacity, push_within_capacity, resize, retain, drain_all, from_elem, extend_with, spare_capacity_mut, inc_len, into_raw_parts, from_raw_parts)]
pub struct KVec<T>(Vec<T>);
pub type VVec<T> = KVec<T>;
pub type KVVec<T> = KVec<T>;

impl<T> KVec<T> {
    pub const fn new() -> Self { KVec(Vec::new()) }
    pub fn with_capacity(capacity: usize, _: Flags) -> Result<Self, AllocError> { Ok(KVec(Vec::with_capacity(capacity))) }
    pub fn capacity(&self) -> usize { self.0.capacity() }
    pub fn reserve(&mut self, more: usize, _: Flags) -> Result<(), AllocError> { Ok(self.0.reserve(more)) }
    pub fn push(&mut self, value: T, _: Flags) -> Result<(), AllocError> { Ok(self.0.push(value)) }
    pub fn extend_from_slice(&mut self, items: &[T], _: Flags) -> Result<(), AllocError> where T: Clone { Ok(self.0.extend_from_slice(items)) }
    pub fn pop(&mut self) -> Option<T> { self.0.pop() }
    pub fn clear(&mut self) { self.0.clear() }
    pub fn truncate(&mut self, len: usize) { self.0.truncate(len) }
    pub fn as_slice(&self) -> &[T] { &self.0 }
    pub fn as_mut_slice(&mut self) -> &mut [T] { &mut self.0 }
}
impl<T> Deref for KVec<T> { type Target = [T]; fn deref(&self) -> &[T] { &self.0 } }
impl<T> DerefMut for KVec<T> { fn deref_mut(&mut self) -> &mut [T] { &mut self.0 } }
impl<T: Debug> Debug for KVec<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for KVec<T> { fn eq(&self, other: &[U; N]) -> bool { self.0 == *other } }
impl<T> IntoIterator for KVec<T> { type Item = T; type IntoIter = std::vec::IntoIter<T>; fn into_iter(self) -> Self::IntoIter { self.0.into_iter() } }
impl<'a, T> IntoIterator for &'a KVec<T> { type Item = &'a T; type IntoIter = std::slice::Iter<'a, T>; fn into_iter(self) -> Self::IntoIter { self.0.iter() } }
impl<'a, T> IntoIterator for &'a mut KVec<T> { type Item = &'a mut T; type IntoIter = std::slice::IterMut<'a, T>; fn into_iter(self) -> Self::IntoIter { self.0.iter_mut() } }
