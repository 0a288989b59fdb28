//! Arrays.

use crate::borrow::{Borrow, BorrowMut};
use crate::cmp::Ordering;
use crate::convert::Infallible;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::mem::MaybeUninit;
use crate::ops::{Index, IndexMut, Range};
use crate::slice::{Iter, IterMut};

/// Owns the elements in `alive`. It also guards an array that is being filled.
pub struct IntoIter<T, const N: usize> { items: MaybeUninit<[T; N]>, alive: Range<usize> }

impl<T, const N: usize> IntoIter<T, N> {
    pub fn new(array: [T; N]) -> Self { IntoIter { items: MaybeUninit::new(array), alive: 0..N } }
    fn empty() -> Self { IntoIter { items: MaybeUninit::uninit(), alive: 0..0 } }
    fn push(&mut self, item: T) {
        intrinsics::write(self.at(self.alive.end), item);
        self.alive.end += 1;
    }
    fn at(&self, index: usize) -> *mut T { intrinsics::offset(self.items.as_ptr() as *const T, index as isize) }
    pub fn as_slice(&self) -> &[T] { unsafe { &*intrinsics::slice_from_parts(self.at(self.alive.start), self.alive.len()) } }
    pub fn as_mut_slice(&mut self) -> &mut [T] { unsafe { &mut *intrinsics::slice_from_parts(self.at(self.alive.start), self.alive.len()) } }
}
impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.alive.next().map(|index| intrinsics::read(self.at(index))) }
    fn size_hint(&self) -> (usize, Option<usize>) { self.alive.size_hint() }
    fn is_counted(&self) -> bool { true }
}
impl<T, const N: usize> crate::iter::FusedIterator for IntoIter<T, N> {}
double_ended! { [T, const N: usize] IntoIter<T, N>, |it| it.alive.next_back().map(|index| intrinsics::read(it.at(index))); }
impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}
impl<T, const N: usize> Drop for IntoIter<T, N> { fn drop(&mut self) { intrinsics::drop_in_place(self.as_mut_slice()) } }
impl<T, const N: usize> Default for IntoIter<T, N> { fn default() -> Self { Self::empty() } }
impl<T: Clone, const N: usize> Clone for IntoIter<T, N> {
    fn clone(&self) -> Self {
        let mut copy = Self::empty();
        for item in self.as_slice() { copy.push(T::clone(item)); }
        copy
    }
}
impl<T: Debug, const N: usize> Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("IntoIter").field(&self.as_slice()).finish() }
}

pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut f: F) -> [T; N] {
    let mut filled = IntoIter::<T, N>::empty();
    while filled.alive.end < N { filled.push(f(filled.alive.end)); }
    filled.alive.end = 0;
    intrinsics::read(filled.items.as_ptr())
}
pub fn repeat<T: Clone, const N: usize>(val: T) -> [T; N] {
    let mut copies = crate::iter::repeat_n(val, N);
    from_fn(|_| copies.next().unwrap())
}
pub const fn from_ref<T>(s: &T) -> &[T; 1] { unsafe { &*(s as *const T as *const [T; 1]) } }
pub const fn from_mut<T>(s: &mut T) -> &mut [T; 1] { unsafe { &mut *(s as *mut T as *mut [T; 1]) } }

impl<T, const N: usize> [T; N] {
    pub const fn as_slice(&self) -> &[T] { self }
    pub const fn as_mut_slice(&mut self) -> &mut [T] { self }
    pub fn map<F: FnMut(T) -> U, U>(self, mut f: F) -> [U; N] {
        let mut items = IntoIter::new(self);
        from_fn(|_| f(items.next().unwrap()))
    }
    pub const fn each_ref(&self) -> [&T; N] { intrinsics::transmute(Self::each_pointer(self)) }
    pub const fn each_mut(&mut self) -> [&mut T; N] { intrinsics::transmute(Self::each_pointer(self)) }
    const fn each_pointer(items: *const Self) -> [*mut T; N] {
        let (mut pointers, mut index) = ([items as *mut T; N], 0);
        while index < N { pointers[index] = intrinsics::offset(pointers[0], index as isize); index += 1; }
        pointers
    }
}

