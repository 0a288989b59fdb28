//! `String` and its own methods.

mod traits;

use crate::borrow::Cow;
use crate::collections::TryReserveError;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::iter::FusedIterator;
use crate::ops::{Range, RangeBounds};
use crate::str::{self, Chars, Utf8Error};
use crate::{slice, vec};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct String {
    vec: Vec<u8>,
}

pub type ParseError = crate::convert::Infallible;

pub trait ToString {
    fn to_string(&self) -> String;
}
impl<T: Display + ?Sized> ToString for T { fn to_string(&self) -> String { fmt::format(format_args!("{}", self)) } }

impl String {
    pub const fn new() -> String { String { vec: Vec::new() } }
    pub fn with_capacity(capacity: usize) -> String { String { vec: Vec::with_capacity(capacity) } }
    pub fn from_utf8(vec: Vec<u8>) -> Result<String, FromUtf8Error> {
        match str::from_utf8(&vec) {
            Ok(_) => Ok(String { vec }),
            Err(error) => Err(FromUtf8Error { bytes: vec, error }),
        }
    }
    pub fn from_utf8_lossy(v: &[u8]) -> Cow<'_, str> {
        let error = match str::from_utf8(v) {
            Ok(text) => return Cow::Borrowed(text),
            Err(error) => error,
        };
        let (valid, rest) = v.split_at(error.valid_up_to());
        let mut text = String { vec: valid.to_vec() };
        text.push('\u{fffd}');
        text.push_str(&String::from_utf8_lossy(&rest[error.error_len().unwrap_or(rest.len())..]));
        Cow::Owned(text)
    }
    pub fn from_utf16(v: &[u16]) -> Result<String, FromUtf16Error> {
        char::decode_utf16(v.iter().copied()).map(|unit| unit.map_err(|_| FromUtf16Error(()))).collect()
    }
    pub fn from_utf16_lossy(v: &[u16]) -> String {
        char::decode_utf16(v.iter().copied()).map(|unit| unit.unwrap_or('\u{fffd}')).collect()
    }
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String { String { vec: bytes } }
    pub unsafe fn from_raw_parts(buf: *mut u8, length: usize, capacity: usize) -> String {
        String { vec: Vec::from_raw_parts(buf, length, capacity) }
    }
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) { self.vec.into_raw_parts() }
    pub const fn into_bytes(self) -> Vec<u8> {
        let bytes = crate::intrinsics::read(&self.vec);
        crate::mem::forget(self);
        bytes
    }
    pub fn into_boxed_str(self) -> Box<str> { unsafe { Box::from_raw(Box::into_raw(self.vec.into_boxed_slice()) as *mut str) } }
    pub fn leak<'a>(self) -> &'a mut str { unsafe { str::from_utf8_unchecked_mut(self.vec.leak()) } }

    pub const fn as_str(&self) -> &str { unsafe { str::from_utf8_unchecked(self.vec.as_slice()) } }
    pub const fn as_mut_str(&mut self) -> &mut str { unsafe { str::from_utf8_unchecked_mut(self.vec.as_mut_slice()) } }
    pub const fn as_bytes(&self) -> &[u8] { self.vec.as_slice() }
    pub const unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> { &mut self.vec }
    pub const fn len(&self) -> usize { self.vec.len() }
    pub const fn is_empty(&self) -> bool { self.vec.is_empty() }

    pub const fn capacity(&self) -> usize { self.vec.capacity() }
    pub fn reserve(&mut self, additional: usize) { self.vec.reserve(additional) }
    pub fn reserve_exact(&mut self, additional: usize) { self.vec.reserve_exact(additional) }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> { self.vec.try_reserve(additional) }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> { self.vec.try_reserve_exact(additional) }
    pub fn shrink_to_fit(&mut self) { self.vec.shrink_to_fit() }
    pub fn shrink_to(&mut self, min_capacity: usize) { self.vec.shrink_to(min_capacity) }

    pub fn push(&mut self, ch: char) {
        if (ch as u32) < 0x80 { self.vec.push(ch as u8) } else { self.push_str(ch.encode_utf8(&mut [0; 4])) }
    }
    pub fn push_str(&mut self, string: &str) { vec::append_bytes(&mut self.vec, string.as_bytes()) }
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, src: R) { self.vec.extend_from_within(char_range(self, src)) }
    pub fn pop(&mut self) -> Option<char> {
        let last = self.chars().next_back()?;
        self.vec.truncate(self.len() - last.len_utf8());
        Some(last)
    }
    pub fn remove(&mut self, idx: usize) -> char {
        let removed = self[idx..].chars().next().expect("cannot remove a char from the end of a string");
        self.vec.drain(idx..idx + removed.len_utf8());
        removed
    }
    pub fn insert(&mut self, idx: usize, ch: char) { self.insert_str(idx, ch.encode_utf8(&mut [0; 4])) }
    pub fn insert_str(&mut self, idx: usize, string: &str) { self.replace_range(idx..idx, string) }
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, replace_with: &str) {
        let range = char_range(self, range);
        let mut tail = self.vec.split_off(range.end);
        self.vec.truncate(range.start);
        self.push_str(replace_with);
        self.vec.append(&mut tail);
    }
    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut f: F) {
        let kept: String = self.chars().filter(|&ch| f(ch)).collect();
        self.replace_range(.., &kept);
    }
    pub fn truncate(&mut self, new_len: usize) { if new_len <= self.len() { self.vec.truncate(char_range(self, ..new_len).end) } }
    pub fn split_off(&mut self, at: usize) -> String { String { vec: self.vec.split_off(char_range(self, at..).start) } }
    pub fn clear(&mut self) { self.vec.clear() }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let range = char_range(self, range);
        let string: *mut String = self;
        Drain { chars: self[range.clone()].chars(), string, range }
    }
}

