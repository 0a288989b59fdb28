//! Conversions into boxes, and iteration over boxed slices.

use crate::borrow::Cow;
use crate::pin::Pin;
use crate::{slice, vec};

impl<T> From<T> for Box<T> { fn from(value: T) -> Self { Box::new(value) } }
impl<T: ?Sized> From<Box<T>> for Pin<Box<T>> { fn from(boxed: Box<T>) -> Self { Box::into_pin(boxed) } }
impl<T: Clone> From<&[T]> for Box<[T]> { fn from(items: &[T]) -> Self { items.to_vec().into_boxed_slice() } }
impl<T: Clone> From<&mut [T]> for Box<[T]> { fn from(items: &mut [T]) -> Self { items.to_vec().into_boxed_slice() } }
impl<T: Clone> From<Cow<'_, [T]>> for Box<[T]> { fn from(items: Cow<'_, [T]>) -> Self { items.into_owned().into() } }
impl<T, const N: usize> From<[T; N]> for Box<[T]> { fn from(items: [T; N]) -> Self { vec::from_array(items).into() } }
impl<T> From<Vec<T>> for Box<[T]> { fn from(items: Vec<T>) -> Self { items.into_boxed_slice() } }
impl From<&str> for Box<str> { fn from(text: &str) -> Self { String::from(text).into_boxed_str() } }
impl From<&mut str> for Box<str> { fn from(text: &mut str) -> Self { String::from(text).into_boxed_str() } }
impl From<Cow<'_, str>> for Box<str> { fn from(text: Cow<'_, str>) -> Self { text.into_owned().into_boxed_str() } }
impl From<String> for Box<str> { fn from(text: String) -> Self { text.into_boxed_str() } }
impl From<Box<str>> for Box<[u8]> {
    fn from(text: Box<str>) -> Self { unsafe { Box::from_raw(Box::into_raw(text) as *mut [u8]) } }
}
impl<T, const N: usize> TryFrom<Box<[T]>> for Box<[T; N]> {
    type Error = Box<[T]>;
    fn try_from(items: Box<[T]>) -> Result<Self, Box<[T]>> {
        if items.len() == N { Ok(super::narrow(items)) } else { Err(items) }
    }
}
impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> {
    type Error = Vec<T>;
    fn try_from(items: Vec<T>) -> Result<Self, Vec<T>> { <[T; N]>::try_from(items).map(Box::new) }
}

impl<T> FromIterator<T> for Box<[T]> {
    fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self { Vec::from_iter(iter).into_boxed_slice() }
}

impl<T> !Iterator for Box<[T]> {}
impl<'a, T> !Iterator for &'a Box<[T]> {}
impl<'a, T> !Iterator for &'a mut Box<[T]> {}
#[skip_in_method_call_before(2024)]
impl<T> IntoIterator for Box<[T]> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;
    fn into_iter(self) -> vec::IntoIter<T> { Vec::from(self).into_iter() }
}
impl<'a, T> IntoIterator for &'a Box<[T]> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;
    fn into_iter(self) -> slice::Iter<'a, T> { self.iter() }
}
impl<'a, T> IntoIterator for &'a mut Box<[T]> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;
    fn into_iter(self) -> slice::IterMut<'a, T> { self.iter_mut() }
}
