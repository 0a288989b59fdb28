//! String slices.

mod chars;
#[unstable]
pub mod pattern;
mod split;
mod utf8;

pub use self::chars::{Bytes, CharIndices, Chars, EncodeUtf16, EscapeDebug, EscapeDefault, EscapeUnicode};
use self::pattern::{DoubleEndedSearcher, Pattern, ReverseSearcher, Searcher, find, rfind, skip_end, skip_start};
pub use self::split::*;
pub use self::utf8::{Utf8Error, from_boxed_utf8_unchecked, from_utf8, from_utf8_mut, from_utf8_unchecked, from_utf8_unchecked_mut};
use crate::cmp::Ordering;
use crate::intrinsics::{self, char_change_case};

pub trait FromStr: Sized { type Err; fn from_str(s: &str) -> Result<Self, Self::Err>; }

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseBoolError;
display_text!(ParseBoolError => "provided string was not `true` or `false`");
impl FromStr for bool {
    type Err = ParseBoolError;
    fn from_str(s: &str) -> Result<bool, ParseBoolError> { match s { "true" => Ok(true), "false" => Ok(false), _ => Err(ParseBoolError) } }
}

impl str {
    /// The bytes `start..end`, which the caller has checked.
    pub(crate) const fn part(&self, start: usize, end: usize) -> &str { unsafe { from_utf8_unchecked(self.as_bytes().part(start, end)) } }

