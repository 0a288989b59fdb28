//! The strings of the operating system. Here they are always UTF-8.

use crate::borrow::Cow;
use crate::convert::Infallible;
use crate::fmt::{self, Debug, Formatter};
use crate::ops::Deref;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct OsStr(pub(crate) str);
#[derive(Clone, Default)]
pub struct OsString(pub(crate) String);

impl OsStr {
    pub fn new<S: AsRef<OsStr> + ?Sized>(s: &S) -> &OsStr { s.as_ref() }
    pub fn to_str(&self) -> Option<&str> { Some(&self.0) }
    pub fn to_string_lossy(&self) -> Cow<'_, str> { Cow::Borrowed(&self.0) }
    pub fn to_os_string(&self) -> OsString { OsString(String::from(&self.0)) }
    pub fn as_encoded_bytes(&self) -> &[u8] { self.0.as_bytes() }
    pub fn len(&self) -> usize { self.0.len() }
    pub fn is_empty(&self) -> bool { self.0.is_empty() }
    pub fn is_ascii(&self) -> bool { self.0.is_ascii() }
    pub fn to_ascii_lowercase(&self) -> OsString { OsString(self.0.to_ascii_lowercase()) }
    pub fn to_ascii_uppercase(&self) -> OsString { OsString(self.0.to_ascii_uppercase()) }
    pub fn eq_ignore_ascii_case<S: AsRef<OsStr>>(&self, other: S) -> bool { self.0.eq_ignore_ascii_case(&other.as_ref().0) }
    pub fn display(&self) -> Display<'_> { Display(&self.0) }
}

impl OsString {
    pub const fn new() -> OsString { OsString(String::new()) }
    pub fn with_capacity(capacity: usize) -> OsString { OsString(String::with_capacity(capacity)) }
    pub fn as_os_str(&self) -> &OsStr { self }
    pub fn into_string(self) -> Result<String, OsString> { Ok(self.0) }
    pub fn into_boxed_os_str(self) -> Box<OsStr> { unsafe { Box::from_raw(Box::into_raw(self.0.into_boxed_str()) as *mut OsStr) } }
    pub fn push<T: AsRef<OsStr>>(&mut self, s: T) { self.0.push_str(&s.as_ref().0) }
    pub fn clear(&mut self) { self.0.clear() }
}

pub struct Display<'a>(&'a str);
impl fmt::Display for Display<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad(self.0) } }
impl Debug for Display<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(self.0, f) } }

owned_and_borrowed!(OsString OsStr);
compare_as!(OsStr: OsStr, str; OsString, str; OsString, &str; OsString, OsStr; OsString, &OsStr;);
compare_as!(OsStr: Cow<'_, OsStr>, OsStr; Cow<'_, OsStr>, &OsStr; Cow<'_, OsStr>, OsString;);
impl Deref for OsString { type Target = OsStr; fn deref(&self) -> &OsStr { OsStr::new(&self.0) } }
impl ToOwned for OsStr { type Owned = OsString; fn to_owned(&self) -> OsString { self.to_os_string() } }
impl Debug for OsStr { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl Default for &OsStr { fn default() -> Self { OsStr::new("") } }
impl AsRef<OsStr> for str { fn as_ref(&self) -> &OsStr { unsafe { &*(self as *const str as *const OsStr) } } }
impl AsRef<OsStr> for String { fn as_ref(&self) -> &OsStr { OsStr::new(self.as_str()) } }
impl From<String> for OsString { fn from(text: String) -> Self { OsString(text) } }
impl<T: AsRef<OsStr> + ?Sized> From<&T> for OsString { fn from(text: &T) -> Self { T::as_ref(text).to_os_string() } }
impl From<OsString> for Box<OsStr> { fn from(text: OsString) -> Self { text.into_boxed_os_str() } }
impl crate::str::FromStr for OsString { type Err = Infallible; fn from_str(s: &str) -> Result<Self, Infallible> { Ok(OsString::from(s)) } }
impl fmt::Write for OsString { fn write_str(&mut self, s: &str) -> fmt::Result { Ok(self.push(s)) } }
impl Default for Box<OsStr> { fn default() -> Self { OsString::new().into_boxed_os_str() } }
impl<'a> TryFrom<&'a OsStr> for &'a str {
    type Error = crate::str::Utf8Error;
    fn try_from(text: &'a OsStr) -> Result<&'a str, Self::Error> { Ok(&text.0) }
}
