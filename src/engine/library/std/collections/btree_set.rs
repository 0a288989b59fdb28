//! `BTreeSet`: a sorted vector, searched as `BTreeMap`'s is.

use super::btree_map::{search, search_range};
use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::marker::PhantomData;
use crate::ops::{BitAnd, BitOr, BitXor, RangeBounds, Sub};
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::{slice, vec};

pub struct BTreeSet<T> {
    items: Vec<(T, ())>,
}

impl<T> BTreeSet<T> {
    pub const fn new() -> BTreeSet<T> { BTreeSet { items: Vec::new() } }
    pub fn len(&self) -> usize { self.items.len() }
    pub fn is_empty(&self) -> bool { self.items.is_empty() }
    pub fn clear(&mut self) { self.items.clear() }
    pub fn iter(&self) -> Iter<'_, T> { Iter(self.items.iter()) }
    pub fn range<K: Ord + ?Sized, R: RangeBounds<K>>(&self, range: R) -> Range<'_, T> where T: Borrow<K> + Ord {
        Range(self.items[search_range::<T, (), K>(&self.items, range)].iter())
    }
    pub fn contains<Q: Ord + ?Sized>(&self, value: &Q) -> bool where T: Borrow<Q> + Ord { search(&self.items, value).is_ok() }
    pub fn get<Q: Ord + ?Sized>(&self, value: &Q) -> Option<&T> where T: Borrow<Q> + Ord { Some(&self.items[search(&self.items, value).ok()?].0) }
    pub fn remove<Q: Ord + ?Sized>(&mut self, value: &Q) -> bool where T: Borrow<Q> + Ord { self.take(value).is_some() }
    pub fn take<Q: Ord + ?Sized>(&mut self, value: &Q) -> Option<T> where T: Borrow<Q> + Ord {
        Some(self.items.remove(search(&self.items, value).ok()?).0)
    }
    pub fn split_off<Q: Ord + ?Sized>(&mut self, value: &Q) -> BTreeSet<T> where T: Borrow<Q> + Ord {
        BTreeSet { items: self.items.split_off(search(&self.items, value).unwrap_or_else(|index| index)) }
    }
    pub fn insert(&mut self, value: T) -> bool where T: Ord {
        search(&self.items, &value).map_err(|index| self.items.insert(index, (value, ()))).is_err()
    }
    pub fn replace(&mut self, value: T) -> Option<T> where T: Ord {
        let old = self.take(&value);
        self.insert(value);
        old
    }
    pub fn first(&self) -> Option<&T> where T: Ord { self.iter().next() }
    pub fn last(&self) -> Option<&T> where T: Ord { self.iter().next_back() }
    pub fn pop_first(&mut self) -> Option<T> where T: Ord { if self.is_empty() { None } else { Some(self.items.remove(0).0) } }
    pub fn pop_last(&mut self) -> Option<T> where T: Ord { Some(self.items.pop()?.0) }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut f: F) where T: Ord { self.items.retain(|(item, _)| f(item)) }
    pub fn extract_if<F: FnMut(&T) -> bool, R: RangeBounds<T>>(&mut self, range: R, pred: F) -> ExtractIf<'_, T, R, F> where T: Ord {
        ExtractIf { source: &mut self.items, index: 0, filter: (range, pred) }
    }
    pub fn append(&mut self, other: &mut BTreeSet<T>) where T: Ord { self.extend(crate::mem::take(other)) }
    pub fn is_disjoint(&self, other: &BTreeSet<T>) -> bool where T: Ord { self.intersection(other).next().is_none() }
    pub fn is_subset(&self, other: &BTreeSet<T>) -> bool where T: Ord { self.difference(other).next().is_none() }
    pub fn is_superset(&self, other: &BTreeSet<T>) -> bool where T: Ord { other.is_subset(self) }
}

ordered_like_vector!(BTreeSet<T> items);
collect_items!(BTreeSet<T: Ord> insert);
impl<T: RefUnwindSafe> UnwindSafe for BTreeSet<T> {}
impl<T> Unpin for BTreeSet<T> {}
impl<T: Debug> Debug for BTreeSet<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_set().entries(self.iter()).finish() }
}

into_iterators!(BTreeSet[T] [T] items -> T, &'a T);
iterators! {
    Iter['a, T](slice::Iter<'a, (T, ())>) -> &'a T, |(item, _)| item; Back Exact Clone Default [T];
    Range['a, T](slice::Iter<'a, (T, ())>) -> &'a T, |(item, _)| item; Back Clone Default [T];
    IntoIter[T](vec::IntoIter<(T, ())>) -> T, |(item, _)| item; Back Exact Default [T];
}

extract_if!([T, R] [T] Vec<(T, ())>, (R, F) => T where [T: PartialOrd, R: RangeBounds<T>, F: FnMut(&T) -> bool] |this| {
    let (item, _) = this.source.get(this.index)?;
    (this.filter.0.contains(item) && (this.filter.1)(item)).then(|| this.source.remove(this.index).0)
});
impl<T: PartialOrd, R: RangeBounds<T>, F: FnMut(&T) -> bool> crate::iter::FusedIterator for ExtractIf<'_, T, R, F> {}
owns_like_a_tree!(IntoIter<T>);

/// Each operation says which items it keeps: those only on the left, those in both, those only on the right.
/// The last column gives it the variance of the real one.
macro_rules! merge_operations {
    ($($name:ident $method:ident $operator:ident $function:ident: $left:literal $both:literal $right:literal, $variance:ty;)*) => {$(
        #[derive(Debug)]
        pub struct $name<'a, T: 'a>(Iter<'a, T>, Iter<'a, T>, PhantomData<$variance>);
        impl<T> BTreeSet<T> {
            pub fn $method<'a>(&'a self, other: &'a BTreeSet<T>) -> $name<'a, T> where T: Ord { $name(self.iter(), other.iter(), PhantomData) }
        }
        impl<'a, T: Ord> Iterator for $name<'a, T> {
            type Item = &'a T;
            fn next(&mut self) -> Option<&'a T> { next_kept(&mut self.0, &mut self.1, [$left, $both, $right]) }
        }
        impl<T: Ord> crate::iter::FusedIterator for $name<'_, T> {}
        impl<T> Clone for $name<'_, T> { fn clone(&self) -> Self { $name(self.0.clone(), self.1.clone(), PhantomData) } }
        impl<T: Ord + Clone> $operator<&BTreeSet<T>> for &BTreeSet<T> {
            type Output = BTreeSet<T>;
            fn $function(self, rhs: &BTreeSet<T>) -> BTreeSet<T> { self.$method(rhs).cloned().collect() }
        }
    )*};
}
merge_operations! {
    Difference difference Sub sub: true false false, fn(&'a T) -> &'a T;
    Intersection intersection BitAnd bitand: false true false, ();
    SymmetricDifference symmetric_difference BitXor bitxor: true false true, fn(&'a T) -> &'a T;
    Union union BitOr bitor: true true true, fn(&'a T) -> &'a T;
}

fn next_kept<'a, T: Ord>(left: &mut Iter<'a, T>, right: &mut Iter<'a, T>, keep: [bool; 3]) -> Option<&'a T> {
    loop {
        let order = match (left.clone().next(), right.clone().next()) {
            (None, None) => return None,
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (Some(a), Some(b)) => T::cmp(a, b),
        };
        let from_right = if order.is_ge() { right.next() } else { None };
        let item = if order.is_le() { left.next() } else { from_right };
        if keep[(order as isize + 1) as usize] { return item; }
    }
}
