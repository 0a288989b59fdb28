//! The `Error` trait, its trait objects, and its impls for the errors of `core`.

use crate::any::TypeId;
use crate::borrow::Cow;
use crate::boxed::narrow;
use crate::fmt::{self, Debug, Display, Formatter};

pub trait Error: Debug + Display {
    fn source(&self) -> Option<&(dyn Error + 'static)> { None }
    fn description(&self) -> &str { "description() is deprecated; use Display" }
    fn cause(&self) -> Option<&dyn Error> { self.source() }
    #[unstable]
    fn concrete_error_type(&self) -> TypeId where Self: 'static { TypeId::of::<Self>() }
}

macro_rules! downcast_errors {
    ($($object:ty),*) => {$(
        impl $object {
            pub fn is<T: Error + 'static>(&self) -> bool { self.concrete_error_type() == TypeId::of::<T>() }
            pub fn downcast_ref<T: Error + 'static>(&self) -> Option<&T> {
                if self.is::<T>() { Some(unsafe { &*(self as *const Self as *const T) }) } else { None }
            }
            pub fn downcast_mut<T: Error + 'static>(&mut self) -> Option<&mut T> {
                if self.is::<T>() { Some(unsafe { &mut *(self as *mut Self as *mut T) }) } else { None }
            }
            pub fn downcast<T: Error + 'static>(self: Box<Self>) -> Result<Box<T>, Box<Self>> {
                if self.is::<T>() { Ok(narrow(self)) } else { Err(self) }
            }
        }
    )*};
}
downcast_errors!(dyn Error, dyn Error + Send, dyn Error + Send + Sync);

/// A string used as an error.
struct Message(String);
impl Debug for Message { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl Display for Message { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad(&self.0) } }
impl Error for Message {}

impl<'a, E: Error + 'a> From<E> for Box<dyn Error + 'a> { fn from(error: E) -> Self { Box::new(error) } }
impl<'a> From<String> for Box<dyn Error + 'a> { fn from(text: String) -> Self { Box::new(Message(text)) } }
impl<'a> From<&str> for Box<dyn Error + 'a> { fn from(text: &str) -> Self { Box::new(Message(text.into())) } }
impl<'a, 'b> From<Cow<'b, str>> for Box<dyn Error + 'a> { fn from(text: Cow<'b, str>) -> Self { Box::new(Message(text.into())) } }
impl<'a, E: Error + Send + Sync + 'a> From<E> for Box<dyn Error + Send + Sync + 'a> { fn from(error: E) -> Self { Box::new(error) } }
impl<'a> From<String> for Box<dyn Error + Send + Sync + 'a> { fn from(text: String) -> Self { Box::new(Message(text)) } }
impl<'a> From<&str> for Box<dyn Error + Send + Sync + 'a> { fn from(text: &str) -> Self { Box::new(Message(text.into())) } }
impl<'a, 'b> From<Cow<'b, str>> for Box<dyn Error + Send + Sync + 'a> {
    fn from(text: Cow<'b, str>) -> Self { Box::new(Message(text.into())) }
}

impl<'a, T: Error + ?Sized> Error for &'a T { fn source(&self) -> Option<&(dyn Error + 'static)> { T::source(self) } }
impl<T: Error> Error for Box<T> { fn source(&self) -> Option<&(dyn Error + 'static)> { T::source(self) } }
impl<T: Error + ?Sized> Error for crate::sync::Arc<T> { fn source(&self) -> Option<&(dyn Error + 'static)> { T::source(self) } }

impl Error for crate::array::TryFromSliceError {}
impl Error for crate::cell::BorrowError {}
impl Error for crate::cell::BorrowMutError {}
impl Error for crate::char::CharTryFromError {}
impl Error for crate::char::ParseCharError {}
impl Error for crate::convert::Infallible {}
impl Error for crate::fmt::Error {}
impl Error for crate::num::ParseFloatError {}
impl Error for crate::num::ParseIntError {}
impl Error for crate::num::TryFromIntError {}
impl Error for crate::str::ParseBoolError {}
impl Error for crate::str::Utf8Error {}
