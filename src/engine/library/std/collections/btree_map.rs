//! `BTreeMap`: a vector of entries, sorted by key.

use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{self, Bound, Index, RangeBounds};
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::{slice, vec};

pub struct BTreeMap<K, V> {
    entries: Vec<(K, V)>,
}

/// Where the key is, or else where it would go.
pub(super) fn search<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Result<usize, usize> {
    entries.binary_search_by(|(other, _)| Q::cmp(K::borrow(other), key))
}

pub(super) fn search_range<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], range: impl RangeBounds<Q>) -> ops::Range<usize> {
    let (start, end) = (range.start_bound(), range.end_bound());
    if let (false, Bound::Included(low) | Bound::Excluded(low), Bound::Included(high) | Bound::Excluded(high)) = (entries.is_empty(), start, end) {
        assert!(low <= high, "range start is greater than range end in BTreeMap");
        assert!(low < high || !matches!((start, end), (Bound::Excluded(_), Bound::Excluded(_))), "range start and end are equal and excluded in BTreeMap");
    }
    let before = |key: &Q| search(entries, key).unwrap_or_else(|index| index);
    let after = |key: &Q| search(entries, key).map_or_else(|index| index, |index| index + 1);
    let first = match start { Bound::Included(key) => before(key), Bound::Excluded(key) => after(key), Bound::Unbounded => 0 };
    first..match end { Bound::Included(key) => after(key), Bound::Excluded(key) => before(key), Bound::Unbounded => entries.len() }
}

impl<K, V> BTreeMap<K, V> {
    pub const fn new() -> BTreeMap<K, V> { BTreeMap { entries: Vec::new() } }
    pub fn len(&self) -> usize { self.entries.len() }
    pub fn is_empty(&self) -> bool { self.entries.is_empty() }
    pub fn clear(&mut self) { self.entries.clear() }
    pub fn iter(&self) -> Iter<'_, K, V> { Iter(self.entries.iter()) }
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> { IterMut(self.entries.iter_mut()) }
    pub fn keys(&self) -> Keys<'_, K, V> { Keys(self.entries.iter()) }
    pub fn values(&self) -> Values<'_, K, V> { Values(self.entries.iter()) }
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> { ValuesMut(self.entries.iter_mut()) }
    pub fn into_keys(mut self) -> IntoKeys<K, V> { IntoKeys(crate::mem::take(&mut self.entries).into_iter()) }
    pub fn into_values(mut self) -> IntoValues<K, V> { IntoValues(crate::mem::take(&mut self.entries).into_iter()) }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V> where K: Borrow<Q> + Ord { Some(self.get_key_value(key)?.1) }
    pub fn get_key_value<Q: Ord + ?Sized>(&self, k: &Q) -> Option<(&K, &V)> where K: Borrow<Q> + Ord {
        let (key, value) = &self.entries[search(&self.entries, k).ok()?];
        Some((key, value))
    }
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V> where K: Borrow<Q> + Ord {
        let index = search(&self.entries, key).ok()?;
        Some(&mut self.entries[index].1)
    }
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool where K: Borrow<Q> + Ord { search(&self.entries, key).is_ok() }
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V> where K: Borrow<Q> + Ord { Some(self.remove_entry(key)?.1) }
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)> where K: Borrow<Q> + Ord {
        Some(self.entries.remove(search(&self.entries, key).ok()?))
    }
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> BTreeMap<K, V> where K: Borrow<Q> + Ord {
        BTreeMap { entries: self.entries.split_off(search(&self.entries, key).unwrap_or_else(|index| index)) }
    }
    pub fn range<T: Ord + ?Sized, R: RangeBounds<T>>(&self, range: R) -> Range<'_, K, V> where K: Borrow<T> + Ord {
        Range(self.entries[search_range::<K, V, T>(&self.entries, range)].iter())
    }
    pub fn range_mut<T: Ord + ?Sized, R: RangeBounds<T>>(&mut self, range: R) -> RangeMut<'_, K, V> where K: Borrow<T> + Ord {
        let range = search_range::<K, V, T>(&self.entries, range);
        RangeMut(self.entries[range].iter_mut())
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> where K: Ord {
        match search(&self.entries, &key) {
            Ok(index) => Entry::Occupied(OccupiedEntry { map: self, index }),
            Err(index) => Entry::Vacant(VacantEntry { map: self, index, key }),
        }
    }
    pub fn insert(&mut self, key: K, value: V) -> Option<V> where K: Ord {
        match search(&self.entries, &key) {
            Ok(index) => return Some(crate::mem::replace(&mut self.entries[index].1, value)),
            Err(index) => self.entries.insert(index, (key, value)),
        }
        None
    }
    pub fn first_key_value(&self) -> Option<(&K, &V)> where K: Ord { self.iter().next() }
    pub fn last_key_value(&self) -> Option<(&K, &V)> where K: Ord { self.iter().next_back() }
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> where K: Ord {
        if self.is_empty() { None } else { Some(OccupiedEntry { map: self, index: 0 }) }
    }
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> where K: Ord {
        Some(OccupiedEntry { index: self.len().checked_sub(1)?, map: self })
    }
    pub fn pop_first(&mut self) -> Option<(K, V)> where K: Ord { Some(self.first_entry()?.remove_entry()) }
    pub fn pop_last(&mut self) -> Option<(K, V)> where K: Ord { self.entries.pop() }
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut f: F) where K: Ord { self.entries.retain_mut(|(key, value)| f(key, value)) }
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool, R: RangeBounds<K>>(&mut self, range: R, pred: F) -> ExtractIf<'_, K, V, R, F> where K: Ord {
        ExtractIf { source: &mut self.entries, index: 0, filter: (range, pred) }
    }
    pub fn append(&mut self, other: &mut BTreeMap<K, V>) where K: Ord { self.extend(other.entries.drain(..)) }
}

