//! The adapters that hold no closure.

use crate::fmt::{self, Debug, Formatter};
use crate::iter::{FusedIterator, exactly};
use crate::mem;

type Hint = (usize, Option<usize>);

fn map_hint((lower, upper): Hint, f: impl Fn(usize) -> usize) -> Hint { (f(lower), upper.map(f)) }
pub(super) fn add_hints(a: Hint, b: Hint) -> Hint { (a.0.saturating_add(b.0), a.1.zip(b.1).and_then(|(a, b)| a.checked_add(b))) }
fn min_hints(a: Hint, b: Hint) -> Hint { (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.min(b)).or(a.1).or(b.1)) }
pub(super) fn optional_hint<I: Iterator>(iter: &Option<I>) -> Hint { iter.as_ref().map_or(exactly(0), I::size_hint) }

/// Steps an iterator, and drops it once it has ended.
fn step_or_clear<I: Iterator>(iter: &mut Option<I>, step: impl FnOnce(&mut I) -> Option<I::Item>) -> Option<I::Item> {
    let item = step(iter.as_mut()?);
    if item.is_none() { *iter = None; }
    item
}

#[derive(Clone, Debug, Default)]
pub struct Rev<T> { pub(super) iter: T }
impl<I: DoubleEndedIterator> Iterator for Rev<I> {
    type Item = I::Item;
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<I::Item> { self.iter.next_back() }
    fn size_hint(&self) -> Hint { self.iter.size_hint() }
}
impl<I: DoubleEndedIterator> DoubleEndedIterator for Rev<I> { fn next_back(&mut self) -> Option<I::Item> { self.iter.next() } }

#[derive(Clone, Debug, Default)]
pub struct Cloned<I> { pub(super) it: I }
impl<'a, I: Iterator<Item = &'a T>, T: 'a + Clone> Iterator for Cloned<I> {
    type Item = T;
    fn is_counted(&self) -> bool { self.it.is_counted() }
    fn next(&mut self) -> Option<T> { self.it.next().cloned() }
    fn size_hint(&self) -> Hint { self.it.size_hint() }
}
impl<'a, I: DoubleEndedIterator<Item = &'a T>, T: 'a + Clone> DoubleEndedIterator for Cloned<I> { fn next_back(&mut self) -> Option<T> { self.it.next_back().cloned() } }

#[derive(Clone, Debug, Default)]
pub struct Copied<I> { pub(super) it: I }
impl<'a, I: Iterator<Item = &'a T>, T: 'a + Copy> Iterator for Copied<I> {
    type Item = T;
    fn is_counted(&self) -> bool { self.it.is_counted() }
    fn next(&mut self) -> Option<T> { self.it.next().copied() }
    fn size_hint(&self) -> Hint { self.it.size_hint() }
}
impl<'a, I: DoubleEndedIterator<Item = &'a T>, T: 'a + Copy> DoubleEndedIterator for Copied<I> { fn next_back(&mut self) -> Option<T> { self.it.next_back().copied() } }

#[derive(Clone, Debug, Default)]
pub struct Enumerate<I> { pub(super) iter: I, pub(super) count: usize }
impl<I: Iterator> Iterator for Enumerate<I> {
    type Item = (usize, I::Item);
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<(usize, I::Item)> {
        let item = self.iter.next()?;
        self.count += 1;
        Some((self.count - 1, item))
    }
    fn size_hint(&self) -> Hint { self.iter.size_hint() }
}
impl<I: ExactSizeIterator + DoubleEndedIterator> DoubleEndedIterator for Enumerate<I> {
    fn next_back(&mut self) -> Option<(usize, I::Item)> {
        let item = self.iter.next_back()?;
        Some((self.count + self.iter.len(), item))
    }
}

#[derive(Clone, Debug)]
pub struct Chain<A, B> { pub(super) a: Option<A>, pub(super) b: Option<B> }
impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;
    fn next(&mut self) -> Option<A::Item> { step_or_clear(&mut self.a, A::next).or_else(|| self.b.as_mut()?.next()) }
    fn size_hint(&self) -> Hint { add_hints(optional_hint(&self.a), optional_hint(&self.b)) }
}
impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> {
    fn next_back(&mut self) -> Option<A::Item> { step_or_clear(&mut self.b, B::next_back).or_else(|| self.a.as_mut()?.next_back()) }
}
impl<A: Default, B: Default> Default for Chain<A, B> { fn default() -> Self { Chain { a: Some(A::default()), b: Some(B::default()) } } }

