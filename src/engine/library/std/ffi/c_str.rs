//! Strings that end in a zero byte.

use super::c_char;
use crate::borrow::Cow;
use crate::error::Error;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::ops::Deref;
use crate::str::{self, Utf8Error};
use crate::{intrinsics, slice};

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct CStr([u8]);
#[derive(Clone)]
pub struct CString(Box<[u8]>);

const fn find_nul(bytes: &[u8]) -> Option<usize> {
    let mut index = 0;
    while index < bytes.len() {
        if bytes[index] == 0 { return Some(index); }
        index += 1;
    }
    None
}

impl CStr {
    pub const unsafe fn from_ptr<'a>(ptr: *const c_char) -> &'a CStr {
        let mut len = 0;
        while *(ptr as *const u8).add(len) != 0 { len += 1 }
        CStr::from_bytes_with_nul_unchecked(slice::from_raw_parts(ptr as *const u8, len + 1))
    }
    pub const unsafe fn from_bytes_with_nul_unchecked(bytes: &[u8]) -> &CStr { &*(bytes as *const [u8] as *const CStr) }
    pub const fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError> {
        match find_nul(bytes) {
            Some(position) if position + 1 == bytes.len() => Ok(unsafe { CStr::from_bytes_with_nul_unchecked(bytes) }),
            Some(position) => Err(FromBytesWithNulError::InteriorNul { position }),
            None => Err(FromBytesWithNulError::NotNulTerminated),
        }
    }
    pub const fn from_bytes_until_nul(bytes: &[u8]) -> Result<&CStr, FromBytesUntilNulError> {
        let Some(position) = find_nul(bytes) else { return Err(FromBytesUntilNulError(())) };
        Ok(unsafe { CStr::from_bytes_with_nul_unchecked(bytes.split_at(position + 1).0) })
    }
    pub const fn as_ptr(&self) -> *const c_char { self.0.as_ptr() as *const c_char }
    pub const fn count_bytes(&self) -> usize { self.0.len() - 1 }
    pub const fn is_empty(&self) -> bool { self.count_bytes() == 0 }
    pub const fn to_bytes(&self) -> &[u8] { self.0.split_at(self.count_bytes()).0 }
    pub const fn to_bytes_with_nul(&self) -> &[u8] { &self.0 }
    pub const fn to_str(&self) -> Result<&str, Utf8Error> { str::from_utf8(self.to_bytes()) }
    pub fn to_string_lossy(&self) -> Cow<'_, str> { String::from_utf8_lossy(self.to_bytes()) }
}

fn take_bytes(mut text: CString) -> Box<[u8]> { crate::mem::take(&mut text.0) }

impl CString {
    pub fn new<T: Into<Vec<u8>>>(t: T) -> Result<CString, NulError> {
        let bytes: Vec<u8> = t.into();
        match find_nul(&bytes) { Some(position) => Err(NulError(position, bytes)), None => Ok(unsafe { CString::from_vec_unchecked(bytes) }) }
    }
    pub unsafe fn from_vec_unchecked(mut v: Vec<u8>) -> CString {
        v.push(0);
        CString(v.into_boxed_slice())
    }
    pub unsafe fn from_raw(ptr: *mut c_char) -> CString {
        CString(Box::from_raw(intrinsics::slice_from_parts(ptr as *const u8, CStr::from_ptr(ptr).0.len())))
    }
    pub fn into_raw(self) -> *mut c_char { Box::into_raw(take_bytes(self)) as *mut u8 as *mut c_char }
    pub fn into_bytes(self) -> Vec<u8> { self.to_bytes().to_vec() }
    pub fn into_bytes_with_nul(self) -> Vec<u8> { Vec::from(take_bytes(self)) }
    pub fn into_boxed_c_str(self) -> Box<CStr> { unsafe { Box::from_raw(Box::into_raw(take_bytes(self)) as *mut CStr) } }
    pub fn into_string(self) -> Result<String, IntoStringError> {
        self.to_str().map(String::from).map_err(|error| IntoStringError { inner: self, error })
    }
    pub fn as_bytes(&self) -> &[u8] { self.to_bytes() }
    pub fn as_bytes_with_nul(&self) -> &[u8] { &self.0 }
    pub fn as_c_str(&self) -> &CStr { self }
}

owned_and_borrowed!(CString CStr);
compare_as!(CStr: CStr, CString; CStr, Cow<'_, CStr>; CString, Cow<'_, CStr>;);
compare_as!(@ CStr CStr, &CStr);
compare_as!(@ CStr CString, &CStr);
compare_as!(@ CStr Cow<'_, CStr>, &CStr);
impl Deref for CString { type Target = CStr; fn deref(&self) -> &CStr { unsafe { CStr::from_bytes_with_nul_unchecked(&self.0) } } }
impl ToOwned for CStr { type Owned = CString; fn to_owned(&self) -> CString { CString(Box::from(&self.0)) } }
impl Debug for CStr { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.to_string_lossy(), f) } }
impl Drop for CString { fn drop(&mut self) {} }
impl Default for CString { fn default() -> Self { CString(Box::new([0u8])) } }
impl Default for &CStr { fn default() -> Self { unsafe { CStr::from_bytes_with_nul_unchecked(&[0]) } } }
impl Default for Box<CStr> { fn default() -> Self { CString::default().into_boxed_c_str() } }
impl Default for crate::rc::Rc<CStr> { fn default() -> Self { Self::from(CString::default()) } }
impl Default for crate::sync::Arc<CStr> { fn default() -> Self { Self::from(CString::default()) } }
impl TryFrom<CString> for String { type Error = IntoStringError; fn try_from(text: CString) -> Result<String, IntoStringError> { text.into_string() } }
impl From<&CStr> for CString { fn from(text: &CStr) -> Self { text.to_owned() } }
impl From<CString> for Box<CStr> { fn from(text: CString) -> Self { text.into_boxed_c_str() } }
impl From<CString> for Vec<u8> { fn from(text: CString) -> Self { text.into_bytes() } }
impl str::FromStr for CString { type Err = NulError; fn from_str(s: &str) -> Result<Self, NulError> { CString::new(s) } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NulError(usize, Vec<u8>);
impl NulError {
    pub fn nul_position(&self) -> usize { self.0 }
    pub fn into_vec(self) -> Vec<u8> { self.1 }
}
impl Display for NulError { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "nul byte found in provided data at position: {}", self.0) } }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromBytesWithNulError { InteriorNul { position: usize }, NotNulTerminated }
impl Display for FromBytesWithNulError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::InteriorNul { position } => write!(f, "data provided contains an interior nul byte at byte position {position}"),
            Self::NotNulTerminated => f.write_str("data provided is not nul terminated"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromBytesUntilNulError(());
display_text!(FromBytesUntilNulError => "data provided does not contain a nul");

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntoStringError { inner: CString, error: Utf8Error }
impl IntoStringError {
    pub fn into_cstring(self) -> CString { self.inner }
    pub fn utf8_error(&self) -> Utf8Error { self.error }
}
display_text!(IntoStringError => "C string contained non-utf8 bytes");

mark!(Error: [] IntoStringError, [] NulError, [] FromBytesWithNulError, [] FromBytesUntilNulError);
