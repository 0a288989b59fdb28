//! The hash table under `HashMap` and `HashSet`: entries in a vector, and buckets of their indices.

use crate::marker::PhantomData;
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::slice;

#[derive(Clone)]
pub(super) struct Table<K, V> {
    pub(super) entries: Vec<(K, V)>,
    hashes: Vec<u64>,
    buckets: Vec<Vec<usize>>,
}

impl<K, V> Table<K, V> {
    pub(super) const fn new() -> Self { Table { entries: Vec::new(), hashes: Vec::new(), buckets: Vec::new() } }
    fn bucket(&self, hash: u64) -> usize { (hash % self.buckets.len() as u64) as usize }
    pub(super) fn find(&self, hash: u64, matches: impl Fn(&K) -> bool) -> Option<usize> {
        if self.hashes.is_empty() { return None; }
        for &index in &self.buckets[self.bucket(hash)] {
            if self.hashes[index] == hash && matches(&self.entries[index].0) { return Some(index); }
        }
        None
    }
    pub(super) fn push(&mut self, hash: u64, key: K, value: V) -> usize {
        let index = self.entries.len();
        if index >= self.buckets.len() * 2 {
            self.buckets = Vec::new();
            self.buckets.resize_with(index * 2 + 1, Vec::new);
            for earlier in 0..index { self.link(earlier) }
        }
        self.entries.push((key, value));
        self.hashes.push(hash);
        self.link(index);
        index
    }
    fn link(&mut self, index: usize) {
        let bucket = self.bucket(self.hashes[index]);
        self.buckets[bucket].push(index);
    }
    fn unlink(&mut self, index: usize) {
        let bucket = self.bucket(self.hashes[index]);
        self.buckets[bucket].retain(|&other| other != index);
    }
    /// Moves the last entry into the gap.
    pub(super) fn remove(&mut self, index: usize) -> (K, V) {
        let last = self.entries.len() - 1;
        self.unlink(index);
        if index != last { self.unlink(last) }
        self.hashes.swap_remove(index);
        if index != last { self.link(index) }
        self.entries.swap_remove(index)
    }
    /// Takes every entry and keeps the capacity.
    pub(super) fn take_entries(&mut self) -> Vec<(K, V)> {
        self.hashes.clear();
        self.buckets.clear();
        self.entries.split_off(0)
    }
}

/// Entries with shared keys and unique values. Unlike `slice::IterMut<(K, V)>`, it is covariant in `K`.
pub(super) struct ValuesLent<'a, K, V>(slice::Iter<'a, (K, V)>, PhantomData<&'a mut V>);

impl<'a, K, V> ValuesLent<'a, K, V> {
    pub(super) fn new(entries: &'a mut [(K, V)]) -> Self { ValuesLent(entries.iter(), PhantomData) }
    pub(super) fn as_slice(&self) -> &[(K, V)] { self.0.as_slice() }
    pub(super) fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
    pub(super) fn next(&mut self) -> Option<(&'a K, &'a mut V)> {
        let (key, value) = self.0.next()?;
        Some((key, unsafe { &mut *(value as *const V as *mut V) }))
    }
}
impl<K, V> Default for ValuesLent<'_, K, V> { fn default() -> Self { ValuesLent(Default::default(), PhantomData) } }
unsafe impl<K: Send, V: Send> Send for ValuesLent<'_, K, V> {}

/// Entries taken out of a table that stays borrowed. Its `Drop` keeps that loan live.
pub(super) struct Drained<'a, K, V>(crate::vec::IntoIter<(K, V)>, PhantomData<&'a (K, V)>);

impl<'a, K, V> Drained<'a, K, V> {
    pub(super) fn new(table: &'a mut Table<K, V>) -> Self { Drained(table.take_entries().into_iter(), PhantomData) }
    pub(super) fn as_slice(&self) -> &[(K, V)] { self.0.as_slice() }
    pub(super) fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
    pub(super) fn next(&mut self) -> Option<(K, V)> { self.0.next() }
}
impl<K, V> Drop for Drained<'_, K, V> { fn drop(&mut self) {} }
unsafe impl<K: Send, V: Send> Send for Drained<'_, K, V> {}
impl<K, V> Unpin for Drained<'_, K, V> {}
impl<K: RefUnwindSafe, V: RefUnwindSafe> UnwindSafe for Drained<'_, K, V> {}
