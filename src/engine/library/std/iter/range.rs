//! Iteration over ranges.

use crate::iter::FusedIterator;
use crate::mem;
use crate::ops::{Range, RangeFrom, RangeInclusive};

#[unstable]
pub trait Step: Clone + PartialOrd + Sized {
    fn successor(&self) -> Self;
    fn predecessor(&self) -> Self;
    /// Moves one step towards `end`, and gives the old value. One call, since every `for` over a range comes here.
    fn advance(&mut self, end: &Self) -> Option<Self>;
    /// The value `count` steps on, which must exist.
    fn forward(&self, count: usize) -> Self;
    /// How many steps lead up to a greater `end`.
    fn steps_to(&self, end: &Self) -> u128;
}

macro_rules! integer_steps {
    ($($t:ident)*) => {$(
        impl Step for $t {
            fn successor(&self) -> $t { *self + 1 }
            fn predecessor(&self) -> $t { *self - 1 }
            fn advance(&mut self, end: &$t) -> Option<$t> { let old = *self; if old < *end { *self = old + 1; Some(old) } else { None } }
            fn forward(&self, count: usize) -> $t { self.wrapping_add(count as $t) }
            fn steps_to(&self, end: &$t) -> u128 { (*end as u128).wrapping_sub(*self as u128) }
        }
    )*};
}
integer_steps!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

// The surrogates lie between U+D7FF and U+E000, and are not characters.
impl Step for char {
    fn successor(&self) -> char { if *self == '\u{D7FF}' { '\u{E000}' } else { char::from_u32(*self as u32 + 1).unwrap() } }
    fn predecessor(&self) -> char { char::from_u32(*self as u32 - 1).unwrap_or('\u{D7FF}') }
    fn advance(&mut self, end: &char) -> Option<char> { let old = *self; if old < *end { *self = old.successor(); Some(old) } else { None } }
    fn forward(&self, count: usize) -> char { (0..count).fold(*self, |c, _| c.successor()) }
    fn steps_to(&self, end: &char) -> u128 {
        let surrogates = if *self <= '\u{D7FF}' && *end >= '\u{E000}' { 0x800 } else { 0 };
        *end as u128 - *self as u128 - surrogates
    }
}

fn hint(len: u128) -> (usize, Option<usize>) {
    let exact = usize::try_from(len).ok();
    (exact.unwrap_or(usize::MAX), exact)
}

impl<A: Step> Iterator for Range<A> {
    type Item = A;
    fn is_counted(&self) -> bool { true }
    fn next(&mut self) -> Option<A> { self.start.advance(&self.end) }
    fn nth(&mut self, n: usize) -> Option<A> {
        self.start = self.start.forward(n.min(self.size_hint().0));
        self.next()
    }
    fn count(self) -> usize { self.size_hint().1.expect("count overflowed usize") }
    fn last(mut self) -> Option<A> { self.next_back() }
    fn size_hint(&self) -> (usize, Option<usize>) { hint(if self.is_empty() { 0 } else { self.start.steps_to(&self.end) }) }
}
impl<A: Step> DoubleEndedIterator for Range<A> {
    fn next_back(&mut self) -> Option<A> {
        if self.is_empty() { return None; }
        self.end = self.end.predecessor();
        Some(self.end.clone())
    }
}

impl<A: Step> Iterator for RangeFrom<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        let next = self.start.successor();
        Some(mem::replace(&mut self.start, next))
    }
    fn nth(&mut self, n: usize) -> Option<A> {
        let item = self.start.forward(n);
        assert!(self.start.steps_to(&item) == n as u128, "attempt to add with overflow");
        self.start = item;
        self.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) { (usize::MAX, None) }
}

impl<A: Step> Iterator for RangeInclusive<A> {
    type Item = A;
    fn next(&mut self) -> Option<A> {
        if let Some(item) = self.start.advance(&self.end) { return Some(item); }
        if self.is_empty() { return None; }
        self.exhausted = true;
        Some(self.start.clone())
    }
    fn nth(&mut self, n: usize) -> Option<A> {
        let len = self.size_hint().0;
        self.start = self.start.forward(n.min(len.checked_sub(1)?));
        self.next().filter(|_| n < len)
    }
    fn count(self) -> usize { self.size_hint().1.expect("count overflowed usize") }
    fn last(mut self) -> Option<A> { self.next_back() }
    fn size_hint(&self) -> (usize, Option<usize>) { hint(if self.is_empty() { 0 } else { self.start.steps_to(&self.end).saturating_add(1) }) }
}
impl<A: Step> DoubleEndedIterator for RangeInclusive<A> {
    fn next_back(&mut self) -> Option<A> {
        if self.is_empty() { return None; }
        let item = self.end.clone();
        if self.start < item { self.end = item.predecessor() } else { self.exhausted = true }
        Some(item)
    }
}

mark!(FusedIterator: [A: Step] Range<A>, [A: Step] RangeFrom<A>, [A: Step] RangeInclusive<A>);
mark!(ExactSizeIterator: [] Range<i8>, [] Range<i16>, [] Range<i32>, [] Range<isize>);
mark!(ExactSizeIterator: [] Range<u8>, [] Range<u16>, [] Range<u32>, [] Range<usize>);
mark!(ExactSizeIterator: [] RangeInclusive<i8>, [] RangeInclusive<i16>, [] RangeInclusive<u8>, [] RangeInclusive<u16>);
