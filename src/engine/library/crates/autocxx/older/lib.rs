//! The reference wrappers of autocxx up to 0.29.0, in which a C++ reference borrows its pin.

use std::marker::PhantomData;
use std::pin::Pin;

pub mod prelude {
    pub use crate::{AsCppMutRef, AsCppRef, CppMutRef, CppPin, CppRef};
}

pub struct CppRef<'a, T: ?Sized>(*const T, PhantomData<&'a T>);

impl<'a, T: ?Sized> CppRef<'a, T> {
    pub fn from_ptr(ptr: *const T) -> Self { CppRef(ptr, PhantomData) }
    pub fn as_ptr(&self) -> *const T { self.0 }
    pub unsafe fn as_ref(&self) -> &T { &*self.0 }
    pub fn const_cast(&self) -> CppMutRef<'a, T> { CppMutRef::from_ptr(self.0 as *mut T) }
    pub fn lifetime_cast(&self) -> PhantomReferent<T> { PhantomReferent(self.0) }
}
impl<T: ?Sized> Clone for CppRef<'_, T> { fn clone(&self) -> Self { CppRef::from_ptr(self.0) } }

pub struct CppMutRef<'a, T: ?Sized>(*mut T, PhantomData<&'a T>);

impl<T: ?Sized> CppMutRef<'_, T> {
    pub fn from_ptr(ptr: *mut T) -> Self { CppMutRef(ptr, PhantomData) }
    pub fn as_mut_ptr(&self) -> *mut T { self.0 }
    pub unsafe fn as_mut(&mut self) -> &mut T { &mut *self.0 }
    pub fn lifetime_cast(&mut self) -> PhantomReferentMut<T> { PhantomReferentMut(self.0) }
}
impl<T: ?Sized> Clone for CppMutRef<'_, T> { fn clone(&self) -> Self { CppMutRef::from_ptr(self.0) } }
impl<'a, T> From<CppMutRef<'a, T>> for CppRef<'a, T> { fn from(mutable: CppMutRef<'a, T>) -> Self { CppRef::from_ptr(mutable.0) } }

/// What `lifetime_cast` gives: something else for a reference to borrow.
pub struct PhantomReferent<T: ?Sized>(*const T);
pub struct PhantomReferentMut<T: ?Sized>(*mut T);

pub struct CppPin<T: ?Sized>(Box<T>);

impl<T: ?Sized> CppPin<T> {
    pub fn new(item: T) -> Self where T: Sized { CppPin(Box::new(item)) }
    pub fn from_box(item: Box<T>) -> Self { CppPin(item) }
    pub fn from_pinned_box(item: Pin<Box<T>>) -> Self { CppPin(unsafe { Pin::into_inner_unchecked(item) }) }
    pub fn as_ptr(&self) -> *const T { &raw const *self.0 }
    pub fn as_mut_ptr(&mut self) -> *mut T { &raw mut *self.0 }
    pub unsafe fn as_ref(&self) -> &T { &*self.as_ptr() }
    pub unsafe fn as_mut(&mut self) -> &mut T { &mut *self.as_mut_ptr() }
    pub unsafe fn extract(self) -> Box<T> { self.0 }
}

pub trait AsCppRef<T: ?Sized> { fn as_cpp_ref(&self) -> CppRef<'_, T>; }
pub trait AsCppMutRef<T: ?Sized>: AsCppRef<T> { fn as_cpp_mut_ref(&mut self) -> CppMutRef<'_, T>; }
impl<T: ?Sized> AsCppRef<T> for CppPin<T> { fn as_cpp_ref(&self) -> CppRef<'_, T> { CppRef::from_ptr(self.as_ptr()) } }
impl<T: ?Sized> AsCppRef<T> for CppMutRef<'_, T> { fn as_cpp_ref(&self) -> CppRef<'_, T> { CppRef::from_ptr(self.0) } }
impl<T: ?Sized> AsCppRef<T> for PhantomReferent<T> { fn as_cpp_ref(&self) -> CppRef<'_, T> { CppRef::from_ptr(self.0) } }
impl<T: ?Sized> AsCppRef<T> for PhantomReferentMut<T> { fn as_cpp_ref(&self) -> CppRef<'_, T> { CppRef::from_ptr(self.0) } }
impl<T: ?Sized> AsCppMutRef<T> for CppPin<T> { fn as_cpp_mut_ref(&mut self) -> CppMutRef<'_, T> { CppMutRef::from_ptr(self.as_mut_ptr()) } }
impl<T: ?Sized> AsCppMutRef<T> for PhantomReferentMut<T> { fn as_cpp_mut_ref(&mut self) -> CppMutRef<'_, T> { CppMutRef::from_ptr(self.0) } }
