//! Types known at run time.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;

pub trait Any: 'static { fn type_id(&self) -> TypeId; }
impl<T: 'static + ?Sized> Any for T { fn type_id(&self) -> TypeId { TypeId::of::<T>() } }

macro_rules! downcasts {
    ($($object:ty),*) => {$(
        impl $object {
            pub fn is<T: Any>(&self) -> bool { <Self as Any>::type_id(self) == TypeId::of::<T>() }
            pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
                if self.is::<T>() { Some(unsafe { &*(self as *const Self as *const T) }) } else { None }
            }
            pub fn downcast_mut<T: Any>(&mut self) -> Option<&mut T> {
                if self.is::<T>() { Some(unsafe { &mut *(self as *mut Self as *mut T) }) } else { None }
            }
        }
        impl Debug for $object { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Any { .. }") } }
    )*};
}
downcasts!(dyn Any, dyn Any + Send, dyn Any + Send + Sync);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(u64);
impl TypeId { pub const fn of<T: ?Sized + 'static>() -> TypeId { TypeId(intrinsics::type_id::<T>()) } }

pub fn type_name<T: ?Sized>() -> &'static str { intrinsics::type_name::<T>() }
pub fn type_name_of_val<T: ?Sized>(_val: &T) -> &'static str { type_name::<T>() }
