//! `HashMap`. It iterates in insertion order until something is removed; the real order is unspecified.

use super::table::{Drained, Table, ValuesLent};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{BuildHasher, Hash};
pub use crate::hash::{DefaultHasher, RandomState};
use crate::ops::Index;
use crate::panic::UnwindSafe;
use crate::{slice, vec};

#[derive(Clone)]
pub struct HashMap<K, V, S = RandomState> {
    pub(super) table: Table<K, V>,
    hasher: S,
}

impl<K, V> HashMap<K, V, RandomState> {
    pub fn new() -> HashMap<K, V, RandomState> { HashMap::with_hasher(RandomState::new()) }
    pub fn with_capacity(capacity: usize) -> HashMap<K, V, RandomState> { HashMap::with_capacity_and_hasher(capacity, RandomState::new()) }
}

impl<K, V, S> HashMap<K, V, S> {
    pub const fn with_hasher(hash_builder: S) -> HashMap<K, V, S> { HashMap { table: Table::new(), hasher: hash_builder } }
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> HashMap<K, V, S> {
        let mut map = HashMap::with_hasher(hasher);
        map.table.entries.reserve(capacity);
        map
    }
    pub fn capacity(&self) -> usize { self.table.entries.capacity() }
    pub fn len(&self) -> usize { self.table.entries.len() }
    pub fn is_empty(&self) -> bool { self.table.entries.is_empty() }
    pub fn hasher(&self) -> &S { &self.hasher }
    pub fn iter(&self) -> Iter<'_, K, V> { Iter(self.table.entries.iter()) }
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> { IterMut(ValuesLent::new(&mut self.table.entries)) }
    pub fn keys(&self) -> Keys<'_, K, V> { Keys(self.table.entries.iter()) }
    pub fn values(&self) -> Values<'_, K, V> { Values(self.table.entries.iter()) }
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> { ValuesMut(ValuesLent::new(&mut self.table.entries)) }
    pub fn into_keys(self) -> IntoKeys<K, V> { IntoKeys(self.table.entries.into_iter()) }
    pub fn into_values(self) -> IntoValues<K, V> { IntoValues(self.table.entries.into_iter()) }
    pub fn drain(&mut self) -> Drain<'_, K, V> { Drain(Drained::new(&mut self.table)) }
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(&mut self, pred: F) -> ExtractIf<'_, K, V, F> {
        ExtractIf { source: &mut self.table, index: 0, filter: pred }
    }
    pub fn clear(&mut self) { self.table.take_entries(); }
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut f: F) {
        let mut index = 0;
        while let Some((key, value)) = self.table.entries.get_mut(index) {
            if f(key, value) { index += 1 } else { self.table.remove(index); }
        }
    }
}

fn find<K: Borrow<Q>, V, S: BuildHasher, Q: Hash + Eq + ?Sized>(map: &HashMap<K, V, S>, key: &Q) -> Option<usize> {
    if map.is_empty() { return None; }
    map.table.find(map.hasher.hash_one(key), |other| *key == *K::borrow(other))
}

impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
    reserve_methods!(table.entries);
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let hash = self.hasher.hash_one(&key);
        match self.table.find(hash, |other| key == *other) {
            Some(index) => Entry::Occupied(OccupiedEntry { map: &mut self.table, index }),
            None => Entry::Vacant(VacantEntry { map: &mut self.table, hash, key }),
        }
    }
    pub fn insert(&mut self, k: K, v: V) -> Option<V> {
        match self.entry(k) {
            Entry::Occupied(mut entry) => return Some(entry.insert(v)),
            Entry::Vacant(entry) => entry.insert_entry(v),
        };
        None
    }
    pub fn get<Q: Hash + Eq + ?Sized>(&self, k: &Q) -> Option<&V> where K: Borrow<Q> { Some(&self.table.entries[find(self, k)?].1) }
    pub fn get_key_value<Q: Hash + Eq + ?Sized>(&self, k: &Q) -> Option<(&K, &V)> where K: Borrow<Q> {
        let (key, value) = &self.table.entries[find(self, k)?];
        Some((key, value))
    }
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, k: &Q) -> Option<&mut V> where K: Borrow<Q> {
        let index = find(self, k)?;
        Some(&mut self.table.entries[index].1)
    }
    pub fn get_disjoint_mut<Q: Hash + Eq + ?Sized, const N: usize>(&mut self, ks: [&Q; N]) -> [Option<&mut V>; N] where K: Borrow<Q> {
        let found = ks.map(|key| find(self, key));
        assert!((0..N).all(|n| found[n].is_none() || !found[..n].contains(&found[n])), "duplicate keys found");
        let first = self.table.entries.as_mut_ptr();
        found.map(|index| index.map(|index| unsafe { &mut (*first.add(index)).1 }))
    }
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, k: &Q) -> bool where K: Borrow<Q> { find(self, k).is_some() }
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, k: &Q) -> Option<V> where K: Borrow<Q> { Some(self.remove_entry(k)?.1) }
    pub fn remove_entry<Q: Hash + Eq + ?Sized>(&mut self, k: &Q) -> Option<(K, V)> where K: Borrow<Q> {
        let index = find(self, k)?;
        Some(self.table.remove(index))
    }
}

