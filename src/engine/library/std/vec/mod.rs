//! `Vec` and its own methods.

mod buffer;
mod iter;
mod traits;

pub use self::iter::{Drain, ExtractIf, IntoIter, Splice};

use self::buffer::Buffer;
use crate::collections::TryReserveError;
use crate::mem::{self, MaybeUninit};
use crate::ops::RangeBounds;
use crate::{intrinsics, slice};

pub struct Vec<T> {
    buf: Buffer<T>,
    len: usize,
}

/// `vec![a, b]`
#[unstable]
pub fn from_array<T, const N: usize>(items: [T; N]) -> Vec<T> {
    let buf = Buffer::new(N);
    intrinsics::copy(&items as *const [T; N] as *const T, buf.at(0), N);
    mem::forget(items);
    Vec { buf, len: N }
}

/// `vec![item; count]`
#[unstable]
pub fn from_elem<T: Clone>(item: T, count: usize) -> Vec<T> {
    let mut items = Vec::with_capacity(count);
    items.resize(count, item);
    items
}

impl<T> Vec<T> {
    pub const fn new() -> Vec<T> { Vec { buf: Buffer::empty(), len: 0 } }
    pub fn with_capacity(capacity: usize) -> Vec<T> { Vec { buf: Buffer::new(capacity), len: 0 } }
    pub unsafe fn from_raw_parts(ptr: *mut T, length: usize, capacity: usize) -> Vec<T> {
        Vec { buf: Buffer::from_parts(ptr, capacity), len: length }
    }
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let parts = (self.buf.at(0), self.len, self.buf.capacity);
        mem::forget(self);
        parts
    }
    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        self.shrink_to_fit();
        let (first, len, _) = self.into_raw_parts();
        unsafe { Box::from_raw(intrinsics::slice_from_parts(first, len)) }
    }
    pub fn leak<'a>(self) -> &'a mut [T] {
        let (first, len, _) = self.into_raw_parts();
        unsafe { &mut *intrinsics::slice_from_parts(first, len) }
    }

    pub const fn len(&self) -> usize { self.len }
    pub const fn is_empty(&self) -> bool { self.len == 0 }
    pub unsafe fn set_len(&mut self, new_len: usize) { self.len = new_len }
    pub const fn as_slice(&self) -> &[T] { unsafe { &*intrinsics::slice_from_parts(self.buf.at(0), self.len) } }
    pub const fn as_mut_slice(&mut self) -> &mut [T] { unsafe { &mut *intrinsics::slice_from_parts(self.buf.at(0), self.len) } }
    pub const fn as_ptr(&self) -> *const T { self.buf.at(0) }
    pub const fn as_mut_ptr(&mut self) -> *mut T { self.buf.at(0) }
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        unsafe { &mut *(self.buf.span(self.len, self.buf.capacity) as *mut [MaybeUninit<T>]) }
    }

    pub const fn capacity(&self) -> usize { if mem::size_of::<T>() == 0 { usize::MAX } else { self.buf.capacity } }
    pub fn reserve(&mut self, additional: usize) {
        if additional <= self.buf.capacity - self.len { return; }
        let size = mem::size_of::<T>();
        let least = if size == 1 { 8 } else if size <= 1024 { 4 } else { 1 };
        self.buf.reallocate(self.len, self.len.saturating_add(additional).max(self.buf.capacity * 2).max(least));
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        if additional > self.buf.capacity - self.len { self.buf.reallocate(self.len, self.len.saturating_add(additional)) }
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        if buffer::fits::<T>(self.len.saturating_add(additional)) { Ok(self.reserve(additional)) } else { Err(TryReserveError(())) }
    }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        if !buffer::fits::<T>(self.len.saturating_add(additional)) { return Err(TryReserveError(())); }
        Ok(self.reserve_exact(additional))
    }
    pub fn shrink_to_fit(&mut self) { self.shrink_to(0) }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        let capacity = min_capacity.max(self.len);
        if capacity < self.buf.capacity { self.buf.reallocate(self.len, capacity) }
    }

    pub fn push(&mut self, value: T) {
        if self.len == self.buf.capacity { self.reserve(1) }
        intrinsics::write(self.buf.at(self.len), value);
        self.len += 1;
    }
    pub fn push_mut(&mut self, value: T) -> &mut T { self.insert_mut(self.len, value) }
    pub fn pop(&mut self) -> Option<T> {
        if self.len == 0 { return None; }
        self.len -= 1;
        Some(intrinsics::read(self.buf.at(self.len)))
    }
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.last_mut()?) { self.pop() } else { None }
    }
    pub fn insert(&mut self, index: usize, element: T) { self.insert_mut(index, element); }
    pub fn insert_mut(&mut self, index: usize, element: T) -> &mut T {
        if index > self.len { panic!("insertion index (is {}) should be <= len (is {})", index, self.len) }
        self.reserve(1);
        intrinsics::copy(self.buf.at(index), self.buf.at(index + 1), self.len - index);
        intrinsics::write(self.buf.at(index), element);
        self.len += 1;
        unsafe { &mut *self.buf.at(index) }
    }
    pub fn remove(&mut self, index: usize) -> T {
        if index >= self.len { panic!("removal index (is {}) should be < len (is {})", index, self.len) }
        let removed = intrinsics::read(self.buf.at(index));
        self.len -= 1;
        intrinsics::copy(self.buf.at(index + 1), self.buf.at(index), self.len - index);
        removed
    }
    pub fn swap_remove(&mut self, index: usize) -> T {
        if index >= self.len { panic!("swap_remove index (is {}) should be < len (is {})", index, self.len) }
        let removed = intrinsics::read(self.buf.at(index));
        self.len -= 1;
        intrinsics::copy(self.buf.at(self.len), self.buf.at(index), 1);
        removed
    }
    pub fn truncate(&mut self, len: usize) {
        if len >= self.len { return; }
        let tail = self.buf.span(len, self.len);
        self.len = len;
        intrinsics::drop_in_place(tail);
    }
    pub fn clear(&mut self) { self.truncate(0) }
    pub fn append(&mut self, other: &mut Vec<T>) {
        self.reserve(other.len);
        intrinsics::copy(other.buf.at(0), self.buf.at(self.len), other.len);
        self.len += mem::replace(&mut other.len, 0);
    }
    pub fn split_off(&mut self, at: usize) -> Vec<T> {
        if at > self.len { panic!("`at` split index (is {}) should be <= len (is {})", at, self.len) }
        let len = mem::replace(&mut self.len, at) - at;
        let buf = Buffer::new(len);
        intrinsics::copy(self.buf.at(at), buf.at(0), len);
        Vec { buf, len }
    }
    pub fn resize_with<F: FnMut() -> T>(&mut self, new_len: usize, mut f: F) {
        self.truncate(new_len);
        self.reserve(new_len - self.len);
        while self.len < new_len { self.push(f()) }
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut f: F) { self.retain_mut(|item| f(item)) }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut f: F) { for _ in self.extract_if(.., |item| !f(item)) {} }
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) { self.dedup_by(|a, b| key(a) == key(b)) }
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same_bucket: F) {
        let mut index = 1;
        while index < self.len {
            let (item, kept) = unsafe { (&mut *self.buf.at(index), &mut *self.buf.at(index - 1)) };
            if same_bucket(item, kept) { self.remove(index); } else { index += 1 }
        }
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let range = slice::range(range, self.len);
        Drain::new(self, range)
    }
    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(&mut self, range: R, replace_with: I) -> Splice<'_, I::IntoIter> {
        Splice { drain: self.drain(range), replacement: replace_with.into_iter() }
    }
    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(&mut self, range: R, filter: F) -> ExtractIf<'_, T, F> {
        ExtractIf { unvisited: slice::range(range, self.len), vec: self, filter }
    }
}

