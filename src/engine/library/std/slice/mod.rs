//! Slices.

mod chunks;
mod index;
mod iter;
mod join;
mod sort;
mod split;

pub use self::chunks::{ArrayWindows, Chunks, ChunksExact, ChunksExactMut, ChunksMut, RChunks, RChunksMut, Windows};
pub(crate) use self::index::range;
pub use self::index::{GetDisjointMutError, SliceIndex};
pub use self::iter::{Iter, IterMut};
pub use self::join::{Concat, Join};
pub use self::split::*;
use crate::cmp::Ordering;
use crate::intrinsics::{self, offset, slice_from_parts};
use crate::ops::{Range, RangeBounds};

pub const unsafe fn from_raw_parts<'a, T>(data: *const T, len: usize) -> &'a [T] { &*slice_from_parts(data, len) }
pub const unsafe fn from_raw_parts_mut<'a, T>(data: *mut T, len: usize) -> &'a mut [T] { &mut *slice_from_parts(data, len) }
pub const fn from_ref<T>(s: &T) -> &[T] { unsafe { &*slice_from_parts(s, 1) } }
pub const fn from_mut<T>(s: &mut T) -> &mut [T] { unsafe { &mut *slice_from_parts(s, 1) } }

/// The elements `start..end`, which the caller has checked.
const fn span<T>(items: *const [T], start: usize, end: usize) -> *mut [T] { slice_from_parts(offset(items as *const T, start as isize), end - start) }

impl<T> [T] {
    pub(crate) const fn part(&self, start: usize, end: usize) -> &[T] { unsafe { &*span(self, start, end) } }
    pub(crate) const fn part_mut(&mut self, start: usize, end: usize) -> &mut [T] { unsafe { &mut *span(self, start, end) } }

    pub const fn len(&self) -> usize { intrinsics::slice_len(self) }
    pub const fn is_empty(&self) -> bool { intrinsics::slice_len(self) == 0 }
    pub const fn as_ptr(&self) -> *const T { self as *const [T] as *const T }
    pub const fn as_mut_ptr(&mut self) -> *mut T { self as *mut [T] as *mut T }
    pub const fn as_ptr_range(&self) -> Range<*const T> { self.as_ptr()..offset(self.as_ptr(), self.len() as isize).cast_const() }
    pub const fn as_mut_ptr_range(&mut self) -> Range<*mut T> { self.as_mut_ptr()..offset(self.as_ptr(), self.len() as isize) }
    pub unsafe fn align_to<U>(&self) -> (&[T], &[U], &[T]) { intrinsics::unsupported("viewing memory at another type") }
    pub unsafe fn align_to_mut<U>(&mut self) -> (&mut [T], &mut [U], &mut [T]) { intrinsics::unsupported("viewing memory at another type") }