fn char_range(text: &str, range: impl RangeBounds<usize>) -> Range<usize> {
    let range = slice::range(range, text.len());
    assert!(text.is_char_boundary(range.start) && text.is_char_boundary(range.end), "not a char boundary");
    range
}

pub struct Drain<'a> {
    string: *mut String,
    range: Range<usize>,
    chars: Chars<'a>,
}

impl<'a> Drain<'a> { pub fn as_str(&self) -> &str { self.chars.as_str() } }
impl Iterator for Drain<'_> {
    type Item = char;
    fn next(&mut self) -> Option<char> { self.chars.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.chars.size_hint() }
}
impl DoubleEndedIterator for Drain<'_> { fn next_back(&mut self) -> Option<char> { self.chars.next_back() } }
impl FusedIterator for Drain<'_> {}
impl<'a> AsRef<str> for Drain<'a> { fn as_ref(&self) -> &str { self.as_str() } }
impl<'a> AsRef<[u8]> for Drain<'a> { fn as_ref(&self) -> &[u8] { self.as_str().as_bytes() } }
impl Debug for Drain<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("Drain").field(&self.as_str()).finish() }
}
impl Drop for Drain<'_> { fn drop(&mut self) { unsafe { (*self.string).vec.drain(self.range.clone()); } } }
unsafe impl Send for Drain<'_> {}
unsafe impl Sync for Drain<'_> {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    bytes: Vec<u8>,
    error: Utf8Error,
}
impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8] { &self.bytes }
    pub fn into_bytes(self) -> Vec<u8> { self.bytes }
    pub fn utf8_error(&self) -> Utf8Error { self.error }
}
impl Display for FromUtf8Error { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.error, f) } }
impl crate::error::Error for FromUtf8Error {}

#[derive(Debug)]
pub struct FromUtf16Error(());
impl Display for FromUtf16Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad("invalid utf-16: lone surrogate found") }
}
impl crate::error::Error for FromUtf16Error {}
