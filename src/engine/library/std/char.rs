//! Unicode scalar values.

use crate::fmt::{self, Display, Formatter, Write};
use crate::intrinsics::{char_change_case, char_has_property, transmute};
use crate::iter::FusedIterator;
use crate::ops::Range;
use crate::str::{FromStr, from_utf8_unchecked_mut};

pub const MAX: char = char::MAX;
pub const REPLACEMENT_CHARACTER: char = char::REPLACEMENT_CHARACTER;
pub const fn from_u32(i: u32) -> Option<char> { char::from_u32(i) }
pub const unsafe fn from_u32_unchecked(i: u32) -> char { char::from_u32_unchecked(i) }
pub const fn from_digit(num: u32, radix: u32) -> Option<char> { char::from_digit(num, radix) }
pub fn decode_utf16<I: IntoIterator<Item = u16>>(iter: I) -> DecodeUtf16<I::IntoIter> { char::decode_utf16(iter) }

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10FFFF}';
    pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';
    pub const MAX_LEN_UTF8: usize = 4;
    pub const MAX_LEN_UTF16: usize = 2;

    pub const fn from_u32(i: u32) -> Option<char> { if matches!(i, 0..=0xD7FF | 0xE000..=0x10FFFF) { Some(transmute(i)) } else { None } }
    pub const unsafe fn from_u32_unchecked(i: u32) -> char { char::from_u32(i).unwrap_unchecked() }
    pub const fn from_digit(num: u32, radix: u32) -> Option<char> {
        assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
        if num >= radix { None } else { Some((num as u8 + if num < 10 { b'0' } else { b'a' - 10 }) as char) }
    }
    pub const fn is_digit(self, radix: u32) -> bool { self.to_digit(radix).is_some() }
    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(radix >= 2 && radix <= 36, "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive");
        let digit = match self { '0'..='9' => self as u32 - 48, 'A'..='Z' => self as u32 - 55, 'a'..='z' => self as u32 - 87, _ => radix };
        if digit < radix { Some(digit) } else { None }
    }

    pub const fn len_utf8(self) -> usize { match self as u32 { 0..=0x7F => 1, 0..=0x7FF => 2, 0..=0xFFFF => 3, _ => 4 } }
    pub const fn len_utf16(self) -> usize { if self as u32 > 0xFFFF { 2 } else { 1 } }
    pub const fn encode_utf8(self, dst: &mut [u8]) -> &mut str {
        let (len, mut code) = (self.len_utf8(), self as u32);
        assert!(len <= dst.len(), "encode_utf8: need {len} bytes to encode U+{code:04X} but buffer has just {}", dst.len());
        let mut index = len - 1;
        while index > 0 {
            dst[index] = 0x80 | (code as u8 & 0x3F);
            code >>= 6;
            index -= 1;
        }
        dst[0] = code as u8 | match len { 1 => 0, 2 => 0xC0, 3 => 0xE0, _ => 0xF0 };
        unsafe { from_utf8_unchecked_mut(dst.part_mut(0, len)) }
    }
    pub const fn encode_utf16(self, dst: &mut [u16]) -> &mut [u16] {
        let code = self as u32;
        if code > 0xFFFF {
            dst[0] = 0xD800 | ((code - 0x10000) >> 10) as u16;
            dst[1] = 0xDC00 | (code & 0x3FF) as u16;
        } else {
            dst[0] = code as u16;
        }
        dst.part_mut(0, self.len_utf16())
    }
    pub fn decode_utf16<I: IntoIterator<Item = u16>>(iter: I) -> DecodeUtf16<I::IntoIter> { DecodeUtf16 { iter: iter.into_iter(), buf: None } }

    pub fn is_alphabetic(self) -> bool { char_has_property(self, "Alphabetic") }
    pub const fn is_lowercase(self) -> bool { char_has_property(self, "Lowercase") }
    pub const fn is_uppercase(self) -> bool { char_has_property(self, "Uppercase") }
    pub const fn is_whitespace(self) -> bool { char_has_property(self, "White_Space") }
    pub fn is_numeric(self) -> bool { char_has_property(self, "N") }
    pub fn is_alphanumeric(self) -> bool { self.is_alphabetic() || self.is_numeric() }
    pub fn is_control(self) -> bool { char_has_property(self, "Cc") }
    pub fn to_lowercase(self) -> ToLowercase { ToLowercase(Text::new(char_change_case(self, false))) }
    pub fn to_uppercase(self) -> ToUppercase { ToUppercase(Text::new(char_change_case(self, true))) }

    pub fn escape_unicode(self) -> EscapeUnicode { EscapeUnicode(Text::new(&format!("\\u{{{:x}}}", self as u32))) }
    pub fn escape_default(self) -> EscapeDefault { EscapeDefault(self.escape(matches!(self, ' '..='~'))) }
    pub fn escape_debug(self) -> EscapeDebug {
        let hidden = self != ' ' && ["C", "Z", "Grapheme_Extend"].into_iter().any(|property| char_has_property(self, property));
        EscapeDebug(if self == '\0' { Text::new("\\0") } else { self.escape(!hidden) })
    }
    fn escape(self, printable: bool) -> Text {
        let mut buffer = [0; 4];
        Text::new(match self {
            '\t' => "\\t", '\r' => "\\r", '\n' => "\\n", '\\' => "\\\\", '\'' => "\\'", '"' => "\\\"",
            _ if printable => self.encode_utf8(&mut buffer),
            _ => return self.escape_unicode().0,
        })
    }
}