    pub const fn len(&self) -> usize { intrinsics::slice_len(self as *const str as *const [u8]) }
    pub const fn is_empty(&self) -> bool { self.len() == 0 }
    pub const fn as_bytes(&self) -> &[u8] { unsafe { &*(self as *const str as *const [u8]) } }
    pub const unsafe fn as_bytes_mut(&mut self) -> &mut [u8] { &mut *(self as *mut str as *mut [u8]) }
    pub const fn as_ptr(&self) -> *const u8 { self.as_bytes().as_ptr() }
    pub const fn as_mut_ptr(&mut self) -> *mut u8 { self.as_ptr() as *mut u8 }
    pub const fn is_char_boundary(&self, index: usize) -> bool { if index < self.len() { self.as_bytes()[index] & 0xC0 != 0x80 } else { index == self.len() } }
    pub const fn floor_char_boundary(&self, index: usize) -> usize {
        if index >= self.len() { self.len() } else if self.is_char_boundary(index) { index } else { self.floor_char_boundary(index - 1) }
    }
    pub const fn ceil_char_boundary(&self, index: usize) -> usize {
        if index >= self.len() { self.len() } else if self.is_char_boundary(index) { index } else { self.ceil_char_boundary(index + 1) }
    }
    pub const fn split_at(&self, mid: usize) -> (&str, &str) { match self.split_at_checked(mid) { Some(parts) => parts, None => (&self[..mid], "") } }
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str) {
        self.split_at(mid);
        self.split_at_mut_checked(mid).unwrap()
    }
    pub const fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> { if self.is_char_boundary(mid) { Some((self.part(0, mid), self.part(mid, self.len()))) } else { None } }
    pub const fn split_at_mut_checked(&mut self, mid: usize) -> Option<(&mut str, &mut str)> {
        if !self.is_char_boundary(mid) { return None; }
        unsafe {
            let (front, back) = self.as_bytes_mut().split_at_mut(mid);
            Some((from_utf8_unchecked_mut(front), from_utf8_unchecked_mut(back)))
        }
    }
    pub unsafe fn slice_unchecked(&self, begin: usize, end: usize) -> &str { self.get_unchecked(begin..end) }
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> { F::from_str(self) }

    pub fn contains<P: Pattern>(&self, pat: P) -> bool { self.find(pat).is_some() }
    pub fn starts_with<P: Pattern>(&self, pat: P) -> bool { pat.into_searcher(self).prefix_len(self).is_some() }
    pub fn ends_with<P: Pattern>(&self, pat: P) -> bool where for<'a> P::Searcher<'a>: ReverseSearcher<'a> { pat.into_searcher(self).suffix_len(self).is_some() }
    pub fn find<P: Pattern>(&self, pat: P) -> Option<usize> { Some(find(self, 0, &mut pat.into_searcher(self))?.0) }
    pub fn rfind<P: Pattern>(&self, pat: P) -> Option<usize> where for<'a> P::Searcher<'a>: ReverseSearcher<'a> { Some(rfind(self, self.len(), &mut pat.into_searcher(self))?.0) }
    pub fn strip_prefix<P: Pattern>(&self, prefix: P) -> Option<&str> { Some(self.part(prefix.into_searcher(self).prefix_len(self)?, self.len())) }
    pub fn strip_suffix<P: Pattern>(&self, suffix: P) -> Option<&str> where for<'a> P::Searcher<'a>: ReverseSearcher<'a> {
        Some(self.part(0, self.len() - suffix.into_searcher(self).suffix_len(self)?))
    }
    pub fn split_once<P: Pattern>(&self, delimiter: P) -> Option<(&str, &str)> { Some(self.around(find(self, 0, &mut delimiter.into_searcher(self))?)) }
    pub fn rsplit_once<P: Pattern>(&self, delimiter: P) -> Option<(&str, &str)> where for<'a> P::Searcher<'a>: ReverseSearcher<'a> {
        Some(self.around(rfind(self, self.len(), &mut delimiter.into_searcher(self))?))
    }
    fn around(&self, (start, end): (usize, usize)) -> (&str, &str) { (self.part(0, start), self.part(end, self.len())) }

    pub fn trim(&self) -> &str { self.trim_matches(char::is_whitespace) }
    pub fn trim_start(&self) -> &str { self.trim_start_matches(char::is_whitespace) }
    pub fn trim_end(&self) -> &str { self.trim_end_matches(char::is_whitespace) }
    pub fn trim_left(&self) -> &str { self.trim_start() }
    pub fn trim_right(&self) -> &str { self.trim_end() }
    pub fn trim_matches<P: Pattern>(&self, pat: P) -> &str where for<'a> P::Searcher<'a>: DoubleEndedSearcher<'a> {
        let mut searcher = pat.into_searcher(self);
        skip_end(skip_start(self, &mut searcher), &mut searcher)
    }
    pub fn trim_start_matches<P: Pattern>(&self, pat: P) -> &str { skip_start(self, &mut pat.into_searcher(self)) }
    pub fn trim_end_matches<P: Pattern>(&self, pat: P) -> &str where for<'a> P::Searcher<'a>: ReverseSearcher<'a> { skip_end(self, &mut pat.into_searcher(self)) }
    pub fn trim_left_matches<P: Pattern>(&self, pat: P) -> &str { self.trim_start_matches(pat) }
    pub fn trim_right_matches<P: Pattern>(&self, pat: P) -> &str where for<'a> P::Searcher<'a>: ReverseSearcher<'a> { self.trim_end_matches(pat) }

    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String { self.replacen(from, to, usize::MAX) }
    pub fn replacen<P: Pattern>(&self, pat: P, to: &str, count: usize) -> String {
        let (mut result, mut copied) = (String::new(), 0);
        for (start, found) in self.match_indices(pat).take(count) {
            result.push_str(self.part(copied, start));
            result.push_str(to);
            copied = start + found.len();
        }
        result + self.part(copied, self.len())
    }
    pub fn to_uppercase(&self) -> String { self.chars().map(|c| char_change_case(c, true)).collect() }
    pub fn to_lowercase(&self) -> String {
        let ends_word = |index: usize| self[..index].ends_with(char::is_alphabetic) && !self[index + 2..].starts_with(char::is_alphabetic);
        self.char_indices().map(|(index, c)| if c == '\u{3A3}' && ends_word(index) { "\u{3C2}" } else { char_change_case(c, false) }).collect()
    }
    pub fn repeat(&self, n: usize) -> String {
        let mut result = String::with_capacity(self.len().checked_mul(n).expect("capacity overflow"));
        for _ in 0..n { result.push_str(self); }
        result
    }
    pub fn into_string(self: Box<str>) -> String { String::from(self) }
    pub fn into_boxed_bytes(self: Box<str>) -> Box<[u8]> { self.into() }
}

impl AsRef<str> for str { fn as_ref(&self) -> &str { self } }
impl AsRef<[u8]> for str { fn as_ref(&self) -> &[u8] { self.as_bytes() } }
impl AsMut<str> for str { fn as_mut(&mut self) -> &mut str { self } }
impl Default for &str { fn default() -> Self { "" } }
impl Default for &mut str { fn default() -> Self { unsafe { from_utf8_unchecked_mut(&mut []) } } }
impl PartialEq for str { fn eq(&self, other: &str) -> bool { *self.as_bytes() == *other.as_bytes() } }
impl Eq for str {}
impl PartialOrd for str { fn partial_cmp(&self, other: &str) -> Option<Ordering> { Some(Ord::cmp(self, other)) } }
impl Ord for str { fn cmp(&self, other: &str) -> Ordering { Ord::cmp(self.as_bytes(), other.as_bytes()) } }
