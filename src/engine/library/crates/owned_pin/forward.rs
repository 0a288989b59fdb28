//! The traits that `OnStack` takes over from its value.

use crate::{IntoInner, OnStack};
use std::borrow::{Borrow, BorrowMut};
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display, Formatter, Pointer};
use std::future::Future;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::task::{Context, Poll};

impl<T: ?Sized + Debug> Debug for OnStack<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("OnStack").field("inner", &ManuallyDrop::new(&**self)).finish() }
}
impl<T: ?Sized + Display> Display for OnStack<'_, T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
impl<T: ?Sized> Pointer for OnStack<'_, T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Pointer::fmt(&self.value, f) } }
impl<T: ?Sized + std::error::Error> std::error::Error for OnStack<'_, T> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> { T::source(self) }
}

impl<T: ?Sized> AsRef<T> for OnStack<'_, T> { fn as_ref(&self) -> &T { self.value } }
impl<T: ?Sized> AsMut<T> for OnStack<'_, T> { fn as_mut(&mut self) -> &mut T { self.value } }
impl<T: ?Sized> Borrow<T> for OnStack<'_, T> { fn borrow(&self) -> &T { self.value } }
impl<T: ?Sized> BorrowMut<T> for OnStack<'_, T> { fn borrow_mut(&mut self) -> &mut T { self.value } }

impl<T: ?Sized + PartialEq> PartialEq for OnStack<'_, T> { fn eq(&self, other: &Self) -> bool { T::eq(self, other) } }
impl<T: ?Sized + Eq> Eq for OnStack<'_, T> {}
impl<T: ?Sized + PartialOrd> PartialOrd for OnStack<'_, T> { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { T::partial_cmp(self, other) } }
impl<T: ?Sized + Ord> Ord for OnStack<'_, T> { fn cmp(&self, other: &Self) -> Ordering { T::cmp(self, other) } }
impl<T: ?Sized + Hash> Hash for OnStack<'_, T> { fn hash<H: Hasher>(&self, state: &mut H) { T::hash(self, state) } }
impl<T: ?Sized + Hasher> Hasher for OnStack<'_, T> {
    fn finish(&self) -> u64 { T::finish(self) }
    fn write(&mut self, bytes: &[u8]) { T::write(self, bytes) }
}

impl<T: ?Sized + Future + Unpin> Future for OnStack<'_, T> {
    type Output = T::Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<T::Output> { T::poll(Pin::new(&mut *self.get_mut().value), cx) }
}
impl<T: ?Sized + Iterator> Iterator for OnStack<'_, T> { type Item = T::Item; fn next(&mut self) -> Option<T::Item> { T::next(self) } }
impl<T: ?Sized + DoubleEndedIterator> DoubleEndedIterator for OnStack<'_, T> { fn next_back(&mut self) -> Option<T::Item> { T::next_back(self) } }
impl<T: ?Sized + ExactSizeIterator> ExactSizeIterator for OnStack<'_, T> { fn len(&self) -> usize { T::len(self) } }
impl<T: ?Sized + std::iter::FusedIterator> std::iter::FusedIterator for OnStack<'_, T> {}

impl<Args, F: FnOnce<Args>> FnOnce<Args> for OnStack<'_, F> {
    type Output = F::Output;
    fn call_once(self, args: Args) -> F::Output { F::call_once(self.into_inner(), args) }
}
impl<Args, F: FnMut<Args>> FnMut<Args> for OnStack<'_, F> { fn call_mut(&mut self, args: Args) -> F::Output { F::call_mut(self.value, args) } }
impl<Args, F: Fn<Args>> Fn<Args> for OnStack<'_, F> { fn call(&self, args: Args) -> F::Output { F::call(self.value, args) } }
