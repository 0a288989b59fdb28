//! Moving, forgetting and measuring values.

use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::marker::PhantomData;
use crate::ops::{Deref, DerefMut};

macro_rules! offset_of {
    ($container:ty, $($field:tt).+ $(,)?) => {{
        let whole = $crate::mem::MaybeUninit::<$container>::uninit();
        let start = whole.as_ptr();
        unsafe { (&raw const (*start)$(.$field)+).byte_offset_from(start) as usize }
    }};
}
pub use offset_of;

pub fn drop<T>(_x: T) {}
pub const fn forget<T>(t: T) { intrinsics::forget(t) }
pub const fn replace<T>(dest: &mut T, src: T) -> T {
    let old = intrinsics::read(dest);
    intrinsics::write(dest, src);
    old
}
pub const fn swap<T>(x: &mut T, y: &mut T) {
    let old = replace(x, intrinsics::read(y));
    intrinsics::write(y, old);
}
pub fn take<T: Default>(dest: &mut T) -> T { replace(dest, T::default()) }
#[rustc_promotable] pub const fn size_of<T>() -> usize { intrinsics::size_of::<T>() }
#[rustc_promotable] pub const fn align_of<T>() -> usize { intrinsics::align_of::<T>() }
pub const fn size_of_val<T: ?Sized>(val: &T) -> usize { intrinsics::size_of_val(val) }
pub const fn align_of_val<T: ?Sized>(val: &T) -> usize { intrinsics::align_of_val(val) }
pub fn min_align_of<T>() -> usize { align_of::<T>() }
pub fn min_align_of_val<T: ?Sized>(val: &T) -> usize { align_of_val(val) }
pub const fn needs_drop<T: ?Sized>() -> bool { intrinsics::needs_drop::<T>() }
pub const unsafe fn zeroed<T>() -> T { intrinsics::zeroed() }
pub unsafe fn uninitialized<T>() -> T { intrinsics::unsupported("`mem::uninitialized`") }
pub const unsafe fn transmute<Src, Dst>(src: Src) -> Dst { intrinsics::transmute(src) }
pub const unsafe fn transmute_copy<Src, Dst>(src: &Src) -> Dst { intrinsics::transmute(intrinsics::read(src)) }

pub struct Discriminant<T>(isize, PhantomData<fn(T) -> T>);
pub const fn discriminant<T>(v: &T) -> Discriminant<T> { Discriminant(intrinsics::discriminant(v), PhantomData) }
impl<T> Copy for Discriminant<T> {}
impl<T> Clone for Discriminant<T> { fn clone(&self) -> Self { *self } }
impl<T> PartialEq for Discriminant<T> { fn eq(&self, other: &Self) -> bool { self.0 == other.0 } }
impl<T> Eq for Discriminant<T> {}
impl<T> Hash for Discriminant<T> { fn hash<H: Hasher>(&self, state: &mut H) { self.0.hash(state) } }
impl<T> Debug for Discriminant<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("Discriminant").field(&self.0).finish() } }

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct ManuallyDrop<T: ?Sized> { value: T }

impl<T> ManuallyDrop<T> {
    pub const fn new(value: T) -> ManuallyDrop<T> { ManuallyDrop { value } }
    pub const fn into_inner(slot: ManuallyDrop<T>) -> T { slot.value }
    pub unsafe fn take(slot: &mut ManuallyDrop<T>) -> T { intrinsics::read(&slot.value) }
}
impl<T: ?Sized> ManuallyDrop<T> { pub unsafe fn drop(slot: &mut ManuallyDrop<T>) { intrinsics::drop_in_place(&mut slot.value) } }
impl<T: ?Sized + Debug> Debug for ManuallyDrop<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        #[derive(Debug)]
        struct MaybeDangling<T>(T);
        f.debug_struct("ManuallyDrop").field("value", &MaybeDangling(&self.value)).finish()
    }
}
impl<T: ?Sized> Deref for ManuallyDrop<T> { type Target = T; fn deref(&self) -> &T { &self.value } }
impl<T: ?Sized> DerefMut for ManuallyDrop<T> { fn deref_mut(&mut self) -> &mut T { &mut self.value } }

#[repr(transparent)]
pub struct MaybeUninit<T> { slot: ManuallyDrop<T> }

impl<T> MaybeUninit<T> {
    pub const fn new(val: T) -> MaybeUninit<T> { MaybeUninit { slot: ManuallyDrop { value: val } } }
    pub const fn uninit() -> MaybeUninit<T> { intrinsics::uninit::<MaybeUninit<T>>() }
    pub const fn zeroed() -> MaybeUninit<T> { intrinsics::zeroed::<MaybeUninit<T>>() }
    pub const fn write(&mut self, val: T) -> &mut T {
        intrinsics::write(self.as_mut_ptr(), val);
        &mut self.slot.value
    }
    pub const fn as_ptr(&self) -> *const T { &raw const self.slot.value }
    pub const fn as_mut_ptr(&mut self) -> *mut T { &raw mut self.slot.value }
    pub const unsafe fn assume_init(self) -> T { self.slot.value }
    pub const unsafe fn assume_init_read(&self) -> T { intrinsics::read(self.as_ptr()) }
    pub unsafe fn assume_init_drop(&mut self) { intrinsics::drop_in_place(self.as_mut_ptr()) }
    pub const unsafe fn assume_init_ref(&self) -> &T { &self.slot.value }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut T { &mut self.slot.value }
}
impl<T> [MaybeUninit<T>] {
    pub const unsafe fn assume_init_ref(&self) -> &[T] { &*(self as *const Self as *const [T]) }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut [T] { &mut *(self as *mut Self as *mut [T]) }
    pub unsafe fn assume_init_drop(&mut self) { intrinsics::drop_in_place(self as *mut Self as *mut [T]) }
    pub const fn write_copy_of_slice(&mut self, src: &[T]) -> &mut [T] where T: Copy {
        self.copy_from_slice(unsafe { &*(src as *const [T] as *const Self) });
        unsafe { self.assume_init_mut() }
    }
}
impl<T: Copy> Copy for MaybeUninit<T> {}
impl<T: Copy> Clone for MaybeUninit<T> { fn clone(&self) -> Self { *self } }
impl<T> Debug for MaybeUninit<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "MaybeUninit<{}>", intrinsics::type_name::<T>()) } }
impl<T, const N: usize> From<[MaybeUninit<T>; N]> for MaybeUninit<[T; N]> { fn from(items: [MaybeUninit<T>; N]) -> Self { intrinsics::transmute(items) } }