/// Up to ten characters, with no allocation, so that the iterators over them need no drop.
#[derive(Clone, Debug)]
pub(crate) struct Text { pub(crate) chars: [char; 10], pub(crate) left: Range<usize> }
impl Text {
    pub(crate) fn new(text: &str) -> Text {
        let (mut chars, mut len) = (['\0'; 10], 0);
        for c in text.chars() { chars[len] = c; len += 1; }
        Text { chars, left: 0..len }
    }
    pub(crate) fn write(&self, f: &mut Formatter<'_>) -> fmt::Result { self.left.clone().try_for_each(|index| f.write_char(self.chars[index])) }
}
text_iterators!(char: ToLowercase ToUppercase EscapeUnicode EscapeDefault EscapeDebug);
double_ended! {
    [] ToLowercase, |it| it.0.left.next_back().map(|index| it.0.chars[index]);
    [] ToUppercase, |it| it.0.left.next_back().map(|index| it.0.chars[index]);
}

#[derive(Clone, Debug)]
pub struct DecodeUtf16<I: Iterator<Item = u16>> { iter: I, buf: Option<u16> }
impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> {
    type Item = Result<char, DecodeUtf16Error>;
    fn next(&mut self) -> Option<Self::Item> {
        let code = self.buf.take().or_else(|| self.iter.next())?;
        if code >> 10 == 0x36 { self.buf = self.iter.next(); }
        let low = self.buf.take_if(|unit| *unit >> 10 == 0x37);
        let scalar = match low { Some(low) => 0x10000 + ((code as u32 & 0x3FF) << 10) + (low as u32 & 0x3FF), None => code as u32 };
        Some(char::from_u32(scalar).ok_or(DecodeUtf16Error { code }))
    }
}
impl<I: Iterator<Item = u16> + FusedIterator> FusedIterator for DecodeUtf16<I> {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeUtf16Error { code: u16 }
impl DecodeUtf16Error { pub fn unpaired_surrogate(&self) -> u16 { self.code } }
impl Display for DecodeUtf16Error { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "unpaired surrogate found: {:x}", self.code) } }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharTryFromError(());
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromCharError(());
display_text!(CharTryFromError => "converted integer out of range for `char`", TryFromCharError => "unicode code point out of range");
impl crate::error::Error for DecodeUtf16Error {}
impl crate::error::Error for TryFromCharError {}

impl TryFrom<u32> for char { type Error = CharTryFromError; fn try_from(i: u32) -> Result<char, CharTryFromError> { char::from_u32(i).ok_or(CharTryFromError(())) } }
macro_rules! narrowing {
    ($($t:ident)*) => {$(
        impl TryFrom<char> for $t { type Error = TryFromCharError; fn try_from(c: char) -> Result<$t, TryFromCharError> { <$t>::try_from(c as u32).map_err(|_| TryFromCharError(())) } }
    )*};
}
narrowing!(u8 u16 usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum CharErrorKind { EmptyString, TooManyChars }
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError { kind: CharErrorKind }
impl Display for ParseCharError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind { CharErrorKind::EmptyString => "cannot parse char from empty string", CharErrorKind::TooManyChars => "too many characters in string" })
    }
}
impl FromStr for char {
    type Err = ParseCharError;
    fn from_str(s: &str) -> Result<char, ParseCharError> {
        let c = s.chars().next().ok_or(ParseCharError { kind: CharErrorKind::EmptyString })?;
        if c.len_utf8() == s.len() { Ok(c) } else { Err(ParseCharError { kind: CharErrorKind::TooManyChars }) }
    }
}
