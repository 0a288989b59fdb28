//! Traits and types that state facts about a type. The engine supplies the structural impls.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};

#[fundamental]
pub trait Sized {}
#[unstable]
pub trait Unsize<U: ?Sized> {}
#[unstable]
#[fundamental]
pub trait FnPtr: Copy {}

pub trait Copy: Clone {}
mark!(Copy: [] !, [] bool, [] char, [] f32, [] f64, [T: ?Sized] &T, [T: ?Sized] *const T, [T: ?Sized] *mut T);
mark!(Copy: [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize);

pub unsafe auto trait Send {}
impl<T: ?Sized> !Send for *const T {}
impl<T: ?Sized> !Send for *mut T {}
unsafe impl<T: Sync + ?Sized> Send for &T {}

pub unsafe auto trait Sync {}
impl<T: ?Sized> !Sync for *const T {}
impl<T: ?Sized> !Sync for *mut T {}

pub auto trait Unpin {}
mark!(Unpin: [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] *const T, [T: ?Sized] *mut T);

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PhantomPinned;
impl !Unpin for PhantomPinned {}

pub struct PhantomData<T: ?Sized>;
impl<T: ?Sized> Copy for PhantomData<T> {}
impl<T: ?Sized> Clone for PhantomData<T> { fn clone(&self) -> Self { PhantomData } }
impl<T: ?Sized> Default for PhantomData<T> { fn default() -> Self { PhantomData } }
impl<T: ?Sized> PartialEq for PhantomData<T> { fn eq(&self, _: &Self) -> bool { true } }
impl<T: ?Sized> Eq for PhantomData<T> {}
impl<T: ?Sized> PartialOrd for PhantomData<T> { fn partial_cmp(&self, _: &Self) -> Option<Ordering> { Some(Ordering::Equal) } }
impl<T: ?Sized> Ord for PhantomData<T> { fn cmp(&self, _: &Self) -> Ordering { Ordering::Equal } }
impl<T: ?Sized> Hash for PhantomData<T> { fn hash<H: Hasher>(&self, _: &mut H) {} }
impl<T: ?Sized> Debug for PhantomData<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "PhantomData<{}>", crate::any::type_name::<T>()) }
}
