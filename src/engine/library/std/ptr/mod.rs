//! Raw pointers.

mod methods;
mod non_null;

pub use self::non_null::NonNull;
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::marker::FnPtr;

macro_rules! addr_of {
    ($place:expr) => { &raw const $place };
}
macro_rules! addr_of_mut {
    ($place:expr) => { &raw mut $place };
}
pub use {addr_of, addr_of_mut};

#[rustc_promotable] pub const fn null<T>() -> *const T { intrinsics::dangling::<T>(0) }
#[rustc_promotable] pub const fn null_mut<T>() -> *mut T { intrinsics::dangling(0) }
pub const fn dangling<T>() -> *const T { dangling_mut::<T>() }
pub const fn dangling_mut<T>() -> *mut T { intrinsics::dangling(align_of::<T>()) }
pub const fn without_provenance<T>(addr: usize) -> *const T { intrinsics::dangling::<T>(addr) }
pub const fn without_provenance_mut<T>(addr: usize) -> *mut T { intrinsics::dangling(addr) }
pub const fn with_exposed_provenance<T>(addr: usize) -> *const T { addr as *const T }
pub const fn with_exposed_provenance_mut<T>(addr: usize) -> *mut T { addr as *mut T }
pub const fn from_ref<T: ?Sized>(r: &T) -> *const T { r }
pub const fn from_mut<T: ?Sized>(r: &mut T) -> *mut T { r }
pub const fn slice_from_raw_parts<T>(data: *const T, len: usize) -> *const [T] { intrinsics::slice_from_parts(data, len) }
pub const fn slice_from_raw_parts_mut<T>(data: *mut T, len: usize) -> *mut [T] { intrinsics::slice_from_parts(data, len) }
pub fn eq<T: ?Sized>(a: *const T, b: *const T) -> bool { a == b }
pub fn addr_eq<T: ?Sized, U: ?Sized>(p: *const T, q: *const U) -> bool { intrinsics::address(p) == intrinsics::address(q) }
pub fn fn_addr_eq<T: FnPtr, U: FnPtr>(f: T, g: U) -> bool { intrinsics::function_address(f) == intrinsics::function_address(g) }
pub fn hash<T: ?Sized, S: Hasher>(hashee: *const T, into: &mut S) { Hash::hash(&hashee, into) }

pub unsafe fn drop_in_place<T: ?Sized>(to_drop: *mut T) { intrinsics::drop_in_place(to_drop) }
pub const unsafe fn read<T>(src: *const T) -> T { intrinsics::read(src) }
pub const unsafe fn read_unaligned<T>(src: *const T) -> T { intrinsics::read(src) }
pub unsafe fn read_volatile<T>(src: *const T) -> T { intrinsics::read(src) }
pub const unsafe fn write<T>(dst: *mut T, src: T) { intrinsics::write(dst, src) }
pub const unsafe fn write_unaligned<T>(dst: *mut T, src: T) { intrinsics::write(dst, src) }
pub unsafe fn write_volatile<T>(dst: *mut T, src: T) { intrinsics::write(dst, src) }
pub const unsafe fn copy<T>(src: *const T, dst: *mut T, count: usize) { intrinsics::copy(src, dst, count) }
pub const unsafe fn copy_nonoverlapping<T>(src: *const T, dst: *mut T, count: usize) { intrinsics::copy(src, dst, count) }
pub const unsafe fn replace<T>(dst: *mut T, src: T) -> T {
    let old = read(dst);
    write(dst, src);
    old
}
pub const unsafe fn swap<T>(x: *mut T, y: *mut T) {
    let old = read(x);
    copy(y, x, 1);
    write(y, old);
}
pub const unsafe fn swap_nonoverlapping<T>(x: *mut T, y: *mut T, count: usize) {
    let mut index = 0;
    while index < count {
        swap(x.add(index), y.add(index));
        index += 1;
    }
}
pub const unsafe fn write_bytes<T>(dst: *mut T, val: u8, count: usize) { intrinsics::fill_bytes(dst, val, count) }
