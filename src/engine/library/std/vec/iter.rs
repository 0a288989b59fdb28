//! The iterators that move elements out of a vector.

use super::buffer::Buffer;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;
use crate::marker::PhantomData;
use crate::ops::Range;
use crate::ptr::NonNull;
use crate::{intrinsics, slice};

pub struct IntoIter<T> {
    buf: Buffer<T>,
    start: usize,
    end: usize,
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> {
        let (first, end, capacity) = self.into_raw_parts();
        IntoIter { buf: Buffer::from_parts(first, capacity), start: 0, end }
    }
}
impl<'a, T> IntoIterator for &'a Vec<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;
    fn into_iter(self) -> slice::Iter<'a, T> { self.as_slice().iter() }
}
impl<'a, T> IntoIterator for &'a mut Vec<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;
    fn into_iter(self) -> slice::IterMut<'a, T> { self.as_mut_slice().iter_mut() }
}

impl<T> IntoIter<T> {
    pub fn as_slice(&self) -> &[T] { unsafe { &*self.buf.span(self.start, self.end) } }
    pub fn as_mut_slice(&mut self) -> &mut [T] { unsafe { &mut *self.buf.span(self.start, self.end) } }
}
impl<T> Iterator for IntoIter<T> {
    type Item = T;
    fn is_counted(&self) -> bool { true }
    fn next(&mut self) -> Option<T> {
        if self.start == self.end { return None; }
        self.start += 1;
        Some(intrinsics::read(self.buf.at(self.start - 1)))
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (self.end - self.start, Some(self.end - self.start)) }
}
impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        if self.start == self.end { return None; }
        self.end -= 1;
        Some(intrinsics::read(self.buf.at(self.end)))
    }
}
impl<T> ExactSizeIterator for IntoIter<T> {}
impl<T> FusedIterator for IntoIter<T> {}
impl<T> AsRef<[T]> for IntoIter<T> { fn as_ref(&self) -> &[T] { self.as_slice() } }
impl<T: Clone> Clone for IntoIter<T> { fn clone(&self) -> Self { self.as_slice().to_vec().into_iter() } }
impl<T> Default for IntoIter<T> { fn default() -> Self { Vec::new().into_iter() } }
impl<T: Debug> Debug for IntoIter<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("IntoIter").field(&self.as_slice()).finish() }
}
unsafe impl<#[may_dangle] T> Drop for IntoIter<T> { fn drop(&mut self) { intrinsics::drop_in_place(self.as_mut_slice()) } }

/// While it lives the vector ends at the drained range, so leaking it leaks the tail and nothing worse.
pub struct Drain<'a, T: 'a> {
    vec: NonNull<Vec<T>>,
    left: Range<usize>,
    tail: Range<usize>,
    borrow: PhantomData<&'a T>,
}

impl<'a, T> Drain<'a, T> {
    pub(super) fn new(vec: &'a mut Vec<T>, range: Range<usize>) -> Self {
        let tail = range.end..vec.len;
        vec.len = range.start;
        Drain { vec: NonNull::from(vec), left: range, tail, borrow: PhantomData }
    }
    fn buffer(&self) -> &Buffer<T> { unsafe { &self.vec.as_ref().buf } }
    pub fn as_slice(&self) -> &[T] { unsafe { &*self.buffer().span(self.left.start, self.left.end) } }
    /// Ends the drain with no elements left, and takes the tail out of the vector.
    fn take_tail(&mut self) -> Vec<T> {
        let len = self.tail.len();
        let buf = Buffer::new(len);
        intrinsics::copy(self.buffer().at(self.tail.start), buf.at(0), len);
        self.tail = 0..0;
        self.left = 0..0;
        Vec { buf, len }
    }
}
impl<T> Iterator for Drain<'_, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.left.next().map(|index| intrinsics::read(self.buffer().at(index))) }
    fn size_hint(&self) -> (usize, Option<usize>) { self.left.size_hint() }
}
impl<T> DoubleEndedIterator for Drain<'_, T> {
    fn next_back(&mut self) -> Option<T> { self.left.next_back().map(|index| intrinsics::read(self.buffer().at(index))) }
}
impl<T> ExactSizeIterator for Drain<'_, T> {}
impl<T> FusedIterator for Drain<'_, T> {}
impl<'a, T> AsRef<[T]> for Drain<'a, T> { fn as_ref(&self) -> &[T] { self.as_slice() } }
impl<T: Debug> Debug for Drain<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("Drain").field(&self.as_slice()).finish() }
}
unsafe impl<T: Send> Send for Drain<'_, T> {}
unsafe impl<T: Sync> Sync for Drain<'_, T> {}

/// Moves the tail back, even if a drained element's destructor panics.
struct CloseGap<'a, T>(&'a mut Vec<T>, Range<usize>);
impl<T> Drop for CloseGap<'_, T> {
    fn drop(&mut self) {
        intrinsics::copy(self.0.buf.at(self.1.start), self.0.buf.at(self.0.len), self.1.len());
        self.0.len += self.1.len();
    }
}
impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        let gap = CloseGap(unsafe { self.vec.as_mut() }, self.tail.clone());
        intrinsics::drop_in_place(gap.0.buf.span(self.left.start, self.left.end));
    }
}

pub struct Splice<'a, I: Iterator + 'a> {
    pub(super) drain: Drain<'a, I::Item>,
    pub(super) replacement: I,
}

impl<I: Iterator> Iterator for Splice<'_, I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.drain.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.drain.size_hint() }
}
impl<I: Iterator> DoubleEndedIterator for Splice<'_, I> { fn next_back(&mut self) -> Option<I::Item> { self.drain.next_back() } }
impl<I: Iterator> ExactSizeIterator for Splice<'_, I> {}
impl<'a, I: Debug + Iterator + 'a> Debug for Splice<'a, I> where I::Item: Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splice").field("drain", &self.drain).field("replace_with", &self.replacement).finish()
    }
}
impl<I: Iterator> Drop for Splice<'_, I> {
    fn drop(&mut self) {
        for _ in &mut self.drain {}
        let mut tail = self.drain.take_tail();
        let vec = unsafe { self.drain.vec.as_mut() };
        vec.extend(&mut self.replacement);
        vec.append(&mut tail);
    }
}

pub struct ExtractIf<'a, T, F> {
    pub(super) vec: &'a mut Vec<T>,
    pub(super) unvisited: Range<usize>,
    pub(super) filter: F,
}

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;
    fn next(&mut self) -> Option<T> {
        while self.unvisited.start < self.unvisited.end {
            if (self.filter)(&mut self.vec[self.unvisited.start]) {
                self.unvisited.end -= 1;
                return Some(self.vec.remove(self.unvisited.start));
            }
            self.unvisited.start += 1;
        }
        None
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, Some(self.unvisited.len())) }
}
impl<T: Debug, F> Debug for ExtractIf<'_, T, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("ExtractIf").finish_non_exhaustive() }
}
impl<T, F> Drop for ExtractIf<'_, T, F> { fn drop(&mut self) {} }