impl<K, V, S: Default> Default for HashMap<K, V, S> { fn default() -> Self { HashMap::with_hasher(S::default()) } }
impl<K: Debug, V: Debug, S> Debug for HashMap<K, V, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_map().entries(self.iter()).finish() }
}
impl<K: Eq + Hash, V: PartialEq, S: BuildHasher> PartialEq for HashMap<K, V, S> {
    fn eq(&self, other: &Self) -> bool { self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value)) }
}
impl<K: Eq + Hash, V: Eq, S: BuildHasher> Eq for HashMap<K, V, S> {}
impl<K: UnwindSafe, V: UnwindSafe, S: UnwindSafe> UnwindSafe for HashMap<K, V, S> {}
impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V, S: BuildHasher> Index<&Q> for HashMap<K, V, S> {
    type Output = V;
    fn index(&self, key: &Q) -> &V { self.get(key).expect("no entry found for key") }
}
impl<K: Eq + Hash, V, S: BuildHasher> Extend<(K, V)> for HashMap<K, V, S> {
    fn extend<T: IntoIterator<Item = (K, V)>>(&mut self, iter: T) { for (key, value) in iter { self.insert(key, value); } }
}
impl<'a, K: Eq + Hash + Copy, V: Copy, S: BuildHasher> Extend<(&'a K, &'a V)> for HashMap<K, V, S> {
    fn extend<T: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, iter: T) { for (key, value) in iter { self.insert(*key, *value); } }
}
impl<K: Eq + Hash, V, S: BuildHasher + Default> FromIterator<(K, V)> for HashMap<K, V, S> {
    fn from_iter<T: IntoIterator<Item = (K, V)>>(iter: T) -> Self {
        let mut map = Self::default();
        map.extend(iter);
        map
    }
}
impl<K: Eq + Hash, V, const N: usize> From<[(K, V); N]> for HashMap<K, V, RandomState> {
    fn from(entries: [(K, V); N]) -> Self { Self::from_iter(entries) }
}

into_iterators!(HashMap[K, V, S] [K, V] table.entries -> (K, V), (&'a K, &'a V), (&'a K, &'a mut V));
iterators! {
    Iter['a, K, V](slice::Iter<'a, (K, V)>) -> (&'a K, &'a V), |(k, v)| (k, v); Exact Clone Default [K V];
    IterMut['a, K, V](ValuesLent<'a, K, V>) -> (&'a K, &'a mut V), |entry| entry; Exact Default [K V];
    Keys['a, K, V](slice::Iter<'a, (K, V)>) -> &'a K, |(k, _)| k; Exact Clone Default [K];
    Values['a, K, V](slice::Iter<'a, (K, V)>) -> &'a V, |(_, v)| v; Exact Clone Default [V];
    ValuesMut['a, K, V](ValuesLent<'a, K, V>) -> &'a mut V, |(_, v)| v; Exact Default [V];
    IntoIter[K, V](vec::IntoIter<(K, V)>) -> (K, V), |entry| entry; Exact Default [K V];
    IntoKeys[K, V](vec::IntoIter<(K, V)>) -> K, |(k, _)| k; Exact Default [K];
    IntoValues[K, V](vec::IntoIter<(K, V)>) -> V, |(_, v)| v; Exact Default [V];
    Drain['a, K, V](Drained<'a, K, V>) -> (K, V), |entry| entry; Exact [K V];
}

extract_if!([K, V] [K, V] Table<K, V>, F => (K, V) where [F: FnMut(&K, &mut V) -> bool] |this| {
    let (key, value) = this.source.entries.get_mut(this.index)?;
    (this.filter)(key, value).then(|| this.source.remove(this.index))
});
impl<K, V, F: FnMut(&K, &mut V) -> bool> crate::iter::FusedIterator for ExtractIf<'_, K, V, F> {}
owns_through_pointers!(IntoIter<K, V> IntoKeys<K, V> IntoValues<K, V>);

pub enum Entry<'a, K: 'a, V: 'a> {
    Occupied(OccupiedEntry<'a, K, V>),
    Vacant(VacantEntry<'a, K, V>),
}
pub struct OccupiedEntry<'a, K: 'a, V: 'a> {
    map: &'a mut Table<K, V>,
    index: usize,
}
pub struct VacantEntry<'a, K: 'a, V: 'a> {
    map: &'a mut Table<K, V>,
    hash: u64,
    key: K,
}

entry_api!();
impl<'a, K, V> OccupiedEntry<'a, K, V> { pub fn remove_entry(self) -> (K, V) { self.map.remove(self.index) } }
impl<'a, K, V> VacantEntry<'a, K, V> {
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        OccupiedEntry { index: self.map.push(self.hash, self.key, value), map: self.map }
    }
}
