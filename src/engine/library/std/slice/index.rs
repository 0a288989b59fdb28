//! Indexing of slices and of `str`.

use super::span;
use crate::fmt::{self, Display, Formatter};
use crate::ops::{Bound, Index, IndexMut, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

pub unsafe trait SliceIndex<T: ?Sized> {
    type Output: ?Sized;
    #[unstable]
    fn find_in(self, whole: &T) -> Option<*mut Self::Output>;
    /// Panics where `find_in` gives `None`.
    #[unstable]
    fn locate_in(self, whole: &T) -> *mut Self::Output;
}

unsafe impl<T> SliceIndex<[T]> for usize {
    type Output = T;
    fn find_in(self, whole: &[T]) -> Option<*mut T> { if self < whole.len() { Some(&raw const whole[self] as *mut T) } else { None } }
    fn locate_in(self, whole: &[T]) -> *mut T { &raw const whole[self] as *mut T }
}

fn ends(range: impl RangeBounds<usize>, len: usize) -> (usize, usize) {
    let start = match range.start_bound() { Bound::Included(n) => *n, Bound::Excluded(n) => n.saturating_add(1), Bound::Unbounded => 0 };
    (start, match range.end_bound() { Bound::Included(n) => n.saturating_add(1), Bound::Excluded(n) => *n, Bound::Unbounded => len })
}

/// The indices that `bounds` selects among `len` elements. Panics if they do not all exist.
pub(crate) fn range(bounds: impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let inclusive = matches!(bounds.end_bound(), Bound::Included(_));
    let (start, end) = ends(bounds, len);
    if start > len { panic!("range start index {start} out of range for slice of length {len}") }
    if end > len { panic!("range end index {} out of range for slice of length {len}", end - inclusive as usize) }
    if start > end { panic!("slice index starts at {start} but ends at {end}") }
    start..end
}

fn find_elements<T>(bounds: impl RangeBounds<usize>, whole: &[T]) -> Option<*mut [T]> {
    let (start, end) = ends(bounds, whole.len());
    if start <= end && end <= whole.len() { Some(span(whole, start, end)) } else { None }
}

fn locate_elements<T>(bounds: impl RangeBounds<usize>, whole: &[T]) -> *mut [T] {
    let Range { start, end } = range(bounds, whole.len());
    span(whole, start, end)
}

fn find_text((start, end): (usize, usize), whole: &str) -> Option<*mut str> {
    if start <= end && whole.is_char_boundary(start) && whole.is_char_boundary(end) { Some(span(whole.as_bytes(), start, end) as *mut str) } else { None }
}

fn locate_text((start, end): (usize, usize), whole: &str) -> *mut str {
    if let Some(found) = find_text((start, end), whole) { return found; }
    if start > whole.len() { panic!("start byte index {start} is out of bounds of `{whole}`") }
    if end > whole.len() { panic!("end byte index {end} is out of bounds of `{whole}`") }
    if start > end { panic!("begin > end ({start} > {end}) when slicing `{whole}`") }
    let (side, index) = if whole.is_char_boundary(start) { ("end", end) } else { ("start", start) };
    let around = whole.floor_char_boundary(index)..whole.ceil_char_boundary(index);
    let c = whole.part(around.start, around.end).chars().next().unwrap();
    panic!("{side} byte index {index} is not a char boundary; it is inside {c:?} (bytes {around:?}) of `{whole}`")
}

macro_rules! ranges {
    ($($range:ty),*) => {$(
        unsafe impl<T> SliceIndex<[T]> for $range {
            type Output = [T];
            fn find_in(self, whole: &[T]) -> Option<*mut [T]> { find_elements(self, whole) }
            fn locate_in(self, whole: &[T]) -> *mut [T] { locate_elements(self, whole) }
        }
        unsafe impl SliceIndex<str> for $range {
            type Output = str;
            fn find_in(self, whole: &str) -> Option<*mut str> { find_text(ends(self, whole.len()), whole) }
            fn locate_in(self, whole: &str) -> *mut str { locate_text(ends(self, whole.len()), whole) }
        }
    )*};
}
ranges!(Range<usize>, RangeFrom<usize>, RangeTo<usize>, RangeFull, RangeInclusive<usize>, RangeToInclusive<usize>, (Bound<usize>, Bound<usize>));

fn unchecked<T: ?Sized>(found: Option<*mut T>) -> *mut T {
    match found { Some(pointer) => pointer, None => crate::intrinsics::undefined_behavior("`get_unchecked` out of bounds") }
}

macro_rules! indexing {
    ($([$($T:ident)?] $whole:ty),*) => {$(
        impl<$($T)?> $whole {
            pub fn get<I: SliceIndex<$whole>>(&self, index: I) -> Option<&I::Output> { Some(unsafe { &*index.find_in(self)? }) }
            pub fn get_mut<I: SliceIndex<$whole>>(&mut self, index: I) -> Option<&mut I::Output> { Some(unsafe { &mut *index.find_in(self)? }) }
            pub unsafe fn get_unchecked<I: SliceIndex<$whole>>(&self, index: I) -> &I::Output { &*unchecked(index.find_in(self)) }
            pub unsafe fn get_unchecked_mut<I: SliceIndex<$whole>>(&mut self, index: I) -> &mut I::Output { &mut *unchecked(index.find_in(self)) }
        }
        impl<$($T,)? I: SliceIndex<$whole>> Index<I> for $whole {
            type Output = I::Output;
            fn index(&self, index: I) -> &I::Output { unsafe { &*index.locate_in(self) } }
        }
        impl<$($T,)? I: SliceIndex<$whole>> IndexMut<I> for $whole {
            fn index_mut(&mut self, index: I) -> &mut I::Output { unsafe { &mut *index.locate_in(self) } }
        }
    )*};
}
indexing!([T] [T], [] str);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError { IndexOutOfBounds, OverlappingIndices }
impl Display for GetDisjointMutError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self { Self::IndexOutOfBounds => "an index is out of bounds", Self::OverlappingIndices => "there were overlapping indices" })
    }
}
impl crate::error::Error for GetDisjointMutError {}

#[unstable]
pub trait GetDisjointMutIndex: Clone { fn covered(&self) -> (usize, usize); }
impl GetDisjointMutIndex for usize { fn covered(&self) -> (usize, usize) { (*self, self.saturating_add(1)) } }
impl GetDisjointMutIndex for Range<usize> { fn covered(&self) -> (usize, usize) { (self.start, self.end) } }
impl GetDisjointMutIndex for RangeInclusive<usize> { fn covered(&self) -> (usize, usize) { ends(self.clone(), 0) } }

impl<T> [T] {
    pub fn get_disjoint_mut<I: GetDisjointMutIndex + SliceIndex<Self>, const N: usize>(&mut self, indices: [I; N]) -> Result<[&mut I::Output; N], GetDisjointMutError> {
        for (count, (start, end)) in indices.iter().map(I::covered).enumerate() {
            if start > end || end > self.len() { return Err(GetDisjointMutError::IndexOutOfBounds); }
            if indices.iter().take(count).map(I::covered).any(|other| start < other.1 && other.0 < end) { return Err(GetDisjointMutError::OverlappingIndices); }
        }
        Ok(unsafe { self.get_disjoint_unchecked_mut(indices) })
    }
    pub unsafe fn get_disjoint_unchecked_mut<I: GetDisjointMutIndex + SliceIndex<Self>, const N: usize>(&mut self, indices: [I; N]) -> [&mut I::Output; N] {
        indices.map(|index| &mut *unchecked(index.find_in(self)))
    }
}
