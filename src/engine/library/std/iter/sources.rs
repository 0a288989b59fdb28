//! The functions that make an iterator.

use crate::iter::{Chain, FusedIterator, Zip, exactly};
use crate::marker::PhantomData;

pub fn zip<A: IntoIterator, B: IntoIterator>(a: A, b: B) -> Zip<A::IntoIter, B::IntoIter> { a.into_iter().zip(b) }
pub fn chain<A: IntoIterator, B: IntoIterator<Item = A::Item>>(a: A, b: B) -> Chain<A::IntoIter, B::IntoIter> { a.into_iter().chain(b) }

pub struct Empty<T>(PhantomData<fn() -> T>);
pub const fn empty<T>() -> Empty<T> { Empty(PhantomData) }
impl<T> Iterator for Empty<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { None }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(0) }
}
impl<T> DoubleEndedIterator for Empty<T> { fn next_back(&mut self) -> Option<T> { None } }
impl<T> Clone for Empty<T> { fn clone(&self) -> Self { empty() } }
impl<T> Default for Empty<T> { fn default() -> Self { empty() } }

#[derive(Clone, Debug)]
pub struct Once<T> { inner: Option<T> }
pub fn once<T>(value: T) -> Once<T> { Once { inner: Some(value) } }
at_most_one!([T] Once<T> => T);

#[derive(Clone)]
pub struct OnceWith<F> { make: Option<F> }
pub fn once_with<A, F: FnOnce() -> A>(make: F) -> OnceWith<F> { OnceWith { make: Some(make) } }
impl<A, F: FnOnce() -> A> Iterator for OnceWith<F> {
    type Item = A;
    fn next(&mut self) -> Option<A> { Some(self.make.take()?()) }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.make.is_some() as usize) }
}
impl<A, F: FnOnce() -> A> DoubleEndedIterator for OnceWith<F> { fn next_back(&mut self) -> Option<A> { self.next() } }

#[derive(Clone, Debug)]
pub struct Repeat<A> { element: A }
pub fn repeat<T: Clone>(elt: T) -> Repeat<T> { Repeat { element: elt } }
impl<A: Clone> Iterator for Repeat<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> { Some(self.element.clone()) }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}
impl<A: Clone> DoubleEndedIterator for Repeat<A> { fn next_back(&mut self) -> Option<A> { self.next() } }

#[derive(Clone, Debug)]
pub struct RepeatN<A> { count: usize, element: Option<A> }
pub fn repeat_n<T: Clone>(element: T, count: usize) -> RepeatN<T> { RepeatN { count, element: (count > 0).then_some(element) } }
impl<A: Clone> Iterator for RepeatN<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 { self.element.take() } else { self.element.clone() }
    }
    fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.count) }
}
impl<A: Clone> DoubleEndedIterator for RepeatN<A> { fn next_back(&mut self) -> Option<A> { self.next() } }

#[derive(Clone, Copy)]
pub struct RepeatWith<F> { repeater: F }
pub fn repeat_with<A, F: FnMut() -> A>(repeater: F) -> RepeatWith<F> { RepeatWith { repeater } }
impl<A, F: FnMut() -> A> Iterator for RepeatWith<F> {
    type Item = A;
    fn next(&mut self) -> Option<A> { Some((self.repeater)()) }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}

#[derive(Clone)]
pub struct FromFn<F>(F);
pub fn from_fn<T, F: FnMut() -> Option<T>>(f: F) -> FromFn<F> { FromFn(f) }
impl<T, F: FnMut() -> Option<T>> Iterator for FromFn<F> { type Item = T; fn next(&mut self) -> Option<T> { (self.0)() } }

#[derive(Clone)]
pub struct Successors<T, F> { next: Option<T>, succ: F }
pub fn successors<T, F: FnMut(&T) -> Option<T>>(first: Option<T>, succ: F) -> Successors<T, F> { Successors { next: first, succ } }
impl<T, F: FnMut(&T) -> Option<T>> Iterator for Successors<T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        let item = self.next.take()?;
        self.next = (self.succ)(&item);
        Some(item)
    }
    fn size_hint(&self) -> (usize, Option<usize>) { if self.next.is_some() { (1, None) } else { exactly(0) } }
}

mark!(ExactSizeIterator: [T] Empty<T>, [A, F: FnOnce() -> A] OnceWith<F>, [A: Clone] RepeatN<A>);
mark! { FusedIterator:
    [T] Empty<T>, [A, F: FnOnce() -> A] OnceWith<F>, [A: Clone] Repeat<A>, [A: Clone] RepeatN<A>,
    [A, F: FnMut() -> A] RepeatWith<F>, [T, F: FnMut(&T) -> Option<T>] Successors<T, F>,
}
debug_struct! {
    [T] Empty[T] {}
    [F] OnceWith[F] {}
    [F] RepeatWith[F] {}
    [F] FromFn[F] {}
    [T: crate::fmt::Debug, F] Successors[T, F] { next }
}
