//! Iteration over the characters, bytes and escapes of a string.

use super::from_utf8_unchecked;
use crate::fmt::{self, Debug, Display, Formatter, Write};
use crate::intrinsics::transmute;
use crate::iter::{Copied, FlatMap};
use crate::slice;

#[derive(Clone)]
pub struct Chars<'a> { rest: &'a [u8] }
#[derive(Clone, Debug)]
pub struct CharIndices<'a> { front_offset: usize, iter: Chars<'a> }
#[derive(Clone, Debug)]
pub struct Bytes<'a>(Copied<slice::Iter<'a, u8>>);
#[derive(Clone, Debug)]
pub struct EncodeUtf16<'a> { chars: Chars<'a>, low_surrogate: Option<u16> }

impl str {
    pub fn chars(&self) -> Chars<'_> { Chars { rest: self.as_bytes() } }
    pub fn char_indices(&self) -> CharIndices<'_> { CharIndices { front_offset: 0, iter: self.chars() } }
    pub fn bytes(&self) -> Bytes<'_> { Bytes(self.as_bytes().iter().copied()) }
    pub fn encode_utf16(&self) -> EncodeUtf16<'_> { EncodeUtf16 { chars: self.chars(), low_surrogate: None } }
}

impl<'a> Chars<'a> { pub fn as_str(&self) -> &'a str { unsafe { from_utf8_unchecked(self.rest) } } }
impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str { self.iter.as_str() }
    pub fn offset(&self) -> usize { self.front_offset }
}
impl Debug for Chars<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(self.clone()).finish()?;
        f.write_str(")")
    }
}

iterator! {
    ['a] Chars<'a> => char, |it| {
        let [first, rest @ ..] = it.rest else { return None };
        it.rest = rest;
        if *first < 0x80 { return Some(*first as char); }
        let mut code = *first as u32 & (0x7F >> first.leading_ones());
        while let [byte @ 0x80..=0xBF, rest @ ..] = it.rest {
            code = (code << 6) | (*byte as u32 & 0x3F);
            it.rest = rest;
        }
        Some(transmute(code))
    }, (it.rest.len().div_ceil(4), Some(it.rest.len()));
    ['a] CharIndices<'a> => (usize, char), |it| {
        let (index, c) = (it.front_offset, it.iter.next()?);
        it.front_offset += c.len_utf8();
        Some((index, c))
    }, it.iter.size_hint();
    ['a] Bytes<'a> => u8, |it| it.0.next(), it.0.size_hint();
    ['a] EncodeUtf16<'a> => u16, |it| {
        if it.low_surrogate.is_some() { return it.low_surrogate.take(); }
        let mut units = [0; 2];
        it.low_surrogate = it.chars.next()?.encode_utf16(&mut units).get(1).copied();
        Some(units[0])
    };
}
double_ended! {
    ['a] Chars<'a>, |it| {
        let (rest, last) = it.rest.split_at(it.as_str().floor_char_boundary(it.rest.len().checked_sub(1)?));
        it.rest = rest;
        Chars { rest: last }.next()
    };
    ['a] CharIndices<'a>, |it| it.iter.next_back().map(|c| (it.front_offset + it.iter.rest.len(), c));
    ['a] Bytes<'a>, |it| it.0.next_back();
}
impl ExactSizeIterator for Bytes<'_> {}

macro_rules! escapes {
    ($($name:ident $method:ident)*) => {$(
        #[derive(Clone, Debug)]
        pub struct $name<'a>(FlatMap<Chars<'a>, crate::char::$name, fn(char) -> crate::char::$name>);
        iterator! { ['a] $name<'a> => char, |it| it.0.next(); }
        impl Display for $name<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { self.clone().try_for_each(|c| f.write_char(c)) } }
        impl str { pub fn $method(&self) -> $name<'_> { $name(self.chars().flat_map(char::$method as fn(char) -> crate::char::$name)) } }
    )*};
}
escapes!(EscapeDebug escape_debug EscapeDefault escape_default EscapeUnicode escape_unicode);
