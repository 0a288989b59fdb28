//! Types for which all bytes zero is a value.

use crate::{Init, init_from_closure};
use std::cell::UnsafeCell;
use std::marker::{PhantomData, PhantomPinned};
use std::mem::{self, MaybeUninit};
use std::num::{NonZero, Wrapping};
use std::ptr::NonNull;

pub unsafe trait Zeroable {
    fn init_zeroed() -> impl Init<Self> where Self: Sized { init_zeroed::<Self>() }
    fn zeroed() -> Self where Self: Sized { unsafe { mem::zeroed() } }
}

/// Types whose `None` is all zeros.
pub unsafe trait ZeroableOption {}

pub fn init_zeroed<T: Zeroable>() -> impl Init<T> { unsafe { init_from_closure(|slot: *mut T| Ok(slot.write(mem::zeroed()))) } }

macro_rules! mark { ($trait:ident: $($type:ty)*) => { $(unsafe impl $trait for $type {})* }; }
mark!(Zeroable: bool char u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 PhantomPinned *const str *mut str);
unsafe impl Zeroable for () {}
unsafe impl<T: ?Sized> Zeroable for PhantomData<T> {}
unsafe impl<T> Zeroable for MaybeUninit<T> {}
unsafe impl<T: ?Sized + Zeroable> Zeroable for UnsafeCell<T> {}
unsafe impl<T: Zeroable> Zeroable for Wrapping<T> {}
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}
unsafe impl<T: ZeroableOption> Zeroable for Option<T> {}
unsafe impl<T> Zeroable for *const T {}
unsafe impl<T> Zeroable for *mut T {}
unsafe impl<T> Zeroable for *const [T] {}
unsafe impl<T> Zeroable for *mut [T] {}

mark!(ZeroableOption: NonZero<u8> NonZero<u16> NonZero<u32> NonZero<u64> NonZero<u128> NonZero<usize> NonZero<i8> NonZero<i16> NonZero<i32> NonZero<i64> NonZero<i128> NonZero<isize>);
unsafe impl<T: ?Sized> ZeroableOption for &T {}
unsafe impl<T: ?Sized> ZeroableOption for &mut T {}
unsafe impl<T: ?Sized> ZeroableOption for NonNull<T> {}
unsafe impl<T> ZeroableOption for Box<T> {}

macro_rules! for_each_length {
    () => {};
    ($first:ident $($rest:ident)*) => {
        unsafe impl<$first: Zeroable, $($rest: Zeroable),*> Zeroable for ($first, $($rest),*) {}
        unsafe impl<$first, $($rest),*> ZeroableOption for fn($($rest),*) -> $first {}
        unsafe impl<$first, $($rest),*> ZeroableOption for unsafe fn($($rest),*) -> $first {}
        unsafe impl<$first, $($rest),*> ZeroableOption for extern "C" fn($($rest),*) -> $first {}
        unsafe impl<$first, $($rest),*> ZeroableOption for unsafe extern "C" fn($($rest),*) -> $first {}
        for_each_length!($($rest)*);
    };
}
for_each_length!(A B C D E F G H I J);
