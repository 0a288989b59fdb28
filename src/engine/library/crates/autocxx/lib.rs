//! A model of the reference wrappers of autocxx 0.30.0.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::pin::Pin;

pub mod prelude {
    pub use crate::{AsCppMutRef, AsCppRef, CppMutRef, CppPin, CppRef};
}

#[unchecked_reference(name = "C++ reference")]
#[repr(transparent)]
pub struct CppRef<T: ?Sized>(*const T);

impl<T: ?Sized> CppRef<T> {
    pub fn from_ptr(ptr: *const T) -> Self { CppRef(ptr) }
    pub fn as_ptr(&self) -> *const T { self.0 }
    pub unsafe fn as_ref(&self) -> &T { &*self.0 }
    pub fn const_cast(&self) -> CppMutRef<T> { CppMutRef(self.0 as *mut T) }
}
impl<T: ?Sized> Copy for CppRef<T> {}
impl<T: ?Sized> Clone for CppRef<T> { fn clone(&self) -> Self { *self } }

#[unchecked_reference(name = "mutable C++ reference")]
#[repr(transparent)]
pub struct CppMutRef<T: ?Sized>(*mut T);

impl<T: ?Sized> CppMutRef<T> {
    pub fn from_ptr(ptr: *mut T) -> Self { CppMutRef(ptr) }
    pub fn as_mut_ptr(&self) -> *mut T { self.0 }
    pub unsafe fn as_mut(&mut self) -> &mut T { &mut *self.0 }
}
impl<T: ?Sized> Copy for CppMutRef<T> {}
impl<T: ?Sized> Clone for CppMutRef<T> { fn clone(&self) -> Self { *self } }
impl<T: ?Sized> Deref for CppMutRef<T> {
    type Target = CppRef<T>;
    fn deref(&self) -> &CppRef<T> { unsafe { &*(self as *const Self as *const CppRef<T>) } }
}
impl<T> From<CppMutRef<T>> for CppRef<T> { fn from(mutable: CppMutRef<T>) -> Self { CppRef(mutable.0) } }

/// The forms that carry a lifetime, for code that wants the borrow checker's help.
pub struct CppLtRef<'a, T: ?Sized>(CppRef<T>, PhantomData<&'a T>);
pub struct CppMutLtRef<'a, T: ?Sized>(CppMutRef<T>, PhantomData<&'a mut T>);

impl<T: ?Sized> CppLtRef<'_, T> {
    pub fn from_ptr(ptr: *const T) -> Self { CppLtRef(CppRef(ptr), PhantomData) }
    pub fn lifetime_cast(&self) -> CppRef<T> { self.0 }
}
impl<T: ?Sized> Copy for CppLtRef<'_, T> {}
impl<T: ?Sized> Clone for CppLtRef<'_, T> { fn clone(&self) -> Self { CppLtRef(self.0, PhantomData) } }
impl<T: ?Sized> Deref for CppLtRef<'_, T> { type Target = CppRef<T>; fn deref(&self) -> &CppRef<T> { &self.0 } }
impl<T: ?Sized> CppMutLtRef<'_, T> {
    pub fn from_ptr(ptr: *mut T) -> Self { CppMutLtRef(CppMutRef(ptr), PhantomData) }
    pub fn lifetime_cast(&mut self) -> CppMutRef<T> { self.0 }
}

pub trait AsCppRef<T: ?Sized> { fn as_cpp_ref(&self) -> CppRef<T>; }
pub trait AsCppMutRef<T: ?Sized>: AsCppRef<T> { fn as_cpp_mut_ref(&mut self) -> CppMutRef<T>; }
impl<T: ?Sized> AsCppRef<T> for CppMutRef<T> { fn as_cpp_ref(&self) -> CppRef<T> { CppRef(self.0) } }

/// It keeps a reference to its own content only in order to have one to deref to.
pub struct CppPin<T: ?Sized> { content: Box<T>, reference: CppMutRef<T> }

impl<T: ?Sized> CppPin<T> {
    pub fn new(item: T) -> Self where T: Sized { CppPin::from_box(Box::new(item)) }
    pub fn from_box(mut item: Box<T>) -> Self { CppPin { reference: CppMutRef(&raw mut *item), content: item } }
    pub fn from_pinned_box(item: Pin<Box<T>>) -> Self { CppPin::from_box(unsafe { Pin::into_inner_unchecked(item) }) }
    pub fn as_ptr(&self) -> *const T { self.reference.0 }
    pub fn as_mut_ptr(&mut self) -> *mut T { self.reference.0 }
    pub unsafe fn as_ref(&self) -> &T { &*self.reference.0 }
    pub unsafe fn as_mut(&mut self) -> &mut T { &mut *self.reference.0 }
    pub unsafe fn extract(self) -> Box<T> { self.content }
}
impl<T: ?Sized> AsCppRef<T> for CppPin<T> { fn as_cpp_ref(&self) -> CppRef<T> { CppRef(self.reference.0) } }
impl<T: ?Sized> AsCppMutRef<T> for CppPin<T> { fn as_cpp_mut_ref(&mut self) -> CppMutRef<T> { self.reference } }
impl<T: ?Sized> Deref for CppPin<T> { type Target = CppMutRef<T>; fn deref(&self) -> &CppMutRef<T> { &self.reference } }
impl<T: ?Sized> DerefMut for CppPin<T> { fn deref_mut(&mut self) -> &mut CppMutRef<T> { &mut self.reference } }
