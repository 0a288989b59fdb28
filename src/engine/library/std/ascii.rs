//! The ASCII methods of `u8`, `char`, `[u8]` and `str`.

use crate::str::from_utf8_unchecked;

macro_rules! classes {
    ($($t:ident)*) => {$(
        impl $t {
            pub const fn is_ascii(&self) -> bool { (*self as u32) < 0x80 }
            pub const fn is_ascii_uppercase(&self) -> bool { matches!(*self as char, 'A'..='Z') }
            pub const fn is_ascii_lowercase(&self) -> bool { matches!(*self as char, 'a'..='z') }
            pub const fn is_ascii_alphabetic(&self) -> bool { matches!(*self as char, 'A'..='Z' | 'a'..='z') }
            pub const fn is_ascii_digit(&self) -> bool { matches!(*self as char, '0'..='9') }
            pub const fn is_ascii_alphanumeric(&self) -> bool { self.is_ascii_alphabetic() || self.is_ascii_digit() }
            pub const fn is_ascii_hexdigit(&self) -> bool { matches!(*self as char, '0'..='9' | 'A'..='F' | 'a'..='f') }
            pub const fn is_ascii_graphic(&self) -> bool { matches!(*self as char, '!'..='~') }
            pub const fn is_ascii_punctuation(&self) -> bool { self.is_ascii_graphic() && !self.is_ascii_alphanumeric() }
            pub const fn is_ascii_whitespace(&self) -> bool { matches!(*self as char, ' ' | '\t' | '\n' | '\x0c' | '\r') }
            pub const fn is_ascii_control(&self) -> bool { matches!(*self as char, '\0'..='\x1f' | '\x7f') }
            pub const fn to_ascii_uppercase(&self) -> $t { if self.is_ascii_lowercase() { (*self as u8 - 32) as $t } else { *self } }
            pub const fn to_ascii_lowercase(&self) -> $t { if self.is_ascii_uppercase() { (*self as u8 + 32) as $t } else { *self } }
            pub const fn make_ascii_uppercase(&mut self) { *self = self.to_ascii_uppercase() }
            pub const fn make_ascii_lowercase(&mut self) { *self = self.to_ascii_lowercase() }
            pub const fn eq_ignore_ascii_case(&self, other: &$t) -> bool { self.to_ascii_lowercase() == other.to_ascii_lowercase() }
        }
    )*};
}
classes!(u8 char);

impl u8 { pub fn escape_ascii(self) -> EscapeDefault { escape_default(self) } }

text_iterators!(u8: EscapeDefault);

pub fn escape_default(c: u8) -> EscapeDefault {
    let plain = matches!(c, b'\t' | b'\r' | b'\n' | b' '..=b'~');
    EscapeDefault(crate::char::Text::new(&if plain { (c as char).escape_default().to_string() } else { format!("\\x{c:02x}") }))
}

impl [u8] {
    pub const fn is_ascii(&self) -> bool {
        let mut rest = self;
        while let [0..=0x7f, tail @ ..] = rest { rest = tail; }
        rest.is_empty()
    }
    pub const fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        let mut index = 0;
        while index < self.len() && index < other.len() && self[index].eq_ignore_ascii_case(&other[index]) { index += 1; }
        index == self.len() && index == other.len()
    }
    pub const fn make_ascii_uppercase(&mut self) { let mut index = 0; while index < self.len() { self[index].make_ascii_uppercase(); index += 1; } }
    pub const fn make_ascii_lowercase(&mut self) { let mut index = 0; while index < self.len() { self[index].make_ascii_lowercase(); index += 1; } }
    pub fn to_ascii_uppercase(&self) -> Vec<u8> { self.iter().map(u8::to_ascii_uppercase).collect() }
    pub fn to_ascii_lowercase(&self) -> Vec<u8> { self.iter().map(u8::to_ascii_lowercase).collect() }
    pub const fn trim_ascii(&self) -> &[u8] { self.trim_ascii_start().trim_ascii_end() }
    pub const fn trim_ascii_start(&self) -> &[u8] { match self { [first, rest @ ..] if first.is_ascii_whitespace() => rest.trim_ascii_start(), _ => self } }
    pub const fn trim_ascii_end(&self) -> &[u8] { match self { [rest @ .., last] if last.is_ascii_whitespace() => rest.trim_ascii_end(), _ => self } }
}

impl str {
    pub const fn is_ascii(&self) -> bool { self.as_bytes().is_ascii() }
    pub const fn eq_ignore_ascii_case(&self, other: &str) -> bool { self.as_bytes().eq_ignore_ascii_case(other.as_bytes()) }
    pub const fn make_ascii_uppercase(&mut self) { unsafe { self.as_bytes_mut().make_ascii_uppercase() } }
    pub const fn make_ascii_lowercase(&mut self) { unsafe { self.as_bytes_mut().make_ascii_lowercase() } }
    pub fn to_ascii_uppercase(&self) -> String { unsafe { String::from_utf8_unchecked(self.as_bytes().to_ascii_uppercase()) } }
    pub fn to_ascii_lowercase(&self) -> String { unsafe { String::from_utf8_unchecked(self.as_bytes().to_ascii_lowercase()) } }
    pub const fn trim_ascii(&self) -> &str { self.trim_ascii_start().trim_ascii_end() }
    pub const fn trim_ascii_start(&self) -> &str { unsafe { from_utf8_unchecked(self.as_bytes().trim_ascii_start()) } }
    pub const fn trim_ascii_end(&self) -> &str { unsafe { from_utf8_unchecked(self.as_bytes().trim_ascii_end()) } }
}

/// Older code imports this for methods that are now inherent.
pub trait AsciiExt {
    type Owned;
    fn is_ascii(&self) -> bool;
    fn to_ascii_uppercase(&self) -> Self::Owned;
    fn to_ascii_lowercase(&self) -> Self::Owned;
    fn eq_ignore_ascii_case(&self, other: &Self) -> bool;
    fn make_ascii_uppercase(&mut self);
    fn make_ascii_lowercase(&mut self);
}

macro_rules! extensions {
    ($($type:ty => $owned:ty),*) => {$(
        impl AsciiExt for $type {
            type Owned = $owned;
            fn is_ascii(&self) -> bool { self.is_ascii() }
            fn to_ascii_uppercase(&self) -> $owned { self.to_ascii_uppercase() }
            fn to_ascii_lowercase(&self) -> $owned { self.to_ascii_lowercase() }
            fn eq_ignore_ascii_case(&self, other: &Self) -> bool { self.eq_ignore_ascii_case(other) }
            fn make_ascii_uppercase(&mut self) { self.make_ascii_uppercase() }
            fn make_ascii_lowercase(&mut self) { self.make_ascii_lowercase() }
        }
    )*};
}
extensions!(u8 => u8, char => char, [u8] => Vec<u8>, str => String);