ordered_like_vector!(BTreeMap<K, V> entries);
unsafe impl<#[may_dangle] K, #[may_dangle] V> Drop for BTreeMap<K, V> { fn drop(&mut self) {} }
impl<K: RefUnwindSafe, V: RefUnwindSafe> UnwindSafe for BTreeMap<K, V> {}
impl<K, V> Unpin for BTreeMap<K, V> {}
impl<K: Debug, V: Debug> Debug for BTreeMap<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_map().entries(self.iter()).finish() }
}
impl<K: Borrow<Q> + Ord, Q: Ord + ?Sized, V> Index<&Q> for BTreeMap<K, V> {
    type Output = V;
    fn index(&self, key: &Q) -> &V { self.get(key).expect("no entry found for key") }
}
impl<K: Ord, V> Extend<(K, V)> for BTreeMap<K, V> {
    fn extend<T: IntoIterator<Item = (K, V)>>(&mut self, iter: T) { for (key, value) in iter { self.insert(key, value); } }
}
impl<'a, K: Ord + Copy, V: Copy> Extend<(&'a K, &'a V)> for BTreeMap<K, V> {
    fn extend<T: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, iter: T) { for (key, value) in iter { self.insert(*key, *value); } }
}
impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<T: IntoIterator<Item = (K, V)>>(iter: T) -> Self {
        let mut map = Self::new();
        map.extend(iter);
        map
    }
}
impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> { fn from(entries: [(K, V); N]) -> Self { Self::from_iter(entries) } }

into_iterators!(BTreeMap[K, V] [K, V] entries -> (K, V), (&'a K, &'a V), (&'a K, &'a mut V));
iterators! {
    Iter['a, K, V](slice::Iter<'a, (K, V)>) -> (&'a K, &'a V), |(k, v)| (k, v); Back Exact Clone Default [K V];
    IterMut['a, K, V](slice::IterMut<'a, (K, V)>) -> (&'a K, &'a mut V), |(k, v)| (&*k, v); Back Exact Default [K V];
    Range['a, K, V](slice::Iter<'a, (K, V)>) -> (&'a K, &'a V), |(k, v)| (k, v); Back Clone Default [K V];
    RangeMut['a, K, V](slice::IterMut<'a, (K, V)>) -> (&'a K, &'a mut V), |(k, v)| (&*k, v); Back Default [K V];
    Keys['a, K, V](slice::Iter<'a, (K, V)>) -> &'a K, |(k, _)| k; Back Exact Clone Default [K];
    Values['a, K, V](slice::Iter<'a, (K, V)>) -> &'a V, |(_, v)| v; Back Exact Clone Default [V];
    ValuesMut['a, K, V](slice::IterMut<'a, (K, V)>) -> &'a mut V, |(_, v)| v; Back Exact Default [V];
    IntoIter[K, V](vec::IntoIter<(K, V)>) -> (K, V), |entry| entry; Back Exact Default [K V];
    IntoKeys[K, V](vec::IntoIter<(K, V)>) -> K, |(k, _)| k; Back Exact Default [K];
    IntoValues[K, V](vec::IntoIter<(K, V)>) -> V, |(_, v)| v; Back Exact Default [V];
}

extract_if!([K, V, R] [K, V] Vec<(K, V)>, (R, F) => (K, V) where [K: PartialOrd, R: RangeBounds<K>, F: FnMut(&K, &mut V) -> bool] |this| {
    let (key, value) = this.source.get_mut(this.index)?;
    (this.filter.0.contains(&*key) && (this.filter.1)(key, value)).then(|| this.source.remove(this.index))
});
impl<K: PartialOrd, V, R: RangeBounds<K>, F: FnMut(&K, &mut V) -> bool> crate::iter::FusedIterator for ExtractIf<'_, K, V, R, F> {}
owns_like_a_tree!(IntoIter<K, V> IntoKeys<K, V> IntoValues<K, V>);

pub enum Entry<'a, K: 'a, V: 'a> {
    Vacant(VacantEntry<'a, K, V>),
    Occupied(OccupiedEntry<'a, K, V>),
}
pub struct OccupiedEntry<'a, K, V> {
    map: &'a mut BTreeMap<K, V>,
    index: usize,
}
pub struct VacantEntry<'a, K, V> {
    map: &'a mut BTreeMap<K, V>,
    index: usize,
    key: K,
}

entry_api!(Ord);
impl<'a, K: Ord, V> OccupiedEntry<'a, K, V> { pub fn remove_entry(self) -> (K, V) { self.map.entries.remove(self.index) } }
impl<'a, K: Ord, V> VacantEntry<'a, K, V> {
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        self.map.entries.insert(self.index, (self.key, value));
        OccupiedEntry { map: self.map, index: self.index }
    }
}
