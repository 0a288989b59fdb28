//! Atomics. Threads switch only where the model lets them, so these are cells. A load and a failed exchange yield,
//! so that a spin loop ends.

use crate::cell::UnsafeCell;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::thread::scheduler;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ordering { Relaxed, Release, Acquire, AcqRel, SeqCst }

pub fn fence(order: Ordering) { assert!(!matches!(order, Ordering::Relaxed), "there is no such thing as a relaxed fence") }
pub fn compiler_fence(order: Ordering) { fence(order) }
pub fn spin_loop_hint() { scheduler::pause() }

fn load<T>(place: *mut T, order: Ordering) -> T {
    assert!(!matches!(order, Ordering::Release | Ordering::AcqRel), "there is no such thing as a release load");
    scheduler::pause();
    intrinsics::read(place)
}

fn store<T>(place: *mut T, value: T, order: Ordering) {
    assert!(!matches!(order, Ordering::Acquire | Ordering::AcqRel), "there is no such thing as an acquire store");
    intrinsics::write(place, value)
}

/// Returns the old value.
fn modify<T: Copy>(place: *mut T, change: impl FnOnce(T) -> T) -> T {
    let old = intrinsics::read(place);
    intrinsics::write(place, change(old));
    old
}

fn exchange<T: Copy + PartialEq>(place: *mut T, current: T, new: T) -> Result<T, T> {
    let old = modify(place, |old| if old == current { new } else { old });
    if old == current { return Ok(old); }
    scheduler::pause();
    Err(old)
}

fn update<T: Copy + PartialEq>(place: *mut T, mut f: impl FnMut(T) -> Option<T>) -> Result<T, T> {
    loop {
        let old = intrinsics::read(place);
        if exchange(place, old, f(old).ok_or(old)?).is_ok() { return Ok(old); }
    }
}

macro_rules! atomic {
    ($name:ident $(<$param:ident>)?, $ty:ty, $zero:expr) => {
        #[repr(transparent)]
        pub struct $name$(<$param>)?(UnsafeCell<$ty>);
        impl$(<$param>)? $name$(<$param>)? {
            pub const fn new(v: $ty) -> Self { $name(UnsafeCell::new(v)) }
            pub const fn into_inner(self) -> $ty { self.0.into_inner() }
            pub const unsafe fn from_ptr<'a>(ptr: *mut $ty) -> &'a Self { &*(ptr as *const UnsafeCell<$ty> as *const Self) }
            pub const fn as_ptr(&self) -> *mut $ty { self.0.get() }
            pub fn get_mut(&mut self) -> &mut $ty { self.0.get_mut() }
            pub fn load(&self, order: Ordering) -> $ty { load(self.0.get(), order) }
            pub fn store(&self, val: $ty, order: Ordering) { store(self.0.get(), val, order) }
            pub fn swap(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |_| val) }
            pub fn compare_and_swap(&self, current: $ty, new: $ty, _: Ordering) -> $ty { exchange(self.0.get(), current, new).unwrap_or_else(|old| old) }
            pub fn compare_exchange(&self, current: $ty, new: $ty, _: Ordering, _: Ordering) -> Result<$ty, $ty> { exchange(self.0.get(), current, new) }
            pub fn compare_exchange_weak(&self, current: $ty, new: $ty, _: Ordering, _: Ordering) -> Result<$ty, $ty> { exchange(self.0.get(), current, new) }
            pub fn try_update(&self, _: Ordering, _: Ordering, f: impl FnMut($ty) -> Option<$ty>) -> Result<$ty, $ty> { update(self.0.get(), f) }
            pub fn update(&self, _: Ordering, _: Ordering, mut f: impl FnMut($ty) -> $ty) -> $ty { update(self.0.get(), |old| Some(f(old))).unwrap_or_else(|old| old) }
            pub fn fetch_update<F: FnMut($ty) -> Option<$ty>>(&self, _: Ordering, _: Ordering, f: F) -> Result<$ty, $ty> { update(self.0.get(), f) }
        }
        impl$(<$param>)? Default for $name$(<$param>)? { fn default() -> Self { Self::new($zero) } }
        impl$(<$param>)? From<$ty> for $name$(<$param>)? { fn from(v: $ty) -> Self { Self::new(v) } }
        impl$(<$param>)? Debug for $name$(<$param>)? {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&intrinsics::read(self.0.get()), f) }
        }
        unsafe impl$(<$param>)? Sync for $name$(<$param>)? {}
        impl$(<$param>)? crate::panic::RefUnwindSafe for $name$(<$param>)? {}
    };
}

macro_rules! bit_methods {
    ($ty:ty) => {
        pub fn fetch_and(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old & val) }
        pub fn fetch_nand(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| !(old & val)) }
        pub fn fetch_or(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old | val) }
        pub fn fetch_xor(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old ^ val) }
    };
}

macro_rules! atomic_integers {
    ($($name:ident $ty:ident)*) => {$(
        atomic!($name, $ty, 0);
        impl $name {
            bit_methods!($ty);
            pub fn fetch_add(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old.wrapping_add(val)) }
            pub fn fetch_sub(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old.wrapping_sub(val)) }
            pub fn fetch_max(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old.max(val)) }
            pub fn fetch_min(&self, val: $ty, _: Ordering) -> $ty { modify(self.0.get(), |old| old.min(val)) }
        }
    )*};
}

atomic_integers! {
    AtomicI8 i8 AtomicI16 i16 AtomicI32 i32 AtomicI64 i64 AtomicIsize isize
    AtomicU8 u8 AtomicU16 u16 AtomicU32 u32 AtomicU64 u64 AtomicUsize usize
}

atomic!(AtomicBool, bool, false);
impl AtomicBool {
    bit_methods!(bool);
    pub fn fetch_not(&self, order: Ordering) -> bool { self.fetch_xor(true, order) }
}

atomic!(AtomicPtr<T>, *mut T, crate::ptr::null_mut());
unsafe impl<T> Send for AtomicPtr<T> {}
impl<T> fmt::Pointer for AtomicPtr<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { fmt::Pointer::fmt(&intrinsics::read(self.0.get()), f) } }

pub const ATOMIC_BOOL_INIT: AtomicBool = AtomicBool::new(false);
pub const ATOMIC_ISIZE_INIT: AtomicIsize = AtomicIsize::new(0);
pub const ATOMIC_USIZE_INIT: AtomicUsize = AtomicUsize::new(0);
