//! Sorting and searching.

use crate::cmp::Ordering;
use crate::intrinsics::{copy, offset, read, write};

/// A stable insertion sort. Up to 20 elements it makes the comparisons that real std makes; beyond, it bisects.
/// Nothing moves until an element's place is known, so a panic in `less` loses none.
fn sort<T>(items: &mut [T], mut less: impl FnMut(&T, &T) -> bool) {
    let first = items.as_mut_ptr();
    for index in 1..items.len() {
        let mut place = index;
        if items.len() > 20 {
            if !less(&items[index], &items[index - 1]) { continue; }
            place = items.part(0, index).partition_point(|earlier| !less(&items[index], earlier));
        } else {
            while place > 0 && less(&items[index], &items[place - 1]) { place -= 1; }
        }
        if place == index { continue; }
        let (item, gap) = (read(offset(first, index as isize)), offset(first, place as isize));
        copy(gap, offset(gap, 1), index - place);
        write(gap, item);
    }
}

impl<T> [T] {
    pub fn sort(&mut self) where T: Ord { sort(self, |a, b| *a < *b) }
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) { sort(self, |a, b| compare(a, b).is_lt()) }
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut f: F) { sort(self, |a, b| f(a) < f(b)) }
    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F) {
        if self.len() < 2 { return; }
        let mut keys: Vec<(K, usize)> = self.iter().map(f).zip(0..).collect();
        keys.sort();
        let mut sorted: Vec<T> = keys.iter().map(|key| read(&self[key.1])).collect();
        copy(sorted.as_ptr(), self.as_mut_ptr(), sorted.len());
        unsafe { sorted.set_len(0) }
    }
    pub fn sort_unstable(&mut self) where T: Ord { self.sort() }
    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F) { self.sort_by(compare) }
    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, f: F) { self.sort_by_key(f) }
    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T]) where T: Ord { self.select_nth_unstable_by(index, T::cmp) }
    pub fn select_nth_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, index: usize, mut f: F) -> (&mut [T], &mut T, &mut [T]) {
        self.select_nth_unstable_by(index, |a, b| K::cmp(&f(a), &f(b)))
    }
    pub fn select_nth_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, index: usize, compare: F) -> (&mut [T], &mut T, &mut [T]) {
        assert!(index < self.len(), "partition_at_index index {} greater than length of slice {}", index, self.len());
        self.sort_by(compare);
        let (before, rest) = self.split_at_mut(index);
        let (nth, after) = rest.split_first_mut().unwrap();
        (before, nth, after)
    }

    pub fn is_sorted(&self) -> bool where T: PartialOrd { self.iter().is_sorted() }
    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut compare: F) -> bool { self.iter().is_sorted_by(|a, b| compare(*a, *b)) }
    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, f: F) -> bool { self.iter().is_sorted_by_key(f) }

    pub fn binary_search(&self, x: &T) -> Result<usize, usize> where T: Ord { self.binary_search_by(|item| T::cmp(item, x)) }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, b: &B, mut f: F) -> Result<usize, usize> { self.binary_search_by(|item| B::cmp(&f(item), b)) }
    /// Of several equal elements it finds the last.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, mut f: F) -> Result<usize, usize> {
        if self.is_empty() { return Err(0); }
        // The window shrinks by halves whatever is found, as std's does, so that the same elements are probed.
        let (mut start, mut width) = (0, self.len());
        while width > 1 {
            let step = width / 2;
            if f(&self[start + step]).is_le() { start += step; }
            width -= step;
        }
        match f(&self[start]) {
            Ordering::Equal => Ok(start),
            Ordering::Less => Err(start + 1),
            Ordering::Greater => Err(start),
        }
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut pred: P) -> usize {
        let (Ok(index) | Err(index)) = self.binary_search_by(|item| if pred(item) { Ordering::Less } else { Ordering::Greater });
        index
    }
}
