//! Iteration over the parts of a slice that a predicate separates.

use super::chunks::Cut;
use crate::fmt::Debug;
use crate::iter::count_down;
use crate::mem;

macro_rules! splits {
    ($([$($mutable:ident)?]
        $Split:ident $split:ident, $Inclusive:ident $inclusive:ident, $RSplit:ident $rsplit:ident,
        $SplitN:ident $splitn:ident, $RSplitN:ident $rsplitn:ident, $ChunkBy:ident $chunk_by:ident;
    )*) => {$(
        pub struct $Split<'a, T: 'a, P: FnMut(&T) -> bool> { v: &'a $($mutable)? [T], pred: P, finished: bool }
        pub struct $Inclusive<'a, T: 'a, P: FnMut(&T) -> bool> { v: &'a $($mutable)? [T], pred: P }
        pub struct $RSplit<'a, T: 'a, P: FnMut(&T) -> bool> { inner: $Split<'a, T, P> }
        pub struct $SplitN<'a, T: 'a, P: FnMut(&T) -> bool> { inner: $Split<'a, T, P>, count: usize }
        pub struct $RSplitN<'a, T: 'a, P: FnMut(&T) -> bool> { inner: $Split<'a, T, P>, count: usize }
        pub struct $ChunkBy<'a, T: 'a, P> { slice: &'a $($mutable)? [T], predicate: P }

        impl<T> [T] {
            pub fn $split<F: FnMut(&T) -> bool>(&$($mutable)? self, pred: F) -> $Split<'_, T, F> { $Split { v: self, pred, finished: false } }
            pub fn $inclusive<F: FnMut(&T) -> bool>(&$($mutable)? self, pred: F) -> $Inclusive<'_, T, F> { $Inclusive { v: self, pred } }
            pub fn $rsplit<F: FnMut(&T) -> bool>(&$($mutable)? self, pred: F) -> $RSplit<'_, T, F> { $RSplit { inner: self.$split(pred) } }
            pub fn $splitn<F: FnMut(&T) -> bool>(&$($mutable)? self, n: usize, pred: F) -> $SplitN<'_, T, F> { $SplitN { inner: self.$split(pred), count: n } }
            pub fn $rsplitn<F: FnMut(&T) -> bool>(&$($mutable)? self, n: usize, pred: F) -> $RSplitN<'_, T, F> { $RSplitN { inner: self.$split(pred), count: n } }
            pub fn $chunk_by<F: FnMut(&T, &T) -> bool>(&$($mutable)? self, pred: F) -> $ChunkBy<'_, T, F> { $ChunkBy { slice: self, predicate: pred } }
        }
        impl<'a, T, P: FnMut(&T) -> bool> $Split<'a, T, P> {
            fn finish(&mut self) -> Option<&'a $($mutable)? [T]> { if mem::replace(&mut self.finished, true) { None } else { Some(mem::take(&mut self.v)) } }
        }
        iterator! {
            ['a, T, P: FnMut(&T) -> bool] $Split<'a, T, P> => &'a $($mutable)? [T], |it| {
                let Some(index) = it.v.iter().position(&mut it.pred) else { return it.finish() };
                let part = it.v.cut_front(index);
                it.v.cut_front(1);
                Some(part)
            };
            ['a, T, P: FnMut(&T) -> bool] $Inclusive<'a, T, P> => &'a $($mutable)? [T], |it| {
                let last = it.v.iter().position(&mut it.pred).or(it.v.len().checked_sub(1))?;
                Some(it.v.cut_front(last + 1))
            };
            ['a, T, P: FnMut(&T) -> bool] $RSplit<'a, T, P> => &'a $($mutable)? [T], |it| it.inner.next_back();
            ['a, T, P: FnMut(&T) -> bool] $SplitN<'a, T, P> => &'a $($mutable)? [T], |it| if count_down(&mut it.count)? { it.inner.finish() } else { it.inner.next() };
            ['a, T, P: FnMut(&T) -> bool] $RSplitN<'a, T, P> => &'a $($mutable)? [T], |it| if count_down(&mut it.count)? { it.inner.finish() } else { it.inner.next_back() };
            ['a, T, P: FnMut(&T, &T) -> bool] $ChunkBy<'a, T, P> => &'a $($mutable)? [T], |it| {
                let mut len = 1;
                while len < it.slice.len() && (it.predicate)(&it.slice[len - 1], &it.slice[len]) { len += 1; }
                if it.slice.is_empty() { None } else { Some(it.slice.cut_front(len)) }
            };
        }
        double_ended! {
            ['a, T, P: FnMut(&T) -> bool] $Split<'a, T, P>, |it| {
                let Some(index) = it.v.iter().rposition(&mut it.pred) else { return it.finish() };
                let len = it.v.len() - index - 1;
                let part = it.v.cut_back(len);
                it.v.cut_back(1);
                Some(part)
            };
            ['a, T, P: FnMut(&T) -> bool] $Inclusive<'a, T, P>, |it| {
                let len = it.v.len() - it.v.split_last()?.1.iter().rposition(&mut it.pred).map_or(0, |index| index + 1);
                Some(it.v.cut_back(len))
            };
            ['a, T, P: FnMut(&T) -> bool] $RSplit<'a, T, P>, |it| it.inner.next();
            ['a, T, P: FnMut(&T, &T) -> bool] $ChunkBy<'a, T, P>, |it| {
                let mut start = it.slice.len().checked_sub(1)?;
                while start > 0 && (it.predicate)(&it.slice[start - 1], &it.slice[start]) { start -= 1; }
                Some(it.slice.cut_back(it.slice.len() - start))
            };
        }
        debug_struct! {
            ['a, T: Debug, P: FnMut(&T) -> bool] $Split['a, T, P] { v, finished }
            ['a, T: Debug, P: FnMut(&T) -> bool] $Inclusive['a, T, P] { v }
            ['a, T: Debug, P: FnMut(&T) -> bool] $RSplit['a, T, P] { inner }
            ['a, T: Debug, P: FnMut(&T) -> bool] $SplitN['a, T, P] { inner }
            ['a, T: Debug, P: FnMut(&T) -> bool] $RSplitN['a, T, P] { inner }
            ['a, T: Debug, P] $ChunkBy['a, T, P] { slice }
        }
    )*};
}
splits! {
    [] Split split, SplitInclusive split_inclusive, RSplit rsplit, SplitN splitn, RSplitN rsplitn, ChunkBy chunk_by;
    [mut] SplitMut split_mut, SplitInclusiveMut split_inclusive_mut, RSplitMut rsplit_mut, SplitNMut splitn_mut, RSplitNMut rsplitn_mut, ChunkByMut chunk_by_mut;
}
clone_struct! {
    ['a, T, P: Clone + FnMut(&T) -> bool] Split['a, T, P] { v, pred, finished }
    ['a, T, P: Clone + FnMut(&T) -> bool] SplitInclusive['a, T, P] { v, pred }
    ['a, T, P: Clone + FnMut(&T) -> bool] RSplit['a, T, P] { inner }
    ['a, T, P: Clone] ChunkBy['a, T, P] { slice, predicate }
}
