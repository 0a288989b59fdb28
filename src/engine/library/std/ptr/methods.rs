//! The methods of `*const T` and `*mut T`.

use crate::intrinsics;
use crate::ptr;

macro_rules! shared_methods {
    ($($kind:tt)*) => {$(
        impl<T: ?Sized> *$kind T {
            pub const fn is_null(self) -> bool { intrinsics::address(self) == 0 }
            pub const fn cast<U>(self) -> *$kind U { self as *$kind U }
            pub fn addr(self) -> usize { intrinsics::address(self) }
            pub fn expose_provenance(self) -> usize { self.cast::<()>() as usize }
            pub fn with_addr(self, addr: usize) -> Self {
                self.wrapping_byte_offset(addr.wrapping_sub(self.addr()) as isize)
            }
            pub fn map_addr(self, f: impl FnOnce(usize) -> usize) -> Self { self.with_addr(f(self.addr())) }
            pub const unsafe fn as_ref<'a>(self) -> Option<&'a T> { if self.is_null() { None } else { Some(&*self) } }
            pub const unsafe fn as_ref_unchecked<'a>(self) -> &'a T { &*self }
            pub const unsafe fn byte_offset(self, count: isize) -> Self { self.wrapping_byte_offset(count) }
            pub const unsafe fn byte_add(self, count: usize) -> Self { self.wrapping_byte_add(count) }
            pub const unsafe fn byte_sub(self, count: usize) -> Self { self.wrapping_byte_sub(count) }
            pub const fn wrapping_byte_add(self, count: usize) -> Self { self.wrapping_byte_offset(count as isize) }
            pub const fn wrapping_byte_sub(self, count: usize) -> Self { self.wrapping_byte_offset(-(count as isize)) }
            pub const fn wrapping_byte_offset(self, count: isize) -> Self { intrinsics::byte_offset(self, count) }
            pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: *const U) -> isize {
                intrinsics::address(self) as isize - intrinsics::address(origin) as isize
            }
        }
        impl<T> *$kind T {
            pub const unsafe fn offset(self, count: isize) -> *$kind T { intrinsics::offset(self, count) }
            pub const unsafe fn add(self, count: usize) -> Self { intrinsics::offset(self, count as isize) }
            pub const unsafe fn sub(self, count: usize) -> Self { intrinsics::offset(self, -(count as isize)) }
            pub const fn wrapping_offset(self, count: isize) -> *$kind T { intrinsics::offset(self, count) }
            pub const fn wrapping_add(self, count: usize) -> Self { intrinsics::offset(self, count as isize) }
            pub const fn wrapping_sub(self, count: usize) -> Self { intrinsics::offset(self, -(count as isize)) }
            pub const unsafe fn offset_from(self, origin: *const T) -> isize { intrinsics::offset_from(self, origin) }
            pub const unsafe fn offset_from_unsigned(self, origin: *const T) -> usize {
                self.offset_from(origin) as usize
            }
            pub const unsafe fn read(self) -> T { intrinsics::read(self) }
            pub const unsafe fn read_unaligned(self) -> T { intrinsics::read(self) }
            pub unsafe fn read_volatile(self) -> T { intrinsics::read(self) }
            pub const unsafe fn copy_to(self, dest: *mut T, count: usize) { ptr::copy(self, dest, count) }
            pub const unsafe fn copy_to_nonoverlapping(self, dest: *mut T, count: usize) { self.copy_to(dest, count) }
            pub fn is_aligned(self) -> bool { self.addr() % align_of::<T>() == 0 }
            pub fn align_offset(self, align: usize) -> usize {
                assert!(align.is_power_of_two(), "align_offset: align is not a power-of-two");
                (0..align).find(|count| (self.addr() + count * size_of::<T>()) % align == 0).unwrap_or(usize::MAX)
            }
        }
        impl<T> Default for *$kind T { fn default() -> Self { ptr::null_mut::<T>() } }
    )*};
}
shared_methods!(const mut);

// Outside the macro, which any `len` on a slice would otherwise expand.
impl<T> *const [T] {
    pub const fn len(self) -> usize { intrinsics::slice_len(self) }
    pub const fn is_empty(self) -> bool { self.len() == 0 }
}
impl<T> *mut [T] {
    pub const fn len(self) -> usize { intrinsics::slice_len(self) }
    pub const fn is_empty(self) -> bool { self.len() == 0 }
}

impl<T: ?Sized> *const T { pub const fn cast_mut(self) -> *mut T { self as *mut T } }

impl<T: ?Sized> *mut T {
    pub const fn cast_const(self) -> *const T { self }
    pub const unsafe fn as_mut<'a>(self) -> Option<&'a mut T> { if self.is_null() { None } else { Some(&mut *self) } }
    pub const unsafe fn as_mut_unchecked<'a>(self) -> &'a mut T { &mut *self }
    pub unsafe fn drop_in_place(self) { intrinsics::drop_in_place(self) }
}

impl<T> *mut T {
    pub const unsafe fn write(self, val: T) { intrinsics::write(self, val) }
    pub const unsafe fn write_unaligned(self, val: T) { intrinsics::write(self, val) }
    pub unsafe fn write_volatile(self, val: T) { intrinsics::write(self, val) }
    pub const unsafe fn write_bytes(self, val: u8, count: usize) { ptr::write_bytes(self, val, count) }
    pub const unsafe fn copy_from(self, src: *const T, count: usize) { ptr::copy(src, self, count) }
    pub const unsafe fn copy_from_nonoverlapping(self, src: *const T, count: usize) { ptr::copy(src, self, count) }
    pub const unsafe fn replace(self, src: T) -> T { ptr::replace(self, src) }
    pub const unsafe fn swap(self, with: *mut T) { ptr::swap(self, with) }
}
