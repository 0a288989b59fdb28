//! Success or failure.

use crate::convert::Infallible;
use crate::fmt::Debug;
use crate::hint;
use crate::iter::{Product, Sum};
use crate::ops::{ControlFlow, Deref, DerefMut, FromResidual, Try};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Result<T, E> { Ok(T), Err(E) }

impl<T, E> Result<T, E> {
    pub const fn is_ok(&self) -> bool { matches!(*self, Ok(_)) }
    pub const fn is_err(&self) -> bool { matches!(*self, Err(_)) }
    pub fn is_ok_and<F: FnOnce(T) -> bool>(self, f: F) -> bool { self.map_or(false, f) }
    pub fn is_err_and<F: FnOnce(E) -> bool>(self, f: F) -> bool { self.err().map_or(false, f) }
    pub fn ok(self) -> Option<T> { match self { Ok(x) => Some(x), Err(_) => None } }
    pub fn err(self) -> Option<E> { match self { Ok(_) => None, Err(e) => Some(e) } }
    pub const fn as_ref(&self) -> Result<&T, &E> { match self { Ok(x) => Ok(x), Err(e) => Err(e) } }
    pub const fn as_mut(&mut self) -> Result<&mut T, &mut E> { match self { Ok(x) => Ok(x), Err(e) => Err(e) } }
    pub fn as_deref(&self) -> Result<&T::Target, &E> where T: Deref { self.as_ref().map(T::deref) }
    pub fn as_deref_mut(&mut self) -> Result<&mut T::Target, &mut E> where T: DerefMut { self.as_mut().map(T::deref_mut) }
    pub fn map<U, F: FnOnce(T) -> U>(self, op: F) -> Result<U, E> { match self { Ok(x) => Ok(op(x)), Err(e) => Err(e) } }
    pub fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U { match self { Ok(x) => f(x), Err(_) => default } }
    pub fn map_or_else<U, D: FnOnce(E) -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U { match self { Ok(x) => f(x), Err(e) => default(e) } }
    pub fn map_err<F, O: FnOnce(E) -> F>(self, op: O) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(e) => Err(op(e)) } }
    pub fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        if let Ok(x) = &self { f(x); }
        self
    }
    pub fn inspect_err<F: FnOnce(&E)>(self, f: F) -> Self {
        if let Err(e) = &self { f(e); }
        self
    }
    pub fn iter(&self) -> Iter<'_, T> { Iter { inner: self.as_ref().ok() } }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> { IterMut { inner: self.as_mut().ok() } }
    pub fn expect(self, msg: &str) -> T where E: Debug { match self { Ok(x) => x, Err(e) => panic!("{msg}: {e:?}") } }
    pub fn expect_err(self, msg: &str) -> E where T: Debug { match self { Ok(x) => panic!("{msg}: {x:?}"), Err(e) => e } }
    pub fn unwrap(self) -> T where E: Debug { self.expect("called `Result::unwrap()` on an `Err` value") }
    pub fn unwrap_err(self) -> E where T: Debug { self.expect_err("called `Result::unwrap_err()` on an `Ok` value") }
    pub fn unwrap_or(self, default: T) -> T { match self { Ok(x) => x, Err(_) => default } }
    pub fn unwrap_or_else<F: FnOnce(E) -> T>(self, op: F) -> T { match self { Ok(x) => x, Err(e) => op(e) } }
    pub fn unwrap_or_default(self) -> T where T: Default { self.unwrap_or_else(|_| T::default()) }
    pub unsafe fn unwrap_unchecked(self) -> T { match self { Ok(x) => x, Err(_) => hint::unreachable_unchecked() } }
    pub unsafe fn unwrap_err_unchecked(self) -> E { self.err().unwrap_unchecked() }
    pub fn and<U>(self, res: Result<U, E>) -> Result<U, E> { match self { Ok(_) => res, Err(e) => Err(e) } }
    pub fn and_then<U, F: FnOnce(T) -> Result<U, E>>(self, op: F) -> Result<U, E> { match self { Ok(x) => op(x), Err(e) => Err(e) } }
    pub fn or<F>(self, res: Result<T, F>) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(_) => res } }
    pub fn or_else<F, O: FnOnce(E) -> Result<T, F>>(self, op: O) -> Result<T, F> { match self { Ok(x) => Ok(x), Err(e) => op(e) } }
}

