//! A model of the `Zeroable` half of bytemuck 1.25.0, with all features on.

use std::cell::{Cell, UnsafeCell};
use std::cmp::Reverse;
use std::marker::{PhantomData, PhantomPinned};
use std::mem::{self, ManuallyDrop, MaybeUninit};
use std::num::{NonZero, Saturating, Wrapping};
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::*;

#[diagnostic::on_unimplemented(
    note = "a type is `Zeroable` only if zeros are a valid value of it, and it says so by an impl or a derive",
    parameter_note = "the derive asks every type parameter to be `Zeroable`, used or not; `#[zeroable(bound = \"\")]` asks it of the fields instead"
)]
pub unsafe trait Zeroable: Sized {
    fn zeroed() -> Self { unsafe { mem::zeroed() } }
}

#[diagnostic::on_unimplemented(note = "`Option<{Self}>` is `Zeroable` only where zeros are sure to mean `None`: for references, `Box`, `NonNull`, `NonZero` and function pointers")]
pub unsafe trait ZeroableInOption: Sized {}
unsafe impl<T: ZeroableInOption> Zeroable for Option<T> {}

macro_rules! promise {
    ($promise:ident: $([$($parameters:tt)*] $subject:ty),+) => { $(unsafe impl<$($parameters)*> $promise for $subject {})+ };
}
macro_rules! promise_for_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        unsafe impl<$first: Zeroable, $($rest: Zeroable),*> Zeroable for ($first, $($rest),*) {}
        promise_for_tuples!($($rest)*);
    };
}
macro_rules! promise_for_functions {
    ($($argument:ident)*) => {
        promise!(ZeroableInOption: [R, $($argument),*] fn($($argument),*) -> R, [R, $($argument),*] unsafe fn($($argument),*) -> R);
        promise!(ZeroableInOption: [R, $($argument),*] extern "C" fn($($argument),*) -> R, [R, $($argument),*] unsafe extern "C" fn($($argument),*) -> R);
        promise_for_functions!(@fewer $($argument)*);
    };
    (@fewer) => {};
    (@fewer $first:ident $($rest:ident)*) => { promise_for_functions!($($rest)*); };
}

promise!(Zeroable: [] (), [] bool, [] char, [] f32, [] f64);
promise!(Zeroable: [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize);
promise!(Zeroable: [T] *const T, [T] *mut T, [T] *const [T], [T] *mut [T], [] *const str, [] *mut str);
promise!(Zeroable: [T: ?Sized] PhantomData<T>, [] PhantomPinned, [T] MaybeUninit<T>, [T: Zeroable, const N: usize] [T; N]);
promise!(Zeroable: [T: Zeroable] Cell<T>, [T: Zeroable] UnsafeCell<T>, [T: Zeroable] ManuallyDrop<T>);
promise!(Zeroable: [T: Zeroable] Wrapping<T>, [T: Zeroable] Saturating<T>, [T: Zeroable] Reverse<T>);
promise!(Zeroable: [] AtomicBool, [T] AtomicPtr<T>, [] AtomicI8, [] AtomicI16, [] AtomicI32, [] AtomicI64, [] AtomicIsize);
promise!(Zeroable: [] AtomicU8, [] AtomicU16, [] AtomicU32, [] AtomicU64, [] AtomicUsize);
promise_for_tuples!(A B C D E F G H);

promise!(ZeroableInOption: [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] NonNull<T>, [T: ?Sized] Box<T>);
promise!(ZeroableInOption: [] NonZero<i8>, [] NonZero<i16>, [] NonZero<i32>, [] NonZero<i64>, [] NonZero<i128>, [] NonZero<isize>);
promise!(ZeroableInOption: [] NonZero<u8>, [] NonZero<u16>, [] NonZero<u32>, [] NonZero<u64>, [] NonZero<u128>, [] NonZero<usize>);
promise_for_functions!(A B C D E F G H I J K L M);

pub const fn zeroed<T: Zeroable>() -> T { unsafe { mem::zeroed() } }
pub fn write_zeroes<T: Zeroable>(target: &mut T) { *target = zeroed() }
pub fn fill_zeroes<T: Zeroable>(slice: &mut [T]) { slice.iter_mut().for_each(write_zeroes) }

pub use self::allocation::*;
pub mod allocation {
    use super::{Arc, Rc, Zeroable, zeroed};

    pub fn zeroed_box<T: Zeroable>() -> Box<T> { Box::new(zeroed()) }
    pub fn zeroed_rc<T: Zeroable>() -> Rc<T> { Rc::new(zeroed()) }
    pub fn zeroed_arc<T: Zeroable>() -> Arc<T> { Arc::new(zeroed()) }
    pub fn zeroed_vec<T: Zeroable>(length: usize) -> Vec<T> { (0..length).map(|_| zeroed()).collect() }
    pub fn zeroed_slice_box<T: Zeroable>(length: usize) -> Box<[T]> { zeroed_vec(length).into_boxed_slice() }
    pub fn zeroed_rc_slice<T: Zeroable>(length: usize) -> Rc<[T]> { zeroed_vec(length).into() }
    pub fn zeroed_arc_slice<T: Zeroable>(length: usize) -> Arc<[T]> { zeroed_vec(length).into() }
    pub fn try_zeroed_box<T: Zeroable>() -> Result<Box<T>, ()> { Ok(zeroed_box()) }
    pub fn try_zeroed_vec<T: Zeroable>(length: usize) -> Result<Vec<T>, ()> { Ok(zeroed_vec(length)) }
    pub fn try_zeroed_slice_box<T: Zeroable>(length: usize) -> Result<Box<[T]>, ()> { Ok(zeroed_slice_box(length)) }
}

/// The derive asks this of each field.
#[unstable]
pub fn require_zeroable<T: Zeroable>(_: PhantomData<T>) {}
