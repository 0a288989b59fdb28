//! Text from bytes.

use crate::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error { valid_up_to: usize, error_len: Option<u8> }
impl Utf8Error {
    pub const fn valid_up_to(&self) -> usize { self.valid_up_to }
    pub const fn error_len(&self) -> Option<usize> { match self.error_len { Some(len) => Some(len as usize), None => None } }
}
impl Display for Utf8Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(len) => write!(f, "invalid utf-8 sequence of {len} bytes from index {}", self.valid_up_to),
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}

pub const fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error> {
    let mut start = 0;
    while start < v.len() {
        // The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF.
        let (len, mut low, mut high): (usize, u8, u8) = match v[start] {
            0..=0x7F => (1, 0, 0),
            0xC2..=0xDF => (2, 0x80, 0xBF),
            0xE0 => (3, 0xA0, 0xBF),
            0xED => (3, 0x80, 0x9F),
            0xE1..=0xEF => (3, 0x80, 0xBF),
            0xF0 => (4, 0x90, 0xBF),
            0xF1..=0xF3 => (4, 0x80, 0xBF),
            0xF4 => (4, 0x80, 0x8F),
            _ => return Err(Utf8Error { valid_up_to: start, error_len: Some(1) }),
        };
        let mut seen = 1;
        while seen < len {
            if start + seen == v.len() { return Err(Utf8Error { valid_up_to: start, error_len: None }); }
            if v[start + seen] < low || v[start + seen] > high { return Err(Utf8Error { valid_up_to: start, error_len: Some(seen as u8) }); }
            low = 0x80;
            high = 0xBF;
            seen += 1;
        }
        start += len;
    }
    Ok(unsafe { from_utf8_unchecked(v) })
}
pub const fn from_utf8_mut(v: &mut [u8]) -> Result<&mut str, Utf8Error> {
    match from_utf8(v) { Ok(_) => Ok(unsafe { from_utf8_unchecked_mut(v) }), Err(error) => Err(error) }
}
pub const unsafe fn from_utf8_unchecked(v: &[u8]) -> &str { &*(v as *const [u8] as *const str) }
pub const unsafe fn from_utf8_unchecked_mut(v: &mut [u8]) -> &mut str { &mut *(v as *mut [u8] as *mut str) }
pub unsafe fn from_boxed_utf8_unchecked(v: Box<[u8]>) -> Box<str> { Box::from_raw(Box::into_raw(v) as *mut str) }

impl str {
    pub const fn from_utf8(v: &[u8]) -> Result<&str, Utf8Error> { from_utf8(v) }
    pub const fn from_utf8_mut(v: &mut [u8]) -> Result<&mut str, Utf8Error> { from_utf8_mut(v) }
    pub const unsafe fn from_utf8_unchecked(v: &[u8]) -> &str { from_utf8_unchecked(v) }
    pub const unsafe fn from_utf8_unchecked_mut(v: &mut [u8]) -> &mut str { from_utf8_unchecked_mut(v) }
}
