//! Layouts and raw allocation. Fresh bytes take the type that they are first cast to.

use crate::{intrinsics, mem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout { size: usize, align: usize }

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LayoutError;
display_text!(LayoutError => "invalid parameters to Layout::from_size_align");
impl crate::error::Error for LayoutError {}

impl Layout {
    pub const fn new<T>() -> Layout { Layout { size: mem::size_of::<T>(), align: mem::align_of::<T>() } }
    pub const fn for_value<T: ?Sized>(t: &T) -> Layout { Layout { size: mem::size_of_val(t), align: mem::align_of_val(t) } }
    pub const fn array<T>(n: usize) -> Result<Layout, LayoutError> { Layout::from_size_align(mem::size_of::<T>().saturating_mul(n), mem::align_of::<T>()) }
    pub const fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError> {
        if align.is_power_of_two() && size <= isize::MAX as usize + 1 - align { Ok(Layout { size, align }) } else { Err(LayoutError) }
    }
    pub const unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Layout { Layout { size, align } }
    pub const fn size(&self) -> usize { self.size }
    pub const fn align(&self) -> usize { self.align }
    pub const fn align_to(&self, align: usize) -> Result<Layout, LayoutError> {
        if align.is_power_of_two() { Layout::from_size_align(self.size, if align > self.align { align } else { self.align }) } else { Err(LayoutError) }
    }
    pub const fn pad_to_align(&self) -> Layout { Layout { size: self.size.next_multiple_of(self.align), align: self.align } }
    pub const fn extend(&self, next: Layout) -> Result<(Layout, usize), LayoutError> {
        let offset = self.size.next_multiple_of(next.align);
        match (Layout { size: offset + next.size, align: self.align }).align_to(next.align) { Ok(both) => Ok((both, offset)), Err(error) => Err(error) }
    }
}

pub unsafe fn alloc(layout: Layout) -> *mut u8 { System.alloc(layout) }
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8 { System.alloc_zeroed(layout) }
pub unsafe fn realloc(ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 { System.realloc(ptr, layout, new_size) }
pub unsafe fn dealloc(ptr: *mut u8, layout: Layout) { System.dealloc(ptr, layout) }
pub fn handle_alloc_error(layout: Layout) -> ! { crate::process::abort() }

pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;
    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout);
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let fresh = self.alloc(layout);
        if !fresh.is_null() { intrinsics::fill_bytes(fresh, 0, layout.size) }
        fresh
    }
    unsafe fn realloc(&self, ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let fresh = self.alloc(Layout { size: new_size, align: layout.align });
        if fresh.is_null() { return fresh; }
        intrinsics::copy(ptr, fresh, layout.size.min(new_size));
        self.dealloc(ptr, layout);
        fresh
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct System;
unsafe impl GlobalAlloc for System {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 { intrinsics::allocate(layout.size) }
    unsafe fn dealloc(&self, ptr: *mut u8, _: Layout) { intrinsics::deallocate(ptr) }
}
