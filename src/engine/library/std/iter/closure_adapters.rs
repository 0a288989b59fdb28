//! The adapters that call a closure, and `Flatten`.

use super::plain_adapters::{add_hints, optional_hint};
use crate::fmt::{self, Debug, Formatter};
use crate::iter::{Fuse, FusedIterator};

#[derive(Clone)]
pub struct Map<I, F> { pub(super) iter: I, pub(super) f: F }
impl<B, I: Iterator, F: FnMut(I::Item) -> B> Iterator for Map<I, F> {
    type Item = B;
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<B> { match self.iter.next() { Some(item) => Some((self.f)(item)), None => None } }
    fn size_hint(&self) -> (usize, Option<usize>) { self.iter.size_hint() }
}
impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> B> DoubleEndedIterator for Map<I, F> { fn next_back(&mut self) -> Option<B> { self.iter.next_back().map(&mut self.f) } }

#[derive(Clone)]
pub struct Filter<I, P> { pub(super) iter: I, pub(super) predicate: P }
impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for Filter<I, P> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.iter.find(&mut self.predicate) }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, self.iter.size_hint().1) }
}
impl<I: DoubleEndedIterator, P: FnMut(&I::Item) -> bool> DoubleEndedIterator for Filter<I, P> { fn next_back(&mut self) -> Option<I::Item> { self.iter.rfind(&mut self.predicate) } }

#[derive(Clone)]
pub struct FilterMap<I, F> { pub(super) iter: I, pub(super) f: F }
impl<B, I: Iterator, F: FnMut(I::Item) -> Option<B>> Iterator for FilterMap<I, F> {
    type Item = B;
    fn next(&mut self) -> Option<B> { self.iter.find_map(&mut self.f) }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, self.iter.size_hint().1) }
}
impl<B, I: DoubleEndedIterator, F: FnMut(I::Item) -> Option<B>> DoubleEndedIterator for FilterMap<I, F> { fn next_back(&mut self) -> Option<B> { self.iter.by_ref().rev().find_map(&mut self.f) } }

#[derive(Clone)]
pub struct Inspect<I, F> { pub(super) iter: I, pub(super) f: F }
impl<I: Iterator, F: FnMut(&I::Item)> Iterator for Inspect<I, F> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { self.iter.next().inspect(&mut self.f) }
    fn size_hint(&self) -> (usize, Option<usize>) { self.iter.size_hint() }
}
impl<I: DoubleEndedIterator, F: FnMut(&I::Item)> DoubleEndedIterator for Inspect<I, F> { fn next_back(&mut self) -> Option<I::Item> { self.iter.next_back().inspect(&mut self.f) } }

#[derive(Clone)]
pub struct SkipWhile<I, P> { pub(super) iter: I, pub(super) flag: bool, pub(super) predicate: P }
impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for SkipWhile<I, P> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        let item = self.iter.find(|item| self.flag || !(self.predicate)(item))?;
        self.flag = true;
        Some(item)
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, self.iter.size_hint().1) }
}

#[derive(Clone)]
pub struct TakeWhile<I, P> { pub(super) iter: I, pub(super) flag: bool, pub(super) predicate: P }
impl<I: Iterator, P: FnMut(&I::Item) -> bool> Iterator for TakeWhile<I, P> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if self.flag { return None; }
        let item = self.iter.next()?;
        self.flag = !(self.predicate)(&item);
        if self.flag { None } else { Some(item) }
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, if self.flag { Some(0) } else { self.iter.size_hint().1 }) }
}

#[derive(Clone)]
pub struct MapWhile<I, P> { pub(super) iter: I, pub(super) predicate: P }
impl<B, I: Iterator, P: FnMut(I::Item) -> Option<B>> Iterator for MapWhile<I, P> {
    type Item = B;
    fn next(&mut self) -> Option<B> { (self.predicate)(self.iter.next()?) }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, self.iter.size_hint().1) }
}

#[derive(Clone)]
pub struct Scan<I, St, F> { pub(super) iter: I, pub(super) f: F, pub(super) state: St }
impl<B, I: Iterator, St, F: FnMut(&mut St, I::Item) -> Option<B>> Iterator for Scan<I, St, F> {
    type Item = B;
    fn next(&mut self) -> Option<B> { (self.f)(&mut self.state, self.iter.next()?) }
    fn size_hint(&self) -> (usize, Option<usize>) { (0, self.iter.size_hint().1) }
}

pub struct FlatMap<I, U: IntoIterator, F> { pub(super) iter: Fuse<Map<I, F>>, pub(super) front: Option<U::IntoIter>, pub(super) back: Option<U::IntoIter> }
pub struct Flatten<I: Iterator> where I::Item: IntoIterator {
    pub(super) iter: Fuse<I>,
    pub(super) front: Option<<I::Item as IntoIterator>::IntoIter>,
    pub(super) back: Option<<I::Item as IntoIterator>::IntoIter>,
}

