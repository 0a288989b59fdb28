//! Iteration over the parts of a slice that a predicate separates.

use super::chunks::Cut;
use crate::fmt::Debug;

macro_rules! splits {
    ($($split:ident $chunk_by:ident [$($mutable:ident)?];)*) => {$(
        pub struct $split<'a, T: 'a, P: FnMut(&T) -> bool> { v: &'a $($mutable)? [T], pred: P, finished: bool }
        pub struct $chunk_by<'a, T: 'a, P> { slice: &'a $($mutable)? [T], predicate: P }
        impl<'a, T, P: FnMut(&T) -> bool> $split<'a, T, P> {
            fn finish(&mut self) -> Option<&'a $($mutable)? [T]> { if crate::mem::replace(&mut self.finished, true) { None } else { Some(self.v.cut_front(self.v.len())) } }
        }
        iterator! {
            ['a, T, P: FnMut(&T) -> bool] $split<'a, T, P> => &'a $($mutable)? [T], |it| {
                let Some(index) = it.v.iter().position(|item| (it.pred)(item)) else { return it.finish() };
                let part = it.v.cut_front(index);
                it.v.cut_front(1);
                Some(part)
            };
            ['a, T, P: FnMut(&T, &T) -> bool] $chunk_by<'a, T, P> => &'a $($mutable)? [T], |it| {
                let mut len = 1;
                while len < it.slice.len() && (it.predicate)(&it.slice[len - 1], &it.slice[len]) { len += 1; }
                if it.slice.is_empty() { None } else { Some(it.slice.cut_front(len)) }
            };
        }
        double_ended! {
            ['a, T, P: FnMut(&T) -> bool] $split<'a, T, P>, |it| {
                let Some(index) = it.v.iter().rposition(|item| (it.pred)(item)) else { return it.finish() };
                let part = it.v.cut_back(it.v.len() - index - 1);
                it.v.cut_back(1);
                Some(part)
            };
            ['a, T, P: FnMut(&T, &T) -> bool] $chunk_by<'a, T, P>, |it| {
                let mut start = it.slice.len().checked_sub(1)?;
                while start > 0 && (it.predicate)(&it.slice[start - 1], &it.slice[start]) { start -= 1; }
                Some(it.slice.cut_back(it.slice.len() - start))
            };
        }
        debug_struct! {
            ['a, T: Debug, P: FnMut(&T) -> bool] $split['a, T, P] { v, finished }
            ['a, T: Debug, P] $chunk_by['a, T, P] { slice }
        }
    )*};
}
splits!(Split ChunkBy []; SplitMut ChunkByMut [mut];);

pub struct SplitInclusive<'a, T: 'a, P: FnMut(&T) -> bool> { v: &'a [T], pred: P }
pub struct RSplit<'a, T: 'a, P: FnMut(&T) -> bool> { inner: Split<'a, T, P> }
pub struct SplitN<'a, T: 'a, P: FnMut(&T) -> bool> { inner: Split<'a, T, P>, count: usize }
pub struct RSplitN<'a, T: 'a, P: FnMut(&T) -> bool> { inner: Split<'a, T, P>, count: usize }

iterator! {
    ['a, T, P: FnMut(&T) -> bool] SplitInclusive<'a, T, P> => &'a [T], |it| {
        let last = it.v.iter().position(|item| (it.pred)(item)).or(it.v.len().checked_sub(1))?;
        Some(it.v.cut_front(last + 1))
    };
    ['a, T, P: FnMut(&T) -> bool] RSplit<'a, T, P> => &'a [T], |it| it.inner.next_back();
    ['a, T, P: FnMut(&T) -> bool] SplitN<'a, T, P> => &'a [T], |it| {
        it.count = it.count.checked_sub(1)?;
        if it.count == 0 { it.inner.finish() } else { it.inner.next() }
    };
    ['a, T, P: FnMut(&T) -> bool] RSplitN<'a, T, P> => &'a [T], |it| {
        it.count = it.count.checked_sub(1)?;
        if it.count == 0 { it.inner.finish() } else { it.inner.next_back() }
    };
}
double_ended! { ['a, T, P: FnMut(&T) -> bool] RSplit<'a, T, P>, |it| it.inner.next(); }
clone_struct! { ['a, T, P: Clone + FnMut(&T) -> bool] Split['a, T, P] { v, pred, finished } }

impl<T> [T] {
    pub fn split<F: FnMut(&T) -> bool>(&self, pred: F) -> Split<'_, T, F> { Split { v: self, pred, finished: false } }
    pub fn split_mut<F: FnMut(&T) -> bool>(&mut self, pred: F) -> SplitMut<'_, T, F> { SplitMut { v: self, pred, finished: false } }
    pub fn split_inclusive<F: FnMut(&T) -> bool>(&self, pred: F) -> SplitInclusive<'_, T, F> { SplitInclusive { v: self, pred } }
    pub fn rsplit<F: FnMut(&T) -> bool>(&self, pred: F) -> RSplit<'_, T, F> { RSplit { inner: self.split(pred) } }
    pub fn splitn<F: FnMut(&T) -> bool>(&self, n: usize, pred: F) -> SplitN<'_, T, F> { SplitN { inner: self.split(pred), count: n } }
    pub fn rsplitn<F: FnMut(&T) -> bool>(&self, n: usize, pred: F) -> RSplitN<'_, T, F> { RSplitN { inner: self.split(pred), count: n } }
    pub const fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, pred: F) -> ChunkBy<'_, T, F> { ChunkBy { slice: self, predicate: pred } }
    pub const fn chunk_by_mut<F: FnMut(&T, &T) -> bool>(&mut self, pred: F) -> ChunkByMut<'_, T, F> { ChunkByMut { slice: self, predicate: pred } }
}
