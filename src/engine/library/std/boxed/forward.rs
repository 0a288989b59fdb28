//! The traits that a box has because its content has them.

use super::Emptied;
use crate::borrow::{Borrow, BorrowMut};
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::future::Future;
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::iter::FusedIterator;
use crate::pin::Pin;
use crate::task::{Context, Poll};

impl<T: ?Sized> AsRef<T> for Box<T> { fn as_ref(&self) -> &T { self } }
impl<T: ?Sized> AsMut<T> for Box<T> { fn as_mut(&mut self) -> &mut T { self } }
impl<T: ?Sized> Borrow<T> for Box<T> { fn borrow(&self) -> &T { self } }
impl<T: ?Sized> BorrowMut<T> for Box<T> { fn borrow_mut(&mut self) -> &mut T { self } }

impl<T: ?Sized + Debug> Debug for Box<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
impl<T: ?Sized + Display> Display for Box<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
impl<T: ?Sized> fmt::Pointer for Box<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { fmt::Pointer::fmt(&self.0.as_ptr(), f) }
}

impl<T: ?Sized + PartialEq> PartialEq for Box<T> {
    fn eq(&self, other: &Self) -> bool { **self == **other }
    fn ne(&self, other: &Self) -> bool { **self != **other }
}
impl<T: ?Sized + Eq> Eq for Box<T> {}
impl<T: ?Sized + PartialOrd> PartialOrd for Box<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { T::partial_cmp(self, other) }
}
impl<T: ?Sized + Ord> Ord for Box<T> { fn cmp(&self, other: &Self) -> Ordering { T::cmp(self, other) } }
impl<T: ?Sized + Hash> Hash for Box<T> { fn hash<H: Hasher>(&self, state: &mut H) { T::hash(self, state) } }
impl<T: ?Sized + Hasher> Hasher for Box<T> {
    fn finish(&self) -> u64 { T::finish(self) }
    fn write(&mut self, bytes: &[u8]) { T::write(self, bytes) }
}

impl<I: ?Sized + Iterator> Iterator for Box<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { I::next(self) }
    fn size_hint(&self) -> (usize, Option<usize>) { I::size_hint(self) }
    fn nth(&mut self, n: usize) -> Option<I::Item> { I::nth(self, n) }
}
impl<I: ?Sized + DoubleEndedIterator> DoubleEndedIterator for Box<I> {
    fn next_back(&mut self) -> Option<I::Item> { I::next_back(self) }
}
impl<I: ?Sized + ExactSizeIterator> ExactSizeIterator for Box<I> { fn len(&self) -> usize { I::len(self) } }
impl<I: ?Sized + FusedIterator> FusedIterator for Box<I> {}

impl<Args, F: ?Sized + FnOnce<Args>> FnOnce<Args> for Box<F> {
    type Output = <F as FnOnce<Args>>::Output;
    fn call_once(self, args: Args) -> Self::Output {
        let storage = Emptied(Box::into_raw(self));
        intrinsics::call_once_in_place(storage.0, args)
    }
}
impl<Args, F: ?Sized + FnMut<Args>> FnMut<Args> for Box<F> {
    fn call_mut(&mut self, args: Args) -> Self::Output { <F as FnMut<Args>>::call_mut(self, args) }
}
impl<Args, F: ?Sized + Fn<Args>> Fn<Args> for Box<F> {
    fn call(&self, args: Args) -> Self::Output { <F as Fn<Args>>::call(self, args) }
}

impl<Args, F: ?Sized + AsyncFnOnce<Args>> AsyncFnOnce<Args> for Box<F> {
    type CallOnceFuture = F::CallOnceFuture;
    type Output = F::Output;
    fn async_call_once(self, args: Args) -> Self::CallOnceFuture { intrinsics::unsupported("calling a boxed async closure by value") }
}
impl<Args, F: ?Sized + AsyncFnMut<Args>> AsyncFnMut<Args> for Box<F> {
    type CallRefFuture<'a> = F::CallRefFuture<'a> where Self: 'a;
    fn async_call_mut(&mut self, args: Args) -> Self::CallRefFuture<'_> { F::async_call_mut(self, args) }
}
impl<Args, F: ?Sized + AsyncFn<Args>> AsyncFn<Args> for Box<F> {
    fn async_call(&self, args: Args) -> Self::CallRefFuture<'_> { F::async_call(self, args) }
}

impl<F: ?Sized + Future + Unpin> Future for Box<F> {
    type Output = F::Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<F::Output> { F::poll(Pin::new(&mut **self.get_mut()), cx) }
}
