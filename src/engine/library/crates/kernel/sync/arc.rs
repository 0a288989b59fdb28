//! The kernel's `Arc`, whose value is always pinned, and `UniqueArc`, which is not shared yet.

use crate::alloc::{AllocError, Flags};
use crate::allocates::Allocates;
use pin_init::{Init, PinInit};
use std::fmt::{self, Debug, Display, Formatter};
use std::marker::Unsize;
use std::ops::{CoerceUnsized, Deref, DerefMut};
use std::pin::Pin;
use std::sync::Arc as Counted;

#[unmodelled(as_arc_borrow, into_unique_or_drop, into_foreign, from_foreign)]
pub struct Arc<T: ?Sized>(Counted<T>);

impl<T> Arc<T> {
    pub fn new(value: T, _: Flags) -> Result<Self, AllocError> { Self::try_new(value) }
    pub fn try_new(value: T) -> Result<Self, AllocError> { Ok(Arc(Counted::new(value))) }
}
impl<T: ?Sized> Arc<T> {
    pub fn ptr_eq(this: &Self, other: &Self) -> bool { Counted::ptr_eq(&this.0, &other.0) }
    pub fn as_ptr(this: &Self) -> *const T { Counted::as_ptr(&this.0) }
    pub fn into_raw(self) -> *const T { Counted::into_raw(self.0) }
    pub unsafe fn from_raw(raw: *const T) -> Self { Arc(Counted::from_raw(raw)) }
}
impl<T: ?Sized> Clone for Arc<T> { fn clone(&self) -> Self { Arc(self.0.clone()) } }
impl<T: ?Sized> Deref for Arc<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T: ?Sized> AsRef<T> for Arc<T> { fn as_ref(&self) -> &T { &self.0 } }
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Arc<U>> for Arc<T> {}
impl<T: ?Sized + Debug> Debug for Arc<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl<T: ?Sized + Display> Display for Arc<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.0, f) } }

fn filled<T, E>(fill: impl FnOnce(*mut T) -> Result<(), E>) -> Result<Arc<T>, E> {
    let empty = Counted::<T>::new_uninit();
    fill(Counted::as_ptr(&empty) as *mut T)?;
    Ok(Arc(unsafe { empty.assume_init() }))
}
impl<T> Allocates<T> for Arc<T> {
    type Pinned = Self;
    fn pinned<E>(init: impl PinInit<T, E>) -> Result<Self, E> { filled(move |slot| unsafe { init.__pinned_init(slot) }) }
    fn movable<E>(init: impl Init<T, E>) -> Result<Self, E> { filled(move |slot| unsafe { init.__init(slot) }) }
}

#[unmodelled(new_uninit, write, assume_init, init_with, pin_init_with)]
pub struct UniqueArc<T: ?Sized>(Arc<T>);

impl<T> UniqueArc<T> {
    pub fn new(value: T, _: Flags) -> Result<Self, AllocError> { Self::try_new(value) }
    pub fn try_new(value: T) -> Result<Self, AllocError> { Ok(UniqueArc(Arc(Counted::new(value)))) }
}
impl<T: ?Sized> Deref for UniqueArc<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T: ?Sized> DerefMut for UniqueArc<T> { fn deref_mut(&mut self) -> &mut T { unsafe { &mut *(Arc::as_ptr(&self.0) as *mut T) } } }
impl<T: ?Sized> From<UniqueArc<T>> for Arc<T> { fn from(unique: UniqueArc<T>) -> Self { unique.0 } }
impl<T: ?Sized> From<Pin<UniqueArc<T>>> for Arc<T> { fn from(pinned: Pin<UniqueArc<T>>) -> Self { unsafe { Pin::into_inner_unchecked(pinned).0 } } }
impl<T: ?Sized> From<UniqueArc<T>> for Pin<UniqueArc<T>> { fn from(unique: UniqueArc<T>) -> Self { unsafe { Pin::new_unchecked(unique) } } }
impl<T> Allocates<T> for UniqueArc<T> {
    type Pinned = Pin<Self>;
    fn pinned<E>(init: impl PinInit<T, E>) -> Result<Pin<Self>, E> { Ok(unsafe { Pin::new_unchecked(UniqueArc(Arc::<T>::pinned(init)?)) }) }
    fn movable<E>(init: impl Init<T, E>) -> Result<Self, E> { Ok(UniqueArc(Arc::<T>::movable(init)?)) }
}
