//! The trait impls of `String`.

use super::FromUtf8Error;
use crate::borrow::{Borrow, BorrowMut, Cow};
use crate::convert::Infallible;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut};
use crate::slice::SliceIndex;
use crate::str::FromStr;

impl Deref for String {
    type Target = str;
    fn deref(&self) -> &str { self.as_str() }
}
impl DerefMut for String { fn deref_mut(&mut self) -> &mut str { self.as_mut_str() } }
impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output { Index::index(self.as_str(), index) }
}
impl<I: SliceIndex<str>> IndexMut<I> for String {
    fn index_mut(&mut self, index: I) -> &mut I::Output { IndexMut::index_mut(self.as_mut_str(), index) }
}
impl AsRef<str> for String { fn as_ref(&self) -> &str { self } }
impl AsRef<[u8]> for String { fn as_ref(&self) -> &[u8] { self.as_bytes() } }
impl AsMut<str> for String { fn as_mut(&mut self) -> &mut str { self } }
impl Borrow<str> for String { fn borrow(&self) -> &str { self } }
impl BorrowMut<str> for String { fn borrow_mut(&mut self) -> &mut str { self } }

impl Clone for String { fn clone(&self) -> String { String::from(self.as_str()) } }
impl Default for String { fn default() -> String { String::new() } }
impl Debug for String { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(self.as_str(), f) } }
impl Display for String { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad(self) } }
impl Hash for String { fn hash<H: Hasher>(&self, state: &mut H) { self.as_str().hash(state) } }
impl fmt::Write for String { fn write_str(&mut self, s: &str) -> fmt::Result { Ok(self.push_str(s)) } }

impl Add<&str> for String {
    type Output = String;
    fn add(mut self, other: &str) -> String {
        self.push_str(other);
        self
    }
}
impl AddAssign<&str> for String { fn add_assign(&mut self, other: &str) { self.push_str(other) } }

impl From<&str> for String {
    fn from(text: &str) -> String {
        let mut string = String::with_capacity(text.len());
        string.push_str(text);
        string
    }
}
impl From<&mut str> for String { fn from(text: &mut str) -> String { String::from(&*text) } }
impl From<&String> for String { fn from(text: &String) -> String { text.clone() } }
impl From<char> for String { fn from(ch: char) -> String { String::from(ch.encode_utf8(&mut [0; 4])) } }
impl From<Box<str>> for String { fn from(text: Box<str>) -> String { String { vec: Vec::from(Box::<[u8]>::from(text)) } } }
impl<'a> From<Cow<'a, str>> for String { fn from(text: Cow<'a, str>) -> String { text.into_owned() } }
impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;
    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> { String::from_utf8(bytes) }
}
impl FromStr for String {
    type Err = Infallible;
    fn from_str(s: &str) -> Result<String, Infallible> { Ok(String::from(s)) }
}

macro_rules! collect_text {
    ($([$($lifetime:tt)*] $item:ty, |$string:ident, $piece:ident| $push:expr;)*) => {$(
        impl<$($lifetime)*> Extend<$item> for String {
            fn extend<I: IntoIterator<Item = $item>>(&mut self, iter: I) {
                let $string = self;
                for $piece in iter { $push }
            }
        }
        impl<$($lifetime)*> FromIterator<$item> for String {
            fn from_iter<I: IntoIterator<Item = $item>>(iter: I) -> String {
                let mut string = String::new();
                string.extend(iter);
                string
            }
        }
        impl<$($lifetime)*> FromIterator<$item> for Box<str> {
            fn from_iter<I: IntoIterator<Item = $item>>(iter: I) -> Self { String::from_iter(iter).into_boxed_str() }
        }
    )*};
}
collect_text! {
    [] char, |string, ch| string.push(ch);
    ['a] &'a char, |string, ch| string.push(*ch);
    ['a] &'a str, |string, text| string.push_str(text);
    [] String, |string, text| string.push_str(&text);
    [] Box<str>, |string, text| string.push_str(&text);
    ['a] Cow<'a, str>, |string, text| string.push_str(&text);
}

impl PartialEq<str> for String { fn eq(&self, other: &str) -> bool { **self == *other } }
impl PartialEq<&str> for String { fn eq(&self, other: &&str) -> bool { **self == **other } }
impl PartialEq<Cow<'_, str>> for String { fn eq(&self, other: &Cow<'_, str>) -> bool { **self == **other } }
impl PartialEq<String> for str { fn eq(&self, other: &String) -> bool { *self == **other } }
impl PartialEq<String> for &str { fn eq(&self, other: &String) -> bool { **self == **other } }
impl PartialEq<Cow<'_, str>> for str { fn eq(&self, other: &Cow<'_, str>) -> bool { *self == **other } }
impl PartialEq<Cow<'_, str>> for &str { fn eq(&self, other: &Cow<'_, str>) -> bool { **self == **other } }