    pub const fn first(&self) -> Option<&T> { if let [first, ..] = self { Some(first) } else { None } }
    pub const fn first_mut(&mut self) -> Option<&mut T> { if let [first, ..] = self { Some(first) } else { None } }
    pub const fn last(&self) -> Option<&T> { if let [.., last] = self { Some(last) } else { None } }
    pub const fn last_mut(&mut self) -> Option<&mut T> { if let [.., last] = self { Some(last) } else { None } }
    pub const fn split_first(&self) -> Option<(&T, &[T])> { if let [first, rest @ ..] = self { Some((first, rest)) } else { None } }
    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> { if let [first, rest @ ..] = self { Some((first, rest)) } else { None } }
    pub const fn split_last(&self) -> Option<(&T, &[T])> { if let [rest @ .., last] = self { Some((last, rest)) } else { None } }
    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> { if let [rest @ .., last] = self { Some((last, rest)) } else { None } }
    pub const fn split_at(&self, mid: usize) -> (&[T], &[T]) { self.split_at_checked(mid).expect("mid > len") }
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut [T], &mut [T]) { self.split_at_mut_checked(mid).expect("mid > len") }
    pub const fn split_at_checked(&self, mid: usize) -> Option<(&[T], &[T])> { if mid <= self.len() { Some(unsafe { self.split_at_unchecked(mid) }) } else { None } }
    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut [T], &mut [T])> { if mid <= self.len() { Some(unsafe { self.split_at_mut_unchecked(mid) }) } else { None } }
    pub const unsafe fn split_at_unchecked(&self, mid: usize) -> (&[T], &[T]) { (self.part(0, mid), self.part(mid, self.len())) }
    pub const unsafe fn split_at_mut_unchecked(&mut self, mid: usize) -> (&mut [T], &mut [T]) { (&mut *span(self, 0, mid), &mut *span(self, mid, self.len())) }
    pub fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let [first, rest @ ..] = *self else { return None };
        *self = rest;
        Some(first)
    }
    pub fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let [rest @ .., last] = *self else { return None };
        *self = rest;
        Some(last)
    }
    pub fn split_off_first_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        let [first, rest @ ..] = (unsafe { &mut *(*self as *mut [T]) }) else { return None };
        *self = rest;
        Some(first)
    }
    pub fn split_off_last_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        let [rest @ .., last] = (unsafe { &mut *(*self as *mut [T]) }) else { return None };
        *self = rest;
        Some(last)
    }

    pub const fn as_array<const N: usize>(&self) -> Option<&[T; N]> { if self.len() == N { self.first_chunk() } else { None } }
    pub const fn as_mut_array<const N: usize>(&mut self) -> Option<&mut [T; N]> { if self.len() == N { self.first_chunk_mut() } else { None } }
    pub const fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> { if self.len() < N { None } else { Some(unsafe { &*(self.as_ptr() as *const [T; N]) }) } }
    pub const fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> { if self.len() < N { None } else { Some(unsafe { &mut *(self.as_mut_ptr() as *mut [T; N]) }) } }
    pub const fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> { self.part(self.len().saturating_sub(N), self.len()).first_chunk() }
    pub const fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> { self.part_mut(self.len().saturating_sub(N), self.len()).first_chunk_mut() }
    pub const fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> { match self.first_chunk() { Some(chunk) => Some((chunk, self.part(N, self.len()))), None => None } }
    pub const fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])> { match self.last_chunk() { Some(chunk) => Some((self.part(0, self.len() - N), chunk)), None => None } }
    pub const fn split_first_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T; N], &mut [T])> {
        match self.split_at_mut_checked(N) { Some((chunk, rest)) => Some((chunk.first_chunk_mut().unwrap(), rest)), None => None }
    }
    pub const fn split_last_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T], &mut [T; N])> {
        let (rest, chunk) = self.split_at_mut(self.len().saturating_sub(N));
        match chunk.first_chunk_mut() { Some(chunk) => Some((rest, chunk)), None => None }
    }
    pub const fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]) {
        assert!(N != 0, "chunk size must be non-zero");
        (unsafe { from_raw_parts(self.as_ptr().cast(), self.len() / N) }, self.part(self.len() / N * N, self.len()))
    }
    pub const fn as_chunks_mut<const N: usize>(&mut self) -> (&mut [[T; N]], &mut [T]) {
        let (chunks, rest) = self.as_chunks::<N>();
        unsafe { (&mut *(chunks as *const [[T; N]]).cast_mut(), &mut *(rest as *const [T]).cast_mut()) }
    }

    pub fn contains(&self, x: &T) -> bool where T: PartialEq { self.iter().any(|item| *item == *x) }
    pub fn starts_with(&self, needle: &[T]) -> bool where T: PartialEq { needle.len() <= self.len() && *needle == *self.part(0, needle.len()) }
    pub fn ends_with(&self, needle: &[T]) -> bool where T: PartialEq { needle.len() <= self.len() && *needle == *self.part(self.len() - needle.len(), self.len()) }
    pub fn strip_prefix<P: SlicePattern<Item = T> + ?Sized>(&self, prefix: &P) -> Option<&[T]> where T: PartialEq {
        self.starts_with(prefix.elements()).then(|| self.part(prefix.elements().len(), self.len()))
    }
    pub fn strip_suffix<P: SlicePattern<Item = T> + ?Sized>(&self, suffix: &P) -> Option<&[T]> where T: PartialEq {
        self.ends_with(suffix.elements()).then(|| self.part(0, self.len() - suffix.elements().len()))
    }

    pub const fn swap(&mut self, a: usize, b: usize) { unsafe { crate::ptr::swap(&raw mut self[a], &raw mut self[b]) } }
    pub const fn reverse(&mut self) {
        let (mut low, mut high) = (0, self.len());
        while low + 1 < high { high -= 1; self.swap(low, high); low += 1; }
    }
    pub const fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        self.part_mut(0, mid).reverse();
        self.part_mut(mid, self.len()).reverse();
        self.reverse();
    }
    pub const fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k)
    }
    pub fn fill(&mut self, value: T) where T: Clone {
        let [rest @ .., last] = self else { return };
        for item in rest { T::clone_from(item, &value); }
        *last = value;
    }
    pub fn fill_with<F: FnMut() -> T>(&mut self, mut f: F) { for item in self { *item = f(); } }
    pub fn clone_from_slice(&mut self, src: &[T]) where T: Clone {
        assert!(self.len() == src.len(), "destination and source slices have different lengths");
        for index in 0..src.len() { T::clone_from(&mut self[index], &src[index]); }
    }
    pub const fn copy_from_slice(&mut self, src: &[T]) where T: Copy {
        assert!(self.len() == src.len(), "copy_from_slice: source slice length ({}) does not match destination slice length ({})", src.len(), self.len());
        intrinsics::copy(src.as_ptr(), self.as_mut_ptr(), src.len())
    }
    pub fn copy_within<R: RangeBounds<usize>>(&mut self, src: R, dest: usize) where T: Copy {
        let src = range(src, self.len());
        assert!(dest <= self.len() - src.len(), "dest is out of bounds");
        intrinsics::copy(offset(self.as_ptr(), src.start as isize), offset(self.as_ptr(), dest as isize), src.len())
    }
    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        unsafe { crate::ptr::swap_nonoverlapping(self.as_mut_ptr(), other.as_mut_ptr(), other.len()) }
    }

    pub fn to_vec(&self) -> Vec<T> where T: Clone {
        let mut items = Vec::with_capacity(self.len());
        items.extend_from_slice(self);
        items
    }
    pub fn into_vec(self: Box<Self>) -> Vec<T> { Vec::from(self) }
    pub fn repeat(&self, n: usize) -> Vec<T> where T: Copy {
        let mut items = Vec::with_capacity(self.len().checked_mul(n).expect("capacity overflow"));
        for _ in 0..n { items.extend_from_slice(self); }
        items
    }
}

