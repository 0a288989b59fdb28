//! The allocation under a vector. It knows nothing of which elements are initialised.

use crate::marker::PhantomData;
use crate::panic::UnwindSafe;
use crate::ptr::NonNull;
use crate::{intrinsics, mem};

pub(super) struct Buffer<T> {
    first: NonNull<T>,
    pub(super) capacity: usize,
    owns: PhantomData<T>,
}

/// Whether `count` elements are within the size that an allocation may have.
pub(super) fn fits<T>(count: usize) -> bool { count <= isize::MAX as usize / mem::size_of::<T>().max(1) }

impl<T> Buffer<T> {
    pub(super) const fn from_parts(first: *mut T, capacity: usize) -> Self {
        Buffer { first: unsafe { NonNull::new_unchecked(first) }, capacity, owns: PhantomData }
    }
    pub(super) const fn empty() -> Self { Buffer { first: NonNull::dangling(), capacity: 0, owns: PhantomData } }
    pub(super) fn new(capacity: usize) -> Self {
        if capacity == 0 { return Buffer::empty(); }
        if !fits::<T>(capacity) { panic!("capacity overflow") }
        Buffer::from_parts(intrinsics::allocate(capacity), capacity)
    }
    pub(super) const fn at(&self, index: usize) -> *mut T { intrinsics::offset(self.first.as_ptr(), index as isize) }
    pub(super) const fn span(&self, start: usize, end: usize) -> *mut [T] {
        intrinsics::slice_from_parts(self.at(start), end - start)
    }
    /// Always moves, so that a pointer kept across growth dangles in every run.
    pub(super) fn reallocate(&mut self, len: usize, capacity: usize) {
        let fresh = Buffer::new(capacity);
        intrinsics::copy(self.at(0), fresh.at(0), len);
        *self = fresh;
    }
}

unsafe impl<#[may_dangle] T> Drop for Buffer<T> { fn drop(&mut self) { intrinsics::deallocate(self.first.as_ptr()) } }
unsafe impl<T: Send> Send for Buffer<T> {}
unsafe impl<T: Sync> Sync for Buffer<T> {}
impl<T: UnwindSafe> UnwindSafe for Buffer<T> {}
