//! `BinaryHeap`: a max-heap in a vector.

use super::TryReserveError;
use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};
use crate::{slice, vec};

#[derive(Clone)]
pub struct BinaryHeap<T> {
    items: Vec<T>,
}

fn sift_up<T: Ord>(heap: &mut [T], mut index: usize) {
    while index > 0 && heap[index] > heap[(index - 1) / 2] {
        heap.swap(index, (index - 1) / 2);
        index = (index - 1) / 2;
    }
}

/// Sinks an item until no child is greater or, if `to_leaf`, all the way. Returns where it stops.
fn sift_down<T: Ord>(heap: &mut [T], mut index: usize, to_leaf: bool) -> usize {
    loop {
        let mut child = 2 * index + 1;
        if child + 1 < heap.len() && heap[child] <= heap[child + 1] { child += 1 }
        if child >= heap.len() || (!to_leaf && heap[index] >= heap[child]) { return index; }
        heap.swap(index, child);
        index = child;
    }
}

fn heapify<T: Ord>(heap: &mut [T]) { for index in (0..heap.len() / 2).rev() { sift_down(heap, index, false); } }

impl<T> BinaryHeap<T> {
    pub const fn new() -> BinaryHeap<T> { BinaryHeap { items: Vec::new() } }
    pub fn with_capacity(capacity: usize) -> BinaryHeap<T> { BinaryHeap { items: Vec::with_capacity(capacity) } }
    pub fn capacity(&self) -> usize { self.items.capacity() }
    reserve_methods!(items);
    pub fn reserve_exact(&mut self, additional: usize) { self.items.reserve_exact(additional) }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> { self.items.try_reserve_exact(additional) }
    pub fn len(&self) -> usize { self.items.len() }
    pub fn is_empty(&self) -> bool { self.items.is_empty() }
    pub fn peek(&self) -> Option<&T> { self.items.first() }
    pub fn iter(&self) -> Iter<'_, T> { Iter(self.items.iter()) }
    pub fn as_slice(&self) -> &[T] { &self.items }
    pub fn into_vec(self) -> Vec<T> { self.items }
    pub fn drain(&mut self) -> Drain<'_, T> { Drain(self.items.drain(..)) }
    pub fn clear(&mut self) { self.items.clear() }
}

impl<T: Ord> BinaryHeap<T> {
    pub fn push(&mut self, item: T) {
        let index = self.len();
        self.items.push(item);
        sift_up(&mut self.items, index);
    }
    pub fn pop(&mut self) -> Option<T> {
        if self.is_empty() { return None; }
        let greatest = self.items.swap_remove(0);
        let leaf = sift_down(&mut self.items, 0, true);
        sift_up(&mut self.items, leaf);
        Some(greatest)
    }
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>> { if self.is_empty() { None } else { Some(PeekMut(self)) } }
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.len()).rev() {
            self.items.swap(0, end);
            sift_down(&mut self.items[..end], 0, false);
        }
        self.items
    }
    pub fn append(&mut self, other: &mut BinaryHeap<T>) { self.extend(other.drain()) }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F) {
        self.items.retain(f);
        heapify(&mut self.items);
    }
}

impl<T> Default for BinaryHeap<T> { fn default() -> Self { BinaryHeap::new() } }
impl<T: Debug> Debug for BinaryHeap<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.items, f) } }
impl<T> From<BinaryHeap<T>> for Vec<T> { fn from(heap: BinaryHeap<T>) -> Self { heap.items } }
impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(mut items: Vec<T>) -> Self {
        heapify(&mut items);
        BinaryHeap { items }
    }
}
impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> { fn from(items: [T; N]) -> Self { Self::from_iter(items) } }
impl<T: Ord> FromIterator<T> for BinaryHeap<T> { fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self { Self::from(Vec::from_iter(iter)) } }
impl<T: Ord> Extend<T> for BinaryHeap<T> { fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) { for item in iter { self.push(item) } } }
impl<'a, T: 'a + Ord + Copy> Extend<&'a T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) { for item in iter { self.push(*item) } }
}

into_iterators!(BinaryHeap[T] [T] items -> T, &'a T);
iterators! {
    Iter['a, T](slice::Iter<'a, T>) -> &'a T, |item| item; Back Exact Clone Default [T];
    IntoIter[T](vec::IntoIter<T>) -> T, |item| item; Back Exact Default [T];
    Drain['a, T](vec::Drain<'a, T>) -> T, |item| item; Back Exact [T];
}
impl<T: Clone> Clone for IntoIter<T> { fn clone(&self) -> Self { IntoIter(self.0.clone()) } }

pub struct PeekMut<'a, T: 'a + Ord>(&'a mut BinaryHeap<T>);

impl<'a, T: Ord> PeekMut<'a, T> { pub fn pop(mut this: PeekMut<'a, T>) -> T { this.0.pop().unwrap() } }
impl<T: Ord> Deref for PeekMut<'_, T> {
    type Target = T;
    fn deref(&self) -> &T { &self.0.items[0] }
}
impl<T: Ord> DerefMut for PeekMut<'_, T> { fn deref_mut(&mut self) -> &mut T { &mut self.0.items[0] } }
impl<T: Ord> Drop for PeekMut<'_, T> { fn drop(&mut self) { sift_down(&mut self.0.items, 0, false); } }
impl<T: Ord + Debug> Debug for PeekMut<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("PeekMut").field(&**self).finish() }
}