impl<T, E> Result<&T, E> {
    pub const fn copied(self) -> Result<T, E> where T: Copy { match self { Ok(x) => Ok(*x), Err(e) => Err(e) } }
    pub fn cloned(self) -> Result<T, E> where T: Clone { self.map(T::clone) }
}
impl<T, E> Result<&mut T, E> {
    pub const fn copied(self) -> Result<T, E> where T: Copy { match self { Ok(x) => Ok(*x), Err(e) => Err(e) } }
    pub fn cloned(self) -> Result<T, E> where T: Clone { self.map(|x| T::clone(x)) }
}
impl<T, E> Result<Option<T>, E> {
    pub const fn transpose(self) -> Option<Result<T, E>> { match self { Ok(Some(x)) => Some(Ok(x)), Ok(None) => None, Err(e) => Some(Err(e)) } }
}
impl<T, E> Result<Result<T, E>, E> { pub const fn flatten(self) -> Result<T, E> { match self { Ok(inner) => inner, Err(e) => Err(e) } } }

impl<T, E> Try for Result<T, E> {
    type Output = T;
    type Residual = Result<Infallible, E>;
    fn from_output(output: T) -> Self { Ok(output) }
    fn branch(self) -> ControlFlow<Result<Infallible, E>, T> { match self { Ok(x) => ControlFlow::Continue(x), Err(e) => ControlFlow::Break(Err(e)) } }
    fn from_break(residual: Result<Infallible, E>) -> Self { residual.map(|never| match never {}) }
}
impl<T, E, F: From<E>> FromResidual<Result<Infallible, E>> for Result<T, F> {
    fn from_residual(residual: Result<Infallible, E>) -> Self { match residual { Ok(never) => match never {}, Err(e) => Err(F::from(e)) } }
}

/// Yields the `Ok` values of `iter` up to its first error, which it keeps.
struct UntilError<'a, I, E> { iter: I, error: &'a mut Option<E> }

impl<T, E, I: Iterator<Item = Result<T, E>>> Iterator for UntilError<'_, I, E> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        if self.error.is_some() { return None; }
        self.iter.next()?.map_err(|error| *self.error = Some(error)).ok()
    }
}

fn until_error<I, E, V>(iter: I, consume: impl FnOnce(UntilError<'_, I, E>) -> V) -> Result<V, E> {
    let mut error = None;
    let outcome = consume(UntilError { iter, error: &mut error });
    match error { Some(error) => Err(error), None => Ok(outcome) }
}

impl<A, E, V: FromIterator<A>> FromIterator<Result<A, E>> for Result<V, E> {
    fn from_iter<I: IntoIterator<Item = Result<A, E>>>(iter: I) -> Self { until_error(iter.into_iter(), |values| V::from_iter(values)) }
}
impl<T: Sum<U>, U, E> Sum<Result<U, E>> for Result<T, E> {
    fn sum<I: Iterator<Item = Result<U, E>>>(iter: I) -> Self { until_error(iter, |values| T::sum(values)) }
}
impl<T: Product<U>, U, E> Product<Result<U, E>> for Result<T, E> {
    fn product<I: Iterator<Item = Result<U, E>>>(iter: I) -> Self { until_error(iter, |values| T::product(values)) }
}

#[derive(Debug)]
pub struct Iter<'a, T: 'a> { inner: Option<&'a T> }
#[derive(Debug)]
pub struct IterMut<'a, T: 'a> { inner: Option<&'a mut T> }
#[derive(Clone, Debug)]
pub struct IntoIter<T> { inner: Option<T> }
clone_struct! { [T] Iter['_, T] { inner } }
at_most_one!(['a, T] Iter<'a, T> => &'a T, ['a, T] IterMut<'a, T> => &'a mut T, [T] IntoIter<T> => T);

into_iterator! {
    [T, E] Result<T, E> => T, IntoIter<T>, |result| IntoIter { inner: result.ok() };
    ['a, T, E] &'a Result<T, E> => &'a T, Iter<'a, T>, |result| result.iter();
    ['a, T, E] &'a mut Result<T, E> => &'a mut T, IterMut<'a, T>, |result| result.iter_mut();
}