/// Steps the inner iterator at the `near` end, replacing it from `refill`, and turns to the `far` one at the last.
fn step_flattened<U: IntoIterator>(near: &mut Option<U::IntoIter>, far: &mut Option<U::IntoIter>, mut refill: impl FnMut() -> Option<U>, step: fn(&mut U::IntoIter) -> Option<U::Item>) -> Option<U::Item> {
    loop {
        if let Some(item) = near.as_mut().and_then(step) { return Some(item); }
        *near = None;
        match refill() {
            Some(inner) => *near = Some(inner.into_iter()),
            None => return far.as_mut().and_then(step),
        }
    }
}

fn flattened_hint<U: Iterator>(outer: &impl Iterator, front: &Option<U>, back: &Option<U>) -> (usize, Option<usize>) {
    let (lower, upper) = add_hints(optional_hint(front), optional_hint(back));
    (lower, upper.filter(|_| outer.size_hint().1 == Some(0)))
}

impl<I: Iterator, U: IntoIterator, F: FnMut(I::Item) -> U> Iterator for FlatMap<I, U, F> {
    type Item = U::Item;
    fn next(&mut self) -> Option<U::Item> { step_flattened::<U>(&mut self.front, &mut self.back, || self.iter.next(), Iterator::next) }
    fn size_hint(&self) -> (usize, Option<usize>) { flattened_hint(&self.iter, &self.front, &self.back) }
}
impl<I: DoubleEndedIterator, U: IntoIterator, F: FnMut(I::Item) -> U> DoubleEndedIterator for FlatMap<I, U, F> where U::IntoIter: DoubleEndedIterator {
    fn next_back(&mut self) -> Option<U::Item> { step_flattened::<U>(&mut self.back, &mut self.front, || self.iter.next_back(), DoubleEndedIterator::next_back) }
}
impl<I: Clone, U: Clone + IntoIterator, F: Clone> Clone for FlatMap<I, U, F> where U::IntoIter: Clone {
    fn clone(&self) -> Self { FlatMap { iter: self.iter.clone(), front: self.front.clone(), back: self.back.clone() } }
}
impl<I: Debug, U: IntoIterator, F> Debug for FlatMap<I, U, F> where U::IntoIter: Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("FlatMap").field("iter", &self.iter).finish() }
}

impl<I: Iterator> Iterator for Flatten<I> where I::Item: IntoIterator {
    type Item = <I::Item as IntoIterator>::Item;
    fn next(&mut self) -> Option<Self::Item> { step_flattened::<I::Item>(&mut self.front, &mut self.back, || self.iter.next(), Iterator::next) }
    fn size_hint(&self) -> (usize, Option<usize>) { flattened_hint(&self.iter, &self.front, &self.back) }
}
impl<I: DoubleEndedIterator> DoubleEndedIterator for Flatten<I> where I::Item: IntoIterator, <I::Item as IntoIterator>::IntoIter: DoubleEndedIterator {
    fn next_back(&mut self) -> Option<Self::Item> { step_flattened::<I::Item>(&mut self.back, &mut self.front, || self.iter.next_back(), DoubleEndedIterator::next_back) }
}
impl<I: FusedIterator> FusedIterator for Flatten<I> where I::Item: IntoIterator {}
impl<I: Clone + Iterator> Clone for Flatten<I> where I::Item: IntoIterator, <I::Item as IntoIterator>::IntoIter: Clone {
    fn clone(&self) -> Self { Flatten { iter: self.iter.clone(), front: self.front.clone(), back: self.back.clone() } }
}
impl<I: Debug + Iterator> Debug for Flatten<I> where I::Item: IntoIterator, <I::Item as IntoIterator>::IntoIter: Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("Flatten").field("iter", &self.iter).finish() }
}
impl<I: Default + Iterator> Default for Flatten<I> where I::Item: IntoIterator { fn default() -> Self { I::default().flatten() } }

mark! { ExactSizeIterator:
    [B, I: ExactSizeIterator, F: FnMut(I::Item) -> B] Map<I, F>,
    [I: ExactSizeIterator, F: FnMut(&I::Item)] Inspect<I, F>,
}
mark! { FusedIterator:
    [B, I: FusedIterator, F: FnMut(I::Item) -> B] Map<I, F>,
    [I: FusedIterator, P: FnMut(&I::Item) -> bool] Filter<I, P>,
    [B, I: FusedIterator, F: FnMut(I::Item) -> Option<B>] FilterMap<I, F>,
    [I: FusedIterator, F: FnMut(&I::Item)] Inspect<I, F>,
    [I: FusedIterator, P: FnMut(&I::Item) -> bool] SkipWhile<I, P>,
    [I: FusedIterator, P: FnMut(&I::Item) -> bool] TakeWhile<I, P>,
    [I: FusedIterator, U: IntoIterator, F: FnMut(I::Item) -> U] FlatMap<I, U, F>,
}
debug_struct! {
    [I: Debug, F] Map[I, F] { iter }
    [I: Debug, P] Filter[I, P] { iter }
    [I: Debug, F] FilterMap[I, F] { iter }
    [I: Debug, F] Inspect[I, F] { iter }
    [I: Debug, P] SkipWhile[I, P] { iter, flag }
    [I: Debug, P] TakeWhile[I, P] { iter, flag }
    [I: Debug, P] MapWhile[I, P] { iter }
    [I: Debug, St: Debug, F] Scan[I, St, F] { iter, state }
}