#[skip_in_method_call_before(2021)]
impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = IntoIter<T, N>;
    fn into_iter(self) -> IntoIter<T, N> { IntoIter::new(self) }
}
into_iterator! {
    ['a, T, const N: usize] &'a [T; N] => &'a T, Iter<'a, T>, |items| items.iter();
    ['a, T, const N: usize] &'a mut [T; N] => &'a mut T, IterMut<'a, T>, |items| items.iter_mut();
}

impl<T: Copy, const N: usize> Copy for [T; N] {}
impl<T: Clone, const N: usize> Clone for [T; N] { fn clone(&self) -> Self { from_fn(|index| T::clone(&self[index])) } }
impl<T, const N: usize> AsRef<[T]> for [T; N] { fn as_ref(&self) -> &[T] { self } }
impl<T, const N: usize> AsMut<[T]> for [T; N] { fn as_mut(&mut self) -> &mut [T] { self } }
impl<T, const N: usize> Borrow<[T]> for [T; N] { fn borrow(&self) -> &[T] { self } }
impl<T, const N: usize> BorrowMut<[T]> for [T; N] { fn borrow_mut(&mut self) -> &mut [T] { self } }
impl<T, I, const N: usize> Index<I> for [T; N] where [T]: Index<I> {
    type Output = <[T] as Index<I>>::Output;
    fn index(&self, index: I) -> &Self::Output { <[T] as Index<I>>::index(self, index) }
}
impl<T, I, const N: usize> IndexMut<I> for [T; N] where [T]: IndexMut<I> {
    fn index_mut(&mut self, index: I) -> &mut Self::Output { <[T] as IndexMut<I>>::index_mut(self, index) }
}

impl<T> Default for [T; 0] { fn default() -> Self { [] } }
macro_rules! defaults {
    ($($len:literal)*) => { $(impl<T: Default> Default for [T; $len] { fn default() -> Self { from_fn(|_| T::default()) } })* };
}
defaults!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

macro_rules! equal_as_slices {
    ($($left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, const N: usize> PartialEq<$right> for $left { fn eq(&self, other: &$right) -> bool { <[T] as PartialEq<[U]>>::eq(self, other) } }
    )*};
}
equal_as_slices!([T; N], [U; N]; [T; N], [U]; [T; N], &[U]; [T; N], &mut [U]; [T], [U; N]; &[T], [U; N]; &mut [T], [U; N];);
impl<T: Eq, const N: usize> Eq for [T; N] {}
impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { <[T] as PartialOrd>::partial_cmp(self, other) } }
impl<T: Ord, const N: usize> Ord for [T; N] { fn cmp(&self, other: &Self) -> Ordering { <[T] as Ord>::cmp(self, other) } }

#[derive(Clone, Copy, Debug)]
pub struct TryFromSliceError(());
display_text!(TryFromSliceError => "could not convert slice to array");
impl From<Infallible> for TryFromSliceError { fn from(never: Infallible) -> Self { match never {} } }

macro_rules! from_slices {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$items:ident| $array:expr;)*) => {$(
        impl<$($generics)*, const N: usize> TryFrom<$from> for $to {
            type Error = TryFromSliceError;
            fn try_from($items: $from) -> Result<Self, TryFromSliceError> { if $items.len() == N { Ok($array) } else { Err(TryFromSliceError(())) } }
        }
    )*};
}
from_slices! {
    [T: Copy] &[T] => [T; N], |items| from_fn(|index| items[index]);
    [T: Copy] &mut [T] => [T; N], |items| from_fn(|index| items[index]);
    ['a, T] &'a [T] => &'a [T; N], |items| items.first_chunk().unwrap();
    ['a, T] &'a mut [T] => &'a mut [T; N], |items| items.first_chunk_mut().unwrap();
}
