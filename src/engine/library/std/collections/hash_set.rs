//! `HashSet`: a `HashMap` with no values.

use super::HashMap;
use super::table::{Drained, Table};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{BuildHasher, Hash, RandomState};
use crate::ops::{BitAnd, BitOr, BitXor, Sub};
use crate::{slice, vec};

#[derive(Clone)]
pub struct HashSet<T, S = RandomState> {
    map: HashMap<T, (), S>,
}

impl<T> HashSet<T, RandomState> {
    pub fn new() -> HashSet<T, RandomState> { HashSet { map: HashMap::new() } }
    pub fn with_capacity(capacity: usize) -> HashSet<T, RandomState> { HashSet { map: HashMap::with_capacity(capacity) } }
}

impl<T, S> HashSet<T, S> {
    pub const fn with_hasher(hasher: S) -> HashSet<T, S> { HashSet { map: HashMap::with_hasher(hasher) } }
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> HashSet<T, S> {
        HashSet { map: HashMap::with_capacity_and_hasher(capacity, hasher) }
    }
    pub fn capacity(&self) -> usize { self.map.capacity() }
    pub fn len(&self) -> usize { self.map.len() }
    pub fn is_empty(&self) -> bool { self.map.is_empty() }
    pub fn hasher(&self) -> &S { self.map.hasher() }
    pub fn iter(&self) -> Iter<'_, T> { Iter(self.map.table.entries.iter()) }
    pub fn drain(&mut self) -> Drain<'_, T> { Drain(Drained::new(&mut self.map.table)) }
    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, pred: F) -> ExtractIf<'_, T, F> { ExtractIf { source: &mut self.map.table, index: 0, filter: pred } }
    pub fn clear(&mut self) { self.map.clear() }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut f: F) { self.map.retain(|item, _| f(item)) }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    reserve_methods!(map);
    pub fn insert(&mut self, value: T) -> bool { self.map.insert(value, ()).is_none() }
    pub fn replace(&mut self, value: T) -> Option<T> {
        let old = self.take(&value);
        self.insert(value);
        old
    }
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> bool where T: Borrow<Q> { self.map.contains_key(value) }
    pub fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<&T> where T: Borrow<Q> { Some(self.map.get_key_value(value)?.0) }
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> bool where T: Borrow<Q> { self.take(value).is_some() }
    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q> { Some(self.map.remove_entry(value)?.0) }
    pub fn is_disjoint(&self, other: &HashSet<T, S>) -> bool { !self.iter().any(|item| other.contains(item)) }
    pub fn is_subset(&self, other: &HashSet<T, S>) -> bool { self.iter().all(|item| other.contains(item)) }
    pub fn is_superset(&self, other: &HashSet<T, S>) -> bool { other.is_subset(self) }
}

impl<T, S: Default> Default for HashSet<T, S> { fn default() -> Self { HashSet { map: HashMap::default() } } }
impl<T: Debug, S> Debug for HashSet<T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_set().entries(self.iter()).finish() }
}
impl<T: Eq + Hash, S: BuildHasher> PartialEq for HashSet<T, S> { fn eq(&self, other: &Self) -> bool { self.map == other.map } }
impl<T: Eq + Hash, S: BuildHasher> Eq for HashSet<T, S> {}
impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) { for item in iter { self.insert(item); } }
}
impl<'a, T: 'a + Eq + Hash + Copy, S: BuildHasher> Extend<&'a T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) { for item in iter { self.insert(*item); } }
}
impl<T: Eq + Hash, S: BuildHasher + Default> FromIterator<T> for HashSet<T, S> {
    fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self { HashSet { map: iter.into_iter().map(|item| (item, ())).collect() } }
}
impl<T: Eq + Hash, const N: usize> From<[T; N]> for HashSet<T, RandomState> { fn from(items: [T; N]) -> Self { Self::from_iter(items) } }

into_iterators!(HashSet[T, S] [T] map.table.entries -> T, &'a T);
iterators! {
    Iter['a, K](slice::Iter<'a, (K, ())>) -> &'a K, |(k, _)| k; Exact Clone Default [K];
    IntoIter[K](vec::IntoIter<(K, ())>) -> K, |(k, _)| k; Exact Default [K];
    Drain['a, K](Drained<'a, K, ()>) -> K, |(k, _)| k; Exact [K];
}

extract_if!([K] [K] Table<K, ()>, F => K where [F: FnMut(&K) -> bool] |this| {
    (this.filter)(&this.source.entries.get(this.index)?.0).then(|| this.source.remove(this.index).0)
});
impl<K, F: FnMut(&K) -> bool> crate::iter::FusedIterator for ExtractIf<'_, K, F> {}
owns_through_pointers!(IntoIter<K>);

/// Each operation says which items it keeps: those only on the left, those in both, those only on the right.
macro_rules! set_operations {
    ($($name:ident $method:ident $operator:ident $function:ident: $left:literal $both:literal $right:literal;)*) => {$(
        pub struct $name<'a, T: 'a, S: 'a>(&'a HashSet<T, S>, &'a HashSet<T, S>, usize);
        impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
            pub fn $method<'a>(&'a self, other: &'a HashSet<T, S>) -> $name<'a, T, S> { $name(self, other, 0) }
        }
        impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for $name<'a, T, S> {
            type Item = &'a T;
            fn next(&mut self) -> Option<&'a T> { next_kept(self.0, self.1, &mut self.2, [$left, $both, $right]) }
        }
        impl<T: Eq + Hash, S: BuildHasher> crate::iter::FusedIterator for $name<'_, T, S> {}
        impl<T, S> Clone for $name<'_, T, S> { fn clone(&self) -> Self { $name(self.0, self.1, self.2) } }
        impl<T: Debug + Eq + Hash, S: BuildHasher> Debug for $name<'_, T, S> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_list().entries(self.clone()).finish() }
        }
        impl<T: Eq + Hash + Clone, S: BuildHasher + Default> $operator<&HashSet<T, S>> for &HashSet<T, S> {
            type Output = HashSet<T, S>;
            fn $function(self, rhs: &HashSet<T, S>) -> HashSet<T, S> { self.$method(rhs).cloned().collect() }
        }
    )*};
}
set_operations! {
    Difference difference Sub sub: true false false;
    Intersection intersection BitAnd bitand: false true false;
    SymmetricDifference symmetric_difference BitXor bitxor: true false true;
    Union union BitOr bitor: true true true;
}

fn next_kept<'a, T: Eq + Hash, S: BuildHasher>(left: &'a HashSet<T, S>, right: &'a HashSet<T, S>, at: &mut usize, keep: [bool; 3]) -> Option<&'a T> {
    while let Some((item, _)) = left.map.table.entries.get(*at) {
        *at += 1;
        if keep[right.contains(item) as usize] { return Some(item); }
    }
    while keep[2] {
        let (item, _) = right.map.table.entries.get(*at - left.len())?;
        *at += 1;
        if !left.contains(item) { return Some(item); }
    }
    None
}
