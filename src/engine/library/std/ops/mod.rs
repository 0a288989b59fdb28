//! The traits behind operators, calls, `?` and coercions.

mod arithmetic;
mod async_function;
mod control_flow;
mod range;

pub use self::arithmetic::*;
pub use self::async_function::{AsyncCall, AsyncFn, AsyncFnMut, AsyncFnOnce};
pub use self::control_flow::{ControlFlow, FromResidual, Try};
pub use self::range::{Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use crate::marker::Unsize;

pub trait Drop { fn drop(&mut self); }

pub trait Deref { type Target: ?Sized; fn deref(&self) -> &Self::Target; }
pub trait DerefMut: Deref { fn deref_mut(&mut self) -> &mut Self::Target; }
impl<T: ?Sized> Deref for &T { type Target = T; fn deref(&self) -> &T { *self } }
impl<T: ?Sized> Deref for &mut T { type Target = T; fn deref(&self) -> &T { &**self } }
impl<T: ?Sized> DerefMut for &mut T { fn deref_mut(&mut self) -> &mut T { &mut **self } }

pub trait Index<Idx: ?Sized> { type Output: ?Sized; fn index(&self, index: Idx) -> &Self::Output; }
pub trait IndexMut<Idx: ?Sized>: Index<Idx> { fn index_mut(&mut self, index: Idx) -> &mut Self::Output; }

#[fundamental]
pub trait FnOnce<Args> { type Output; #[unstable] fn call_once(self, args: Args) -> Self::Output; }
#[fundamental]
pub trait FnMut<Args>: FnOnce<Args> { #[unstable] fn call_mut(&mut self, args: Args) -> Self::Output; }
#[fundamental]
pub trait Fn<Args>: FnMut<Args> { #[unstable] fn call(&self, args: Args) -> Self::Output; }

impl<A, F: ?Sized + Fn<A>> Fn<A> for &F { fn call(&self, args: A) -> F::Output { F::call(*self, args) } }
impl<A, F: ?Sized + Fn<A>> FnMut<A> for &F { fn call_mut(&mut self, args: A) -> F::Output { F::call(*self, args) } }
impl<A, F: ?Sized + Fn<A>> FnOnce<A> for &F { type Output = F::Output; fn call_once(self, args: A) -> F::Output { F::call(self, args) } }
impl<A, F: ?Sized + FnMut<A>> FnMut<A> for &mut F { fn call_mut(&mut self, args: A) -> F::Output { F::call_mut(&mut **self, args) } }
impl<A, F: ?Sized + FnMut<A>> FnOnce<A> for &mut F { type Output = F::Output; fn call_once(self, args: A) -> F::Output { F::call_mut(self, args) } }

#[unstable]
pub trait CoerceUnsized<T: ?Sized> {}
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a mut U> for &'a mut T {}
impl<'a, 'b: 'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a U> for &'b mut T {}
impl<'a, 'b: 'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a U> for &'b T {}
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*mut U> for &'a mut T {}
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*const U> for &'a mut T {}
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*const U> for &'a T {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*mut U> for *mut T {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*const U> for *mut T {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<*const U> for *const T {}