#[derive(Clone)]
pub struct Zip<A, B> { a: A, b: B, is_counted: bool }
impl<A: Iterator, B: Iterator> Zip<A, B> {
    pub(super) fn new(a: A, b: B) -> Self { Zip { is_counted: a.is_counted() && b.is_counted(), a, b } }
}
impl<A: crate::fmt::Debug, B: crate::fmt::Debug> crate::fmt::Debug for Zip<A, B> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        if self.is_counted { f.write_str("Zip") } else { f.debug_struct("Zip").field("a", &self.a).field("b", &self.b).finish() }
    }
}
impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);
    fn is_counted(&self) -> bool { self.is_counted }
    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        if self.is_counted && self.b.size_hint().0 == 0 { return None; }
        Some((self.a.next()?, self.b.next()?))
    }
    fn size_hint(&self) -> Hint { min_hints(self.a.size_hint(), self.b.size_hint()) }
}
impl<A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Zip<A, B> {
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        let len = self.size_hint().0;
        Some((self.a.nth_back(self.a.len() - len)?, self.b.nth_back(self.b.len() - len)?))
    }
}

#[derive(Clone, Debug)]
pub struct Cycle<I> { pub(super) orig: I, pub(super) iter: I }
impl<I: Clone + Iterator> Iterator for Cycle<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        self.iter.next().or_else(|| {
            self.iter = self.orig.clone();
            self.iter.next()
        })
    }
    fn size_hint(&self) -> Hint {
        match self.orig.size_hint() { (0, Some(0)) => exactly(0), (0, _) => (0, None), _ => (usize::MAX, None) }
    }
}

#[derive(Clone, Debug)]
pub struct Fuse<I> { pub(super) iter: Option<I> }
impl<I: Iterator> Iterator for Fuse<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { step_or_clear(&mut self.iter, I::next) }
    fn size_hint(&self) -> Hint { optional_hint(&self.iter) }
}
impl<I: DoubleEndedIterator> DoubleEndedIterator for Fuse<I> { fn next_back(&mut self) -> Option<I::Item> { step_or_clear(&mut self.iter, I::next_back) } }
impl<I: Default> Default for Fuse<I> { fn default() -> Self { Fuse { iter: Some(I::default()) } } }

pub struct Peekable<I: Iterator> { pub(super) iter: I, pub(super) peeked: Option<Option<I::Item>> }
impl<I: Iterator> Peekable<I> {
    pub fn peek(&mut self) -> Option<&I::Item> { Some(self.peek_mut()?) }
    pub fn peek_mut(&mut self) -> Option<&mut I::Item> { self.peeked.get_or_insert_with(|| self.iter.next()).as_mut() }
    pub fn next_if(&mut self, func: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> { if func(self.peek()?) { self.next() } else { None } }
    pub fn next_if_eq<T: ?Sized>(&mut self, expected: &T) -> Option<I::Item> where I::Item: PartialEq<T> { self.next_if(|item| *item == *expected) }
    pub fn next_if_map<R>(&mut self, f: impl FnOnce(I::Item) -> Result<R, I::Item>) -> Option<R> {
        self.peek()?;
        f(self.next()?).map_err(|item| self.peeked = Some(Some(item))).ok()
    }
    pub fn next_if_map_mut<R>(&mut self, f: impl FnOnce(&mut I::Item) -> Option<R>) -> Option<R> { f(self.peek_mut()?).inspect(|_| self.peeked = None) }
}
impl<I: Iterator> Iterator for Peekable<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> { match self.peeked.take() { Some(item) => item, None => self.iter.next() } }
    fn size_hint(&self) -> Hint {
        match self.peeked { Some(None) => exactly(0), Some(Some(_)) => add_hints(self.iter.size_hint(), exactly(1)), None => self.iter.size_hint() }
    }
}
impl<I: DoubleEndedIterator> DoubleEndedIterator for Peekable<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if let Some(None) = self.peeked { return None; }
        self.iter.next_back().or_else(|| self.peeked.as_mut()?.take())
    }
}
impl<I: Clone + Iterator> Clone for Peekable<I> where I::Item: Clone { fn clone(&self) -> Self { Peekable { iter: self.iter.clone(), peeked: self.peeked.clone() } } }
impl<I: Debug + Iterator> Debug for Peekable<I> where I::Item: Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("Peekable").field("iter", &self.iter).field("peeked", &self.peeked).finish() }
}

