//! Optional values.

use crate::convert::Infallible;
use crate::iter::{Product, Sum};
use crate::ops::{ControlFlow, Deref, DerefMut, FromResidual, Try};
use crate::pin::Pin;
use crate::{hint, mem, rt, slice};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Option<T> { None, Some(T) }

impl<T> Option<T> {
    pub const fn is_some(&self) -> bool { matches!(*self, Some(_)) }
    pub const fn is_none(&self) -> bool { matches!(*self, None) }
    pub fn is_some_and(self, f: impl FnOnce(T) -> bool) -> bool { self.map_or(false, f) }
    pub fn is_none_or(self, f: impl FnOnce(T) -> bool) -> bool { self.map_or(true, f) }
    pub const fn as_ref(&self) -> Option<&T> { match self { Some(x) => Some(x), None => None } }
    pub const fn as_mut(&mut self) -> Option<&mut T> { match self { Some(x) => Some(x), None => None } }
    pub const fn as_pin_ref(self: Pin<&Self>) -> Option<Pin<&T>> {
        match self.get_ref() { Some(x) => Some(unsafe { Pin::new_unchecked(x) }), None => None }
    }
    pub const fn as_pin_mut(self: Pin<&mut Self>) -> Option<Pin<&mut T>> {
        match unsafe { self.get_unchecked_mut() } { Some(x) => Some(unsafe { Pin::new_unchecked(x) }), None => None }
    }
    pub const fn as_slice(&self) -> &[T] { match self { Some(x) => slice::from_ref(x), None => &[] } }
    pub const fn as_mut_slice(&mut self) -> &mut [T] { match self { Some(x) => slice::from_mut(x), None => &mut [] } }
    pub fn as_deref(&self) -> Option<&T::Target> where T: Deref { self.as_ref().map(T::deref) }
    pub fn as_deref_mut(&mut self) -> Option<&mut T::Target> where T: DerefMut { self.as_mut().map(T::deref_mut) }
    pub const fn expect(self, msg: &str) -> T { match self { Some(x) => x, None => rt::panic_display(&msg) } }
    pub const fn unwrap(self) -> T { match self { Some(x) => x, None => panic!("called `Option::unwrap()` on a `None` value") } }
    pub fn unwrap_or(self, default: T) -> T { match self { Some(x) => x, None => default } }
    pub fn unwrap_or_else<F: FnOnce() -> T>(self, f: F) -> T { match self { Some(x) => x, None => f() } }
    pub fn unwrap_or_default(self) -> T where T: Default { self.unwrap_or_else(T::default) }
    pub const unsafe fn unwrap_unchecked(self) -> T { match self { Some(x) => x, None => hint::unreachable_unchecked() } }
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Option<U> { match self { Some(x) => Some(f(x)), None => None } }
    pub fn inspect<F: FnOnce(&T)>(self, f: F) -> Self {
        if let Some(x) = &self { f(x); }
        self
    }
    pub fn map_or<U, F: FnOnce(T) -> U>(self, default: U, f: F) -> U { match self { Some(x) => f(x), None => default } }
    pub fn map_or_else<U, D: FnOnce() -> U, F: FnOnce(T) -> U>(self, default: D, f: F) -> U { match self { Some(x) => f(x), None => default() } }
    pub fn ok_or<E>(self, err: E) -> Result<T, E> { match self { Some(x) => Ok(x), None => Err(err) } }
    pub fn ok_or_else<E, F: FnOnce() -> E>(self, err: F) -> Result<T, E> { match self { Some(x) => Ok(x), None => Err(err()) } }
    pub fn iter(&self) -> Iter<'_, T> { Iter { inner: self.as_ref() } }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> { IterMut { inner: self.as_mut() } }
    pub fn and<U>(self, optb: Option<U>) -> Option<U> { if self.is_some() { optb } else { None } }
    pub fn and_then<U, F: FnOnce(T) -> Option<U>>(self, f: F) -> Option<U> { f(self?) }
    pub fn filter<P: FnOnce(&T) -> bool>(self, predicate: P) -> Self {
        let x = self?;
        if predicate(&x) { Some(x) } else { None }
    }
    pub fn or(self, optb: Option<T>) -> Option<T> { if self.is_some() { self } else { optb } }
    pub fn or_else<F: FnOnce() -> Option<T>>(self, f: F) -> Option<T> { if self.is_some() { self } else { f() } }
    pub fn xor(self, optb: Option<T>) -> Option<T> { match (self, optb) { (Some(x), None) | (None, Some(x)) => Some(x), _ => None } }
    pub fn insert(&mut self, value: T) -> &mut T {
        *self = Some(value);
        self.as_mut().unwrap()
    }
    pub fn get_or_insert(&mut self, value: T) -> &mut T { self.get_or_insert_with(|| value) }
    pub fn get_or_insert_default(&mut self) -> &mut T where T: Default { self.get_or_insert_with(T::default) }
    pub fn get_or_insert_with<F: FnOnce() -> T>(&mut self, f: F) -> &mut T { if self.is_none() { self.insert(f()) } else { self.as_mut().unwrap() } }
    pub const fn take(&mut self) -> Option<T> { mem::replace(self, None) }
    pub fn take_if<P: FnOnce(&mut T) -> bool>(&mut self, predicate: P) -> Option<T> { if predicate(self.as_mut()?) { self.take() } else { None } }
    pub const fn replace(&mut self, value: T) -> Option<T> { mem::replace(self, Some(value)) }
    pub fn zip<U>(self, other: Option<U>) -> Option<(T, U)> { Some((self?, other?)) }
}

