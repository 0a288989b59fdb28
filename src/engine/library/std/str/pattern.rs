//! What can be searched for in a string. The traits have the shape of the real ones, and simpler methods.

use crate::marker::PhantomData;

pub trait Pattern: Sized {
    type Searcher<'a>: Searcher<'a>;
    fn into_searcher(self, haystack: &str) -> Self::Searcher<'_>;
}

pub unsafe trait Searcher<'a> {
    /// The length of a match at the start of `text`.
    fn prefix_len(&mut self, text: &str) -> Option<usize>;
}

pub unsafe trait ReverseSearcher<'a>: Searcher<'a> {
    /// The length of a match at the end of `text`.
    fn suffix_len(&mut self, text: &str) -> Option<usize>;
}

/// A searcher that finds the same matches from either end.
pub trait DoubleEndedSearcher<'a>: ReverseSearcher<'a> {}

#[derive(Clone)]
pub struct CharSearcher<'a, P>(P, PhantomData<&'a str>);
#[derive(Clone)]
pub struct StrSearcher<'a, 'b>(&'b [u8], PhantomData<&'a str>);
debug_struct! { ['a, P] CharSearcher['a, P] {} ['a, 'b] StrSearcher['a, 'b] {} }

pub trait CharTest { fn accepts(&mut self, c: char) -> bool; }

macro_rules! characters {
    ($([$($generics:tt)*] $type:ty => |$pattern:ident, $c:ident| $test:expr;)*) => {$(
        impl<$($generics)*> CharTest for $type { fn accepts(&mut self, $c: char) -> bool { let $pattern = self; $test } }
        impl<$($generics)*> Pattern for $type {
            type Searcher<'a> = CharSearcher<'a, $type>;
            fn into_searcher(self, _: &str) -> CharSearcher<'_, $type> { CharSearcher(self, PhantomData) }
        }
    )*};
}
characters! {
    [] char => |wanted, c| *wanted == c;
    [F: FnMut(char) -> bool] F => |test, c| test(c);
    ['b] &'b [char] => |set, c| set.contains(&c);
    [const N: usize] [char; N] => |set, c| set.contains(&c);
    ['b, const N: usize] &'b [char; N] => |set, c| set.contains(&c);
}

impl<P: CharTest> CharSearcher<'_, P> {
    fn measure(&mut self, next: Option<char>) -> Option<usize> { match next { Some(c) if self.0.accepts(c) => Some(c.len_utf8()), _ => None } }
}
unsafe impl<'a, P: CharTest> Searcher<'a> for CharSearcher<'a, P> { fn prefix_len(&mut self, text: &str) -> Option<usize> { self.measure(text.chars().next()) } }
unsafe impl<'a, P: CharTest> ReverseSearcher<'a> for CharSearcher<'a, P> { fn suffix_len(&mut self, text: &str) -> Option<usize> { self.measure(text.chars().next_back()) } }
impl<'a, P: CharTest> DoubleEndedSearcher<'a> for CharSearcher<'a, P> {}

macro_rules! strings {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Pattern for $type {
            type Searcher<'a> = StrSearcher<'a, 'b>;
            fn into_searcher(self, _: &str) -> StrSearcher<'_, 'b> { StrSearcher(self.as_bytes(), PhantomData) }
        }
    )*};
}
strings!(['b] &'b str, ['b, 'c] &'c &'b str, ['b] &'b String);

unsafe impl<'a, 'b> Searcher<'a> for StrSearcher<'a, 'b> {
    fn prefix_len(&mut self, text: &str) -> Option<usize> {
        // Most positions of a search fail on the first byte.
        if let ([first, ..], [wanted, ..]) = (text.as_bytes(), self.0) && *first != *wanted { return None; }
        if text.as_bytes().starts_with(self.0) { Some(self.0.len()) } else { None }
    }
}
unsafe impl<'a, 'b> ReverseSearcher<'a> for StrSearcher<'a, 'b> {
    fn suffix_len(&mut self, text: &str) -> Option<usize> { if text.as_bytes().ends_with(self.0) { Some(self.0.len()) } else { None } }
}

/// The bounds of the first match that starts at or after `start`.
pub(super) fn find<'a, S: Searcher<'a>>(text: &str, mut start: usize, searcher: &mut S) -> Option<(usize, usize)> {
    let end = text.len();
    while start <= end {
        if text.is_char_boundary(start) {
            if let Some(len) = searcher.prefix_len(text.part(start, end)) { return Some((start, start + len)); }
        }
        start += 1;
    }
    None
}

/// The bounds of the last match that ends at or before `end`.
pub(super) fn rfind<'a, S: ReverseSearcher<'a>>(text: &str, mut end: usize, searcher: &mut S) -> Option<(usize, usize)> {
    loop {
        if text.is_char_boundary(end) {
            if let Some(len) = searcher.suffix_len(text.part(0, end)) { return Some((end - len, end)); }
        }
        end = end.checked_sub(1)?;
    }
}

pub(super) fn skip_start<'a, S: Searcher<'a>>(mut text: &'a str, searcher: &mut S) -> &'a str {
    while let Some(len @ 1..) = searcher.prefix_len(text) { text = text.part(len, text.len()); }
    text
}

pub(super) fn skip_end<'a, S: ReverseSearcher<'a>>(mut text: &'a str, searcher: &mut S) -> &'a str {
    while let Some(len @ 1..) = searcher.suffix_len(text) { text = text.part(0, text.len() - len); }
    text
}