#[derive(Clone, Debug)]
pub struct Skip<I> { pub(super) iter: I, pub(super) n: usize }
impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<I::Item> { self.iter.nth(mem::take(&mut self.n)) }
    fn size_hint(&self) -> Hint { map_hint(self.iter.size_hint(), |len| len.saturating_sub(self.n)) }
}
impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<I::Item> { if self.iter.len() > self.n { self.iter.next_back() } else { None } }
}

#[derive(Clone, Debug)]
pub struct Take<I> { pub(super) iter: I, pub(super) n: usize }
impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<I::Item> {
        self.n = self.n.checked_sub(1)?;
        self.iter.next()
    }
    fn size_hint(&self) -> Hint { min_hints(self.iter.size_hint(), exactly(self.n)) }
}
impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let surplus = self.iter.len().saturating_sub(self.n);
        self.n = self.n.checked_sub(1)?;
        self.iter.nth_back(surplus)
    }
}
impl<T: Clone> DoubleEndedIterator for Take<super::Repeat<T>> { fn next_back(&mut self) -> Option<T> { self.next() } }

#[derive(Clone, Debug)]
pub struct StepBy<I> { pub(super) iter: I, pub(super) step_minus_one: usize, pub(super) first_take: bool }
impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;
    fn is_counted(&self) -> bool { self.iter.is_counted() }
    fn next(&mut self) -> Option<I::Item> { self.iter.nth(if mem::take(&mut self.first_take) { 0 } else { self.step_minus_one }) }
    fn size_hint(&self) -> Hint {
        let step = self.step_minus_one + 1;
        map_hint(self.iter.size_hint(), |len| if self.first_take { len.div_ceil(step) } else { len / step })
    }
}
impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let after_last_step = self.iter.len().saturating_sub(self.first_take as usize) % (self.step_minus_one + 1);
        self.iter.nth_back(after_last_step)
    }
}

mark! { ExactSizeIterator:
    [I: ExactSizeIterator + DoubleEndedIterator] Rev<I>,
    ['a, I: ExactSizeIterator<Item = &'a T>, T: 'a + Clone] Cloned<I>,
    ['a, I: ExactSizeIterator<Item = &'a T>, T: 'a + Copy] Copied<I>,
    [A: ExactSizeIterator, B: ExactSizeIterator] Zip<A, B>,
    [I: ExactSizeIterator] Enumerate<I>, [I: ExactSizeIterator] Fuse<I>, [I: ExactSizeIterator] Peekable<I>,
    [I: ExactSizeIterator] Skip<I>, [I: ExactSizeIterator] Take<I>, [I: ExactSizeIterator] StepBy<I>,
    [T: Clone] Take<super::Repeat<T>>, [A, F: FnMut() -> A] Take<super::RepeatWith<F>>,
}
mark! { FusedIterator:
    [I: FusedIterator + DoubleEndedIterator] Rev<I>,
    ['a, I: FusedIterator<Item = &'a T>, T: 'a + Clone] Cloned<I>,
    ['a, I: FusedIterator<Item = &'a T>, T: 'a + Copy] Copied<I>,
    [A: FusedIterator, B: FusedIterator<Item = A::Item>] Chain<A, B>,
    [A: FusedIterator, B: FusedIterator] Zip<A, B>,
    [I: FusedIterator] Enumerate<I>, [I: Iterator] Fuse<I>, [I: FusedIterator] Peekable<I>,
    [I: FusedIterator] Skip<I>, [I: FusedIterator] Take<I>, [I: Clone + Iterator] Cycle<I>,
}
