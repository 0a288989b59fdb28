//! The trait impls of `Vec`.

use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::ops::{Deref, DerefMut, Index, IndexMut};
use crate::slice::SliceIndex;

impl<T> Deref for Vec<T> {
    type Target = [T];
    fn deref(&self) -> &[T] { self.as_slice() }
}
impl<T> DerefMut for Vec<T> { fn deref_mut(&mut self) -> &mut [T] { self.as_mut_slice() } }
impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output { Index::index(self.as_slice(), index) }
}
impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    fn index_mut(&mut self, index: I) -> &mut I::Output { IndexMut::index_mut(self.as_mut_slice(), index) }
}
impl<T> AsRef<[T]> for Vec<T> { fn as_ref(&self) -> &[T] { self } }
impl<T> AsMut<[T]> for Vec<T> { fn as_mut(&mut self) -> &mut [T] { self } }
impl<T> AsRef<Vec<T>> for Vec<T> { fn as_ref(&self) -> &Vec<T> { self } }
impl<T> AsMut<Vec<T>> for Vec<T> { fn as_mut(&mut self) -> &mut Vec<T> { self } }
impl<T> Borrow<[T]> for Vec<T> { fn borrow(&self) -> &[T] { self } }
impl<T> BorrowMut<[T]> for Vec<T> { fn borrow_mut(&mut self) -> &mut [T] { self } }

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self { self.to_vec() }
    fn clone_from(&mut self, source: &Self) {
        self.truncate(source.len());
        let (kept, added) = source.split_at(self.len());
        self.clone_from_slice(kept);
        self.extend_from_slice(added);
    }
}
impl<T> Default for Vec<T> { fn default() -> Self { Vec::new() } }
impl<T: Debug> Debug for Vec<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(self.as_slice(), f) } }
impl<T: Hash> Hash for Vec<T> { fn hash<H: Hasher>(&self, state: &mut H) { self.as_slice().hash(state) } }

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) {
        let mut iter = iter.into_iter();
        while let Some(item) = iter.next() {
            if self.len == self.buf.capacity { self.reserve(iter.size_hint().0.saturating_add(1)) }
            self.push(item);
        }
    }
}
impl<'a, T: Copy + 'a> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) { self.extend(iter.into_iter().copied()) }
}
impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
        let iter = iter.into_iter();
        let (least, most) = iter.size_hint();
        let mut items = Vec::<T>::with_capacity(if most == Some(least) { least } else { 0 });
        items.extend(iter);
        items
    }
}

impl<T: Clone> From<&[T]> for Vec<T> { fn from(items: &[T]) -> Self { items.to_vec() } }
impl<T: Clone> From<&mut [T]> for Vec<T> { fn from(items: &mut [T]) -> Self { items.to_vec() } }
impl<T: Clone, const N: usize> From<&[T; N]> for Vec<T> { fn from(items: &[T; N]) -> Self { items.to_vec() } }
impl<T: Clone, const N: usize> From<&mut [T; N]> for Vec<T> { fn from(items: &mut [T; N]) -> Self { items.to_vec() } }
impl<T, const N: usize> From<[T; N]> for Vec<T> { fn from(items: [T; N]) -> Self { super::from_array(items) } }
impl From<&str> for Vec<u8> { fn from(text: &str) -> Self { String::from(text).into_bytes() } }
impl From<String> for Vec<u8> { fn from(text: String) -> Self { text.into_bytes() } }
impl<T> From<Box<[T]>> for Vec<T> {
    fn from(items: Box<[T]>) -> Self {
        let len = items.len();
        unsafe { Vec::from_raw_parts(Box::into_raw(items) as *mut T, len, len) }
    }
}
impl<'a, T> From<Cow<'a, [T]>> for Vec<T> where [T]: ToOwned<Owned = Vec<T>> {
    fn from(items: Cow<'a, [T]>) -> Self { items.into_owned() }
}
impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;
    fn try_from(mut items: Vec<T>) -> Result<[T; N], Vec<T>> {
        if items.len != N { return Err(items); }
        items.len = 0;
        Ok(crate::array::from_fn(|index| intrinsics::read(items.buf.at(index))))
    }
}

macro_rules! equal_as_slices {
    ($([$($generics:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<$($generics)*> PartialEq<$right> for $left where T: PartialEq<U> {
            fn eq(&self, other: &$right) -> bool { self[..] == other[..] }
        }
    )*};
}
equal_as_slices! {
    [T, U] Vec<T>, Vec<U>;
    [T, U] Vec<T>, [U];
    [T, U] Vec<T>, &[U];
    [T, U] Vec<T>, &mut [U];
    [T, U, const N: usize] Vec<T>, [U; N];
    [T, U, const N: usize] Vec<T>, &[U; N];
    [T, U] [T], Vec<U>;
    [T, U] &[T], Vec<U>;
    [T, U] &mut [T], Vec<U>;
}
impl<T: Eq> Eq for Vec<T> {}
impl<T: PartialOrd> PartialOrd for Vec<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { PartialOrd::partial_cmp(self.as_slice(), other.as_slice()) }
}
impl<T: Ord> Ord for Vec<T> { fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(self.as_slice(), other.as_slice()) } }
