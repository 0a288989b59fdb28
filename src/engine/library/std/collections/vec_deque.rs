//! `VecDeque`. It is always contiguous.

use super::TryReserveError;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Index, IndexMut, RangeBounds};
use crate::{slice, vec};

pub struct VecDeque<T> {
    items: Vec<T>,
}

impl<T> VecDeque<T> {
    pub const fn new() -> VecDeque<T> { VecDeque { items: Vec::new() } }
    pub fn with_capacity(capacity: usize) -> VecDeque<T> { VecDeque { items: Vec::with_capacity(capacity) } }
    pub fn capacity(&self) -> usize { self.items.capacity() }
    reserve_methods!(items);
    pub fn reserve_exact(&mut self, additional: usize) { self.items.reserve_exact(additional) }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> { self.items.try_reserve_exact(additional) }
    pub fn len(&self) -> usize { self.items.len() }
    pub fn is_empty(&self) -> bool { self.items.is_empty() }
    pub fn get(&self, index: usize) -> Option<&T> { self.items.get(index) }
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> { self.items.get_mut(index) }
    pub fn front(&self) -> Option<&T> { self.items.first() }
    pub fn front_mut(&mut self) -> Option<&mut T> { self.items.first_mut() }
    pub fn back(&self) -> Option<&T> { self.items.last() }
    pub fn back_mut(&mut self) -> Option<&mut T> { self.items.last_mut() }
    pub fn contains(&self, x: &T) -> bool where T: PartialEq { self.items.contains(x) }
    pub fn as_slices(&self) -> (&[T], &[T]) { self.items.split_at(self.len()) }
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) { (&mut self.items, &mut []) }
    pub fn make_contiguous(&mut self) -> &mut [T] { &mut self.items }
    pub fn iter(&self) -> Iter<'_, T> { Iter(self.items.iter()) }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> { IterMut(self.items.iter_mut()) }
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> { Iter(self.items[slice::range(range, self.len())].iter()) }
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let range = slice::range(range, self.len());
        IterMut(self.items[range].iter_mut())
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> { Drain(self.items.drain(range)) }

    pub fn push_front(&mut self, value: T) { self.items.insert(0, value) }
    pub fn push_back(&mut self, value: T) { self.items.push(value) }
    pub fn push_front_mut(&mut self, value: T) -> &mut T { self.items.insert_mut(0, value) }
    pub fn push_back_mut(&mut self, value: T) -> &mut T { self.items.push_mut(value) }
    pub fn pop_front(&mut self) -> Option<T> { self.remove(0) }
    pub fn pop_back(&mut self) -> Option<T> { self.items.pop() }
    pub fn pop_front_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.front_mut()?) { self.pop_front() } else { None }
    }
    pub fn pop_back_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> { self.items.pop_if(predicate) }
    pub fn insert(&mut self, index: usize, value: T) { self.items.insert(index, value) }
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T { self.items.insert_mut(index, value) }
    pub fn remove(&mut self, index: usize) -> Option<T> { if index < self.len() { Some(self.items.remove(index)) } else { None } }
    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> { if index < self.len() { Some(self.items.swap_remove(index)) } else { None } }
    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        if index >= self.len() { return None; }
        self.swap(0, index);
        self.pop_front()
    }
    pub fn swap(&mut self, i: usize, j: usize) { self.items.swap(i, j) }
    pub fn truncate(&mut self, len: usize) { self.items.truncate(len) }
    pub fn clear(&mut self) { self.items.clear() }
    pub fn split_off(&mut self, at: usize) -> VecDeque<T> { VecDeque { items: self.items.split_off(at) } }
    pub fn append(&mut self, other: &mut VecDeque<T>) { self.items.append(&mut other.items) }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F) { self.items.retain(f) }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, f: F) { self.items.retain_mut(f) }
    pub fn resize_with(&mut self, new_len: usize, generator: impl FnMut() -> T) { self.items.resize_with(new_len, generator) }
    pub fn rotate_left(&mut self, n: usize) { self.items.rotate_left(n) }
    pub fn rotate_right(&mut self, n: usize) { self.items.rotate_right(n) }
    pub fn binary_search(&self, x: &T) -> Result<usize, usize> where T: Ord { self.items.binary_search(x) }
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, f: F) -> Result<usize, usize> { self.items.binary_search_by(f) }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, b: &B, f: F) -> Result<usize, usize> {
        self.items.binary_search_by_key(b, f)
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, pred: P) -> usize { self.items.partition_point(pred) }
}
impl<T: Clone> VecDeque<T> { pub fn resize(&mut self, new_len: usize, value: T) { self.items.resize(new_len, value) } }

ordered_like_vector!(VecDeque<T> items);
collect_items!(VecDeque<T> push_back);
unsafe impl<#[may_dangle] T> Drop for VecDeque<T> { fn drop(&mut self) {} }
impl<T: Debug> Debug for VecDeque<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.items, f) } }
impl<T> From<Vec<T>> for VecDeque<T> { fn from(items: Vec<T>) -> Self { VecDeque { items } } }
impl<T> From<VecDeque<T>> for Vec<T> { fn from(mut deque: VecDeque<T>) -> Self { crate::mem::take(&mut deque.items) } }
impl<T> Index<usize> for VecDeque<T> {
    type Output = T;
    fn index(&self, index: usize) -> &T { self.get(index).expect("Out of bounds access") }
}
impl<T> IndexMut<usize> for VecDeque<T> { fn index_mut(&mut self, index: usize) -> &mut T { self.get_mut(index).expect("Out of bounds access") } }

macro_rules! equal_to_slice {
    ($([$($generics:tt)*] $other:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$other> for VecDeque<T> {
            fn eq(&self, other: &$other) -> bool { self.items[..] == other[..] }
        }
    )*};
}
equal_to_slice! { [] Vec<U>; [] &[U]; [] &mut [U]; [const N: usize] [U; N]; [const N: usize] &[U; N]; [const N: usize] &mut [U; N]; }

into_iterators!(VecDeque[T] [T] items -> T, &'a T, &'a mut T);
iterators! {
    Iter['a, T](slice::Iter<'a, T>) -> &'a T, |item| item; Back Exact Clone Default [T];
    IterMut['a, T](slice::IterMut<'a, T>) -> &'a mut T, |item| item; Back Exact Default [T];
    IntoIter[T](vec::IntoIter<T>) -> T, |item| item; Back Exact [T];
    Drain['a, T](vec::Drain<'a, T>) -> T, |item| item; Back Exact [T];
}
impl<T: Clone> Clone for IntoIter<T> { fn clone(&self) -> Self { IntoIter(self.0.clone()) } }