impl<T, const N: usize> [[T; N]] {
    pub const fn as_flattened(&self) -> &[T] { unsafe { from_raw_parts(self.as_ptr() as *const T, self.len() * N) } }
    pub const fn as_flattened_mut(&mut self) -> &mut [T] { unsafe { from_raw_parts_mut(self.as_mut_ptr() as *mut T, self.len() * N) } }
}

#[unstable]
pub trait SlicePattern { type Item; fn elements(&self) -> &[Self::Item]; }
impl<T> SlicePattern for [T] { type Item = T; fn elements(&self) -> &[T] { self } }
impl<T, const N: usize> SlicePattern for [T; N] { type Item = T; fn elements(&self) -> &[T] { self } }

impl<T> AsRef<[T]> for [T] { fn as_ref(&self) -> &[T] { self } }
impl<T> AsMut<[T]> for [T] { fn as_mut(&mut self) -> &mut [T] { self } }
impl<T> Default for &[T] { fn default() -> Self { &[] } }
impl<T> Default for &mut [T] { fn default() -> Self { &mut [] } }

impl<T: PartialEq<U>, U> PartialEq<[U]> for [T] {
    fn eq(&self, other: &[U]) -> bool {
        let (len, mut index) = (self.len(), 0);
        if len != other.len() { return false; }
        while index < len && self[index] == other[index] { index += 1; }
        index == len
    }
}
impl<T: Eq> Eq for [T] {}
impl<T: PartialOrd> PartialOrd for [T] { fn partial_cmp(&self, other: &[T]) -> Option<Ordering> { Iterator::partial_cmp(self.iter(), other) } }
impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        let (len, mut index) = (self.len().min(other.len()), 0);
        while index < len {
            match T::cmp(&self[index], &other[index]) { Ordering::Equal => index += 1, decided => return decided }
        }
        Ord::cmp(&self.len(), &other.len())
    }
}
