//! Iteration over the elements of a slice.

use super::chunks::Cut;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::{FusedIterator, exactly};

pub struct Iter<'a, T: 'a> { rest: &'a [T] }
pub struct IterMut<'a, T: 'a> { rest: &'a mut [T] }

impl<T> [T] {
    pub fn iter(&self) -> Iter<'_, T> { Iter { rest: self } }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> { IterMut { rest: self } }
}
into_iterator! {
    ['a, T] &'a [T] => &'a T, Iter<'a, T>, |rest| Iter { rest };
    ['a, T] &'a mut [T] => &'a mut T, IterMut<'a, T>, |rest| IterMut { rest };
}

impl<'a, T> Iter<'a, T> { pub fn as_slice(&self) -> &'a [T] { self.rest } }
impl<'a, T> IterMut<'a, T> {
    pub fn as_slice(&self) -> &[T] { self.rest }
    pub fn into_slice(self) -> &'a mut [T] { self.rest }
}
clone_struct! { ['a, T] Iter['a, T] { rest } }

macro_rules! elements {
    ($($name:ident $label:literal $($mutable:ident)?;)*) => {$(
        impl<'a, T> Iterator for $name<'a, T> {
            type Item = &'a $($mutable)? T;
            fn is_counted(&self) -> bool { true }
            fn next(&mut self) -> Option<Self::Item> {
                let [first, rest @ ..] = (unsafe { &$($mutable)? *(&raw const *self.rest as *mut [T]) }) else { return None };
                self.rest = rest;
                Some(first)
            }
            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.rest.cut_front(n.min(self.rest.len()));
                self.next()
            }
            fn count(self) -> usize { self.rest.len() }
            fn size_hint(&self) -> (usize, Option<usize>) { exactly(self.rest.len()) }
        }
        impl<'a, T> DoubleEndedIterator for $name<'a, T> {
            fn next_back(&mut self) -> Option<Self::Item> {
                let [rest @ .., last] = (unsafe { &$($mutable)? *(&raw const *self.rest as *mut [T]) }) else { return None };
                self.rest = rest;
                Some(last)
            }
        }
        impl<T> ExactSizeIterator for $name<'_, T> {}
        impl<T> FusedIterator for $name<'_, T> {}
        impl<T> AsRef<[T]> for $name<'_, T> { fn as_ref(&self) -> &[T] { self.rest } }
        impl<T> Default for $name<'_, T> { fn default() -> Self { $name { rest: Default::default() } } }
        impl<T: Debug> Debug for $name<'_, T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple($label).field(&self.rest).finish() } }
    )*};
}
elements!(Iter "Iter"; IterMut "IterMut" mut;);