impl<T: Clone> Vec<T> {
    pub fn resize(&mut self, new_len: usize, value: T) {
        if new_len <= self.len { return self.truncate(new_len); }
        self.reserve(new_len - self.len);
        while self.len + 1 < new_len { self.push(value.clone()) }
        self.push(value);
    }
    pub fn extend_from_slice(&mut self, other: &[T]) {
        self.reserve(other.len());
        for item in other { self.push(item.clone()) }
    }
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, src: R) {
        let range = slice::range(src, self.len);
        self.reserve(range.end - range.start);
        for index in range { self.push(self[index].clone()) }
    }
}

impl<T: PartialEq> Vec<T> { pub fn dedup(&mut self) { self.dedup_by(|a, b| a == b) } }
impl<T, const N: usize> Vec<[T; N]> { pub fn into_flattened(self) -> Vec<T> { self.into_iter().flatten().collect() } }

/// Appends bytes in one step, where `extend_from_slice` takes several for each.
pub(crate) fn append_bytes(to: &mut Vec<u8>, bytes: &[u8]) {
    to.reserve(bytes.len());
    intrinsics::copy(bytes.as_ptr(), to.buf.at(to.len), bytes.len());
    to.len += bytes.len();
}

unsafe impl<#[may_dangle] T> Drop for Vec<T> { fn drop(&mut self) { intrinsics::drop_in_place(self.buf.span(0, self.len)) } }
