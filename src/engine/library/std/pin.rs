//! Pointers whose pointee stays where it is.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter, Pointer};
use crate::hash::{Hash, Hasher};
use crate::ops::{CoerceUnsized, Deref, DerefMut};

macro_rules! pin {
    ($value:expr $(,)?) => {{
        super let mut pinned = $value;
        unsafe { $crate::pin::Pin::new_unchecked(&mut pinned) }
    }};
}
pub use pin;

#[derive(Clone, Copy)]
#[fundamental]
#[repr(transparent)]
pub struct Pin<Ptr> { pointer: Ptr }

impl<Ptr: Deref> Pin<Ptr> where Ptr::Target: Unpin {
    pub const fn new(pointer: Ptr) -> Pin<Ptr> { unsafe { Pin::new_unchecked(pointer) } }
    pub const fn into_inner(pin: Pin<Ptr>) -> Ptr { pin.pointer }
}

impl<Ptr: Deref> Pin<Ptr> {
    pub const unsafe fn new_unchecked(pointer: Ptr) -> Pin<Ptr> { Pin { pointer } }
    pub const unsafe fn into_inner_unchecked(pin: Pin<Ptr>) -> Ptr { pin.pointer }
    pub fn as_ref(&self) -> Pin<&Ptr::Target> { unsafe { Pin::new_unchecked(&*self.pointer) } }
}

impl<Ptr: DerefMut> Pin<Ptr> {
    pub fn as_mut(&mut self) -> Pin<&mut Ptr::Target> { unsafe { Pin::new_unchecked(&mut *self.pointer) } }
    pub fn as_deref_mut(self: Pin<&mut Self>) -> Pin<&mut Ptr::Target> { self.pointer.as_mut() }
    pub fn set(&mut self, value: Ptr::Target) where Ptr::Target: Sized { *self.pointer = value }
}

impl<'a, T: ?Sized> Pin<&'a T> {
    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, func: F) -> Pin<&'a U> { Pin::new_unchecked(func(self.pointer)) }
    pub const fn get_ref(self) -> &'a T { self.pointer }
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    pub const fn into_ref(self) -> Pin<&'a T> { Pin { pointer: self.pointer } }
    pub const fn get_mut(self) -> &'a mut T where T: Unpin { self.pointer }
    pub const unsafe fn get_unchecked_mut(self) -> &'a mut T { self.pointer }
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, func: F) -> Pin<&'a mut U> { Pin::new_unchecked(func(self.pointer)) }
}

impl<T: ?Sized> Pin<&'static T> { pub const fn static_ref(r: &'static T) -> Pin<&'static T> { unsafe { Pin::new_unchecked(r) } } }
impl<T: ?Sized> Pin<&'static mut T> { pub const fn static_mut(r: &'static mut T) -> Pin<&'static mut T> { unsafe { Pin::new_unchecked(r) } } }

impl<Ptr: Deref> Deref for Pin<Ptr> { type Target = Ptr::Target; fn deref(&self) -> &Ptr::Target { &*self.pointer } }
impl<Ptr: DerefMut> DerefMut for Pin<Ptr> where Ptr::Target: Unpin { fn deref_mut(&mut self) -> &mut Ptr::Target { &mut *self.pointer } }
impl<Ptr: CoerceUnsized<U>, U> CoerceUnsized<Pin<U>> for Pin<Ptr> {}

impl<Ptr: Deref, Q: Deref> PartialEq<Pin<Q>> for Pin<Ptr> where Ptr::Target: PartialEq<Q::Target> { fn eq(&self, other: &Pin<Q>) -> bool { **self == **other } }
impl<Ptr: Deref> Eq for Pin<Ptr> where Ptr::Target: Eq {}
impl<Ptr: Deref, Q: Deref> PartialOrd<Pin<Q>> for Pin<Ptr> where Ptr::Target: PartialOrd<Q::Target> {
    fn partial_cmp(&self, other: &Pin<Q>) -> Option<Ordering> { PartialOrd::partial_cmp(&**self, &**other) }
}
impl<Ptr: Deref> Ord for Pin<Ptr> where Ptr::Target: Ord { fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(&**self, &**other) } }
impl<Ptr: Deref> Hash for Pin<Ptr> where Ptr::Target: Hash { fn hash<H: Hasher>(&self, state: &mut H) { Hash::hash(&**self, state) } }
impl<Ptr: Debug> Debug for Pin<Ptr> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.pointer, f) } }
impl<Ptr: Display> Display for Pin<Ptr> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.pointer, f) } }
impl<Ptr: Pointer> Pointer for Pin<Ptr> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Pointer::fmt(&self.pointer, f) } }
