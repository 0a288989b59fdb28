//! The types of C and of the operating system, as on 64-bit Linux.

macro_rules! counted_text {
    ($Rc:ident $module:ident $owned:ident $borrowed:ident) => {
        impl From<$owned> for crate::$module::$Rc<$borrowed> { fn from(text: $owned) -> Self { Self::from(Box::<$borrowed>::from(text)) } }
        impl From<&$borrowed> for crate::$module::$Rc<$borrowed> { fn from(text: &$borrowed) -> Self { Self::from(text.to_owned()) } }
        impl From<&mut $borrowed> for crate::$module::$Rc<$borrowed> { fn from(text: &mut $borrowed) -> Self { Self::from(&*text) } }
    };
}

/// What an owned string and its borrowed form have in common.
macro_rules! owned_and_borrowed {
    ($owned:ident $borrowed:ident) => {
        impl crate::borrow::Borrow<$borrowed> for $owned { fn borrow(&self) -> &$borrowed { self } }
        impl AsRef<$borrowed> for $owned { fn as_ref(&self) -> &$borrowed { self } }
        impl AsRef<$borrowed> for $borrowed { fn as_ref(&self) -> &$borrowed { self } }
        impl Debug for $owned { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&**self, f) } }
        impl PartialEq for $owned { fn eq(&self, other: &$owned) -> bool { **self == **other } }
        impl Eq for $owned {}
        impl PartialOrd for $owned { fn partial_cmp(&self, other: &$owned) -> Option<crate::cmp::Ordering> { Some(Ord::cmp(self, other)) } }
        impl Ord for $owned { fn cmp(&self, other: &$owned) -> crate::cmp::Ordering { $borrowed::cmp(self, other) } }
        impl crate::hash::Hash for $owned { fn hash<H: crate::hash::Hasher>(&self, state: &mut H) { crate::hash::Hash::hash(&**self, state) } }
        impl<'a> From<&'a $borrowed> for Cow<'a, $borrowed> { fn from(text: &'a $borrowed) -> Self { Cow::Borrowed(text) } }
        impl<'a> From<&'a $owned> for Cow<'a, $borrowed> { fn from(text: &'a $owned) -> Self { Cow::Borrowed(&**text) } }
        impl<'a> From<$owned> for Cow<'a, $borrowed> { fn from(text: $owned) -> Self { Cow::Owned(text) } }
        impl<'a> From<Cow<'a, $borrowed>> for $owned { fn from(text: Cow<'a, $borrowed>) -> Self { text.into_owned() } }
        impl From<Box<$borrowed>> for $owned { fn from(text: Box<$borrowed>) -> Self { $borrowed::to_owned(&text) } }
        impl From<&$borrowed> for Box<$borrowed> { fn from(text: &$borrowed) -> Self { Self::from(text.to_owned()) } }
        impl From<&mut $borrowed> for Box<$borrowed> { fn from(text: &mut $borrowed) -> Self { Self::from(&*text) } }
        impl From<Cow<'_, $borrowed>> for Box<$borrowed> { fn from(text: Cow<'_, $borrowed>) -> Self { Self::from(text.into_owned()) } }
        counted_text!(Rc rc $owned $borrowed);
        counted_text!(Arc sync $owned $borrowed);
        impl Clone for Box<$borrowed> { fn clone(&self) -> Self { Self::from(&**self) } }
    };
}

/// Compares each pair both ways, as the `$common` that both can be seen as.
macro_rules! compare_as {
    ($common:ident: $($left:ty, $right:ty;)*) => { $(compare_as!(@ $common $left, $right); compare_as!(@ $common $right, $left);)* };
    (@ $common:ident $left:ty, $right:ty) => {
        impl PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { *AsRef::<$common>::as_ref(self) == *AsRef::<$common>::as_ref(other) }
        }
    };
}

pub mod c_str;
pub mod os_str;

pub use self::c_str::{CStr, CString, FromBytesUntilNulError, FromBytesWithNulError, IntoStringError, NulError};
pub use self::os_str::{OsStr, OsString};

pub type c_char = i8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_long = i64;
pub type c_ulong = u64;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

#[derive(Debug)]
#[repr(u8)]
pub enum c_void { #[unstable] First, #[unstable] Second }