impl<T, U> Option<(T, U)> {
    pub fn unzip(self) -> (Option<T>, Option<U>) { match self { Some((a, b)) => (Some(a), Some(b)), None => (None, None) } }
}
impl<T> Option<&T> {
    pub const fn copied(self) -> Option<T> where T: Copy { match self { Some(x) => Some(*x), None => None } }
    pub fn cloned(self) -> Option<T> where T: Clone { self.map(T::clone) }
}
impl<T> Option<&mut T> {
    pub const fn copied(self) -> Option<T> where T: Copy { match self { Some(x) => Some(*x), None => None } }
    pub fn cloned(self) -> Option<T> where T: Clone { Some(T::clone(self?)) }
}
impl<T, E> Option<Result<T, E>> {
    pub const fn transpose(self) -> Result<Option<T>, E> { match self { Some(Ok(x)) => Ok(Some(x)), Some(Err(error)) => Err(error), None => Ok(None) } }
}
impl<T> Option<Option<T>> { pub const fn flatten(self) -> Option<T> { match self { Some(inner) => inner, None => None } } }

impl<T> Default for Option<T> { fn default() -> Self { None } }
impl<T> From<T> for Option<T> { fn from(value: T) -> Self { Some(value) } }
impl<'a, T> From<&'a Option<T>> for Option<&'a T> { fn from(option: &'a Option<T>) -> Self { option.as_ref() } }
impl<'a, T> From<&'a mut Option<T>> for Option<&'a mut T> { fn from(option: &'a mut Option<T>) -> Self { option.as_mut() } }

impl<T> Try for Option<T> {
    type Output = T;
    type Residual = Option<Infallible>;
    fn from_output(output: T) -> Self { Some(output) }
    fn branch(self) -> ControlFlow<Option<Infallible>, T> { match self { Some(x) => ControlFlow::Continue(x), None => ControlFlow::Break(None) } }
    fn from_break(_: Option<Infallible>) -> Self { None }
}
impl<T> FromResidual<Option<Infallible>> for Option<T> { fn from_residual(_: Option<Infallible>) -> Self { None } }

impl<A, V: FromIterator<A>> FromIterator<Option<A>> for Option<V> {
    fn from_iter<I: IntoIterator<Item = Option<A>>>(iter: I) -> Self { iter.into_iter().map(|x| x.ok_or(())).collect::<Result<V, ()>>().ok() }
}
impl<T: Sum<U>, U> Sum<Option<U>> for Option<T> {
    fn sum<I: Iterator<Item = Option<U>>>(iter: I) -> Self { iter.map(|x| x.ok_or(())).sum::<Result<T, ()>>().ok() }
}
impl<T: Product<U>, U> Product<Option<U>> for Option<T> {
    fn product<I: Iterator<Item = Option<U>>>(iter: I) -> Self { iter.map(|x| x.ok_or(())).product::<Result<T, ()>>().ok() }
}

#[derive(Debug)]
pub struct Iter<'a, A: 'a> { inner: Option<&'a A> }
#[derive(Debug)]
pub struct IterMut<'a, A: 'a> { inner: Option<&'a mut A> }
#[derive(Clone, Debug)]
pub struct IntoIter<A> { inner: Option<A> }
clone_struct! { [A] Iter['_, A] { inner } }
at_most_one!(['a, A] Iter<'a, A> => &'a A, ['a, A] IterMut<'a, A> => &'a mut A, [A] IntoIter<A> => A);

into_iterator! {
    [T] Option<T> => T, IntoIter<T>, |inner| IntoIter { inner };
    ['a, T] &'a Option<T> => &'a T, Iter<'a, T>, |option| option.iter();
    ['a, T] &'a mut Option<T> => &'a mut T, IterMut<'a, T>, |option| option.iter_mut();
}
