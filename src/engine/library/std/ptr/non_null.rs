//! A covariant pointer that is never null.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter, Pointer};
use crate::hash::{Hash, Hasher};
use crate::marker::Unsize;
use crate::num::NonZero;
use crate::ops::CoerceUnsized;
use crate::ptr;

#[repr(transparent)]
pub struct NonNull<T: ?Sized> { pointer: *const T }

impl<T: ?Sized> NonNull<T> {
    pub const fn new(ptr: *mut T) -> Option<Self> { if ptr.is_null() { None } else { Some(NonNull { pointer: ptr }) } }
    pub const unsafe fn new_unchecked(ptr: *mut T) -> Self { NonNull { pointer: ptr } }
    pub const fn from_ref(r: &T) -> Self { NonNull { pointer: r } }
    pub const fn from_mut(r: &mut T) -> Self { NonNull { pointer: r as *mut T } }
    pub const fn as_ptr(self) -> *mut T { self.pointer as *mut T }
    pub const unsafe fn as_ref<'a>(&self) -> &'a T { &*self.pointer }
    pub const unsafe fn as_mut<'a>(&mut self) -> &'a mut T { &mut *self.as_ptr() }
    pub const fn cast<U>(self) -> NonNull<U> { NonNull { pointer: self.pointer as *const U } }
    pub fn addr(self) -> NonZero<usize> { unsafe { NonZero::new_unchecked(self.pointer.addr()) } }
    pub const unsafe fn byte_add(self, count: usize) -> Self { NonNull { pointer: self.pointer.byte_add(count) } }
    pub const unsafe fn byte_sub(self, count: usize) -> Self { NonNull { pointer: self.pointer.byte_sub(count) } }
    pub const unsafe fn byte_offset(self, count: isize) -> Self { NonNull { pointer: self.pointer.byte_offset(count) } }
    pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: NonNull<U>) -> isize { self.pointer.byte_offset_from(origin.pointer) }
    pub fn with_addr(self, addr: NonZero<usize>) -> Self { NonNull { pointer: self.pointer.with_addr(addr.get()) } }
    pub fn map_addr(self, f: impl FnOnce(NonZero<usize>) -> NonZero<usize>) -> Self { self.with_addr(f(self.addr())) }
    pub unsafe fn drop_in_place(self) { self.as_ptr().drop_in_place() }
}

impl<T> NonNull<T> {
    pub const fn dangling() -> Self { NonNull { pointer: ptr::dangling() } }
    pub const unsafe fn offset(self, count: isize) -> Self { NonNull { pointer: self.pointer.offset(count) } }
    pub const unsafe fn add(self, count: usize) -> Self { NonNull { pointer: self.pointer.add(count) } }
    pub const unsafe fn sub(self, count: usize) -> Self { NonNull { pointer: self.pointer.sub(count) } }
    pub const unsafe fn offset_from(self, origin: NonNull<T>) -> isize { self.pointer.offset_from(origin.pointer) }
    pub const unsafe fn read(self) -> T { self.pointer.read() }
    pub const unsafe fn write(self, val: T) { self.as_ptr().write(val) }
    pub const fn without_provenance(addr: NonZero<usize>) -> Self { NonNull { pointer: ptr::without_provenance(addr.get()) } }
    pub const unsafe fn offset_from_unsigned(self, subtracted: NonNull<T>) -> usize { self.pointer.offset_from_unsigned(subtracted.pointer) }
    pub const unsafe fn read_unaligned(self) -> T { self.read() }
    pub unsafe fn read_volatile(self) -> T { self.read() }
    pub const unsafe fn write_unaligned(self, val: T) { self.write(val) }
    pub unsafe fn write_volatile(self, val: T) { self.write(val) }
    pub fn align_offset(self, align: usize) -> usize { self.pointer.align_offset(align) }
    pub const unsafe fn write_bytes(self, val: u8, count: usize) { self.as_ptr().write_bytes(val, count) }
    pub const unsafe fn replace(self, src: T) -> T { self.as_ptr().replace(src) }
    pub const unsafe fn swap(self, with: NonNull<T>) { self.as_ptr().swap(with.as_ptr()) }
    pub const unsafe fn copy_to(self, dest: NonNull<T>, count: usize) { ptr::copy(self.pointer, dest.as_ptr(), count) }
    pub const unsafe fn copy_to_nonoverlapping(self, dest: NonNull<T>, count: usize) { self.copy_to(dest, count) }
    pub const unsafe fn copy_from(self, src: NonNull<T>, count: usize) { src.copy_to(self, count) }
    pub const unsafe fn copy_from_nonoverlapping(self, src: NonNull<T>, count: usize) { src.copy_to(self, count) }
    pub fn is_aligned(self) -> bool { self.pointer.is_aligned() }
}

impl<T> NonNull<[T]> {
    pub const fn slice_from_raw_parts(data: NonNull<T>, len: usize) -> Self { NonNull { pointer: ptr::slice_from_raw_parts(data.pointer, len) } }
    pub const fn len(self) -> usize { self.pointer.len() }
    pub const fn is_empty(self) -> bool { self.len() == 0 }
}

impl<T: ?Sized> !Send for NonNull<T> {}
impl<T: ?Sized> !Sync for NonNull<T> {}
impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<NonNull<U>> for NonNull<T> {}
impl<T: ?Sized> Copy for NonNull<T> {}
impl<T: ?Sized> Clone for NonNull<T> { fn clone(&self) -> Self { *self } }
impl<T: ?Sized> PartialEq for NonNull<T> { fn eq(&self, other: &Self) -> bool { self.pointer == other.pointer } }
impl<T: ?Sized> Eq for NonNull<T> {}
impl<T: ?Sized> PartialOrd for NonNull<T> { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) } }
impl<T: ?Sized> Ord for NonNull<T> { fn cmp(&self, other: &Self) -> Ordering { self.pointer.cmp(&other.pointer) } }
impl<T: ?Sized> Hash for NonNull<T> { fn hash<H: Hasher>(&self, state: &mut H) { self.pointer.hash(state) } }
impl<T: ?Sized> Debug for NonNull<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Pointer::fmt(self, f) } }
impl<T: ?Sized> Pointer for NonNull<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Pointer::fmt(&self.pointer, f) } }
impl<T: ?Sized> From<&T> for NonNull<T> { fn from(r: &T) -> Self { NonNull::from_ref(r) } }
impl<T: ?Sized> From<&mut T> for NonNull<T> { fn from(r: &mut T) -> Self { NonNull::from_mut(r) } }
