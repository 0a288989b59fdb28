//! Macros for what the collections have in common.

/// An iterator that maps the items of another. `Debug` lists the parameters that it needs and prints.
macro_rules! iterators {
    ($($name:ident $params:tt ($inner:ty) -> $item:ty, |$from:pat_param| $to:expr; $($extra:ident)* [$($shown:ident)*];)*) => {$(
        iterators!(@type $name $params $inner, $item, $from, $to, [$($shown)*]);
        $(iterators!(@$extra $name $params $from, $to);)*
    )*};
    (@type $name:ident [$($p:tt)*] $inner:ty, $item:ty, $from:pat_param, $to:expr, [$($shown:ident)*]) => {
        pub struct $name<$($p)*>($inner);
        impl<$($p)*> Iterator for $name<$($p)*> {
            type Item = $item;
            fn next(&mut self) -> Option<$item> { match self.0.next() { Some($from) => Some($to), None => None } }
            fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
        }
        impl<$($p)*> crate::iter::FusedIterator for $name<$($p)*> {}
        impl<$($p)*> Debug for $name<$($p)*> where $($shown: Debug),* {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let mut list = f.debug_list();
                for $from in self.0.as_slice() { list.entry(&$to); }
                list.finish()
            }
        }
    };
    (@Back $name:ident [$($p:tt)*] $from:pat_param, $to:expr) => {
        impl<$($p)*> DoubleEndedIterator for $name<$($p)*> {
            fn next_back(&mut self) -> Option<Self::Item> { match self.0.next_back() { Some($from) => Some($to), None => None } }
        }
    };
    (@Exact $name:ident [$($p:tt)*] $($rest:tt)*) => { impl<$($p)*> ExactSizeIterator for $name<$($p)*> {} };
    (@Clone $name:ident [$($p:tt)*] $($rest:tt)*) => {
        impl<$($p)*> Clone for $name<$($p)*> { fn clone(&self) -> Self { $name(self.0.clone()) } }
    };
    (@Default $name:ident [$($p:tt)*] $($rest:tt)*) => {
        impl<$($p)*> Default for $name<$($p)*> { fn default() -> Self { $name(Default::default()) } }
    };
}

/// The capacity methods of a collection whose vector is at this field path.
macro_rules! reserve_methods {
    ($($field:ident).+) => {
        pub fn reserve(&mut self, additional: usize) { self.$($field).+.reserve(additional) }
        pub fn try_reserve(&mut self, additional: usize) -> Result<(), super::TryReserveError> {
            self.$($field).+.try_reserve(additional)
        }
        pub fn shrink_to_fit(&mut self) { self.$($field).+.shrink_to_fit() }
        pub fn shrink_to(&mut self, min_capacity: usize) { self.$($field).+.shrink_to(min_capacity) }
    };
}

/// A map's entry API, over `OccupiedEntry::{key, get, get_mut, into_mut, remove_entry}` and `VacantEntry::insert_entry`.
macro_rules! entry_api {
    ($($key_bound:ident)?) => {
        impl<'a, K $(: $key_bound)?, V> Entry<'a, K, V> {
            pub fn or_insert(self, default: V) -> &'a mut V { self.or_insert_with_key(|_| default) }
            pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V { self.or_insert_with_key(|_| default()) }
            pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        let value = default(&entry.key);
                        entry.insert(value)
                    }
                }
            }
            pub fn key(&self) -> &K {
                match self { Entry::Occupied(entry) => entry.key(), Entry::Vacant(entry) => &entry.key }
            }
            pub fn and_modify<F: FnOnce(&mut V)>(mut self, f: F) -> Self {
                if let Entry::Occupied(entry) = &mut self { f(entry.get_mut()) }
                self
            }
            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                match self {
                    Entry::Occupied(mut entry) => {
                        entry.insert(value);
                        entry
                    }
                    Entry::Vacant(entry) => entry.insert_entry(value),
                }
            }
        }
        impl<'a, K $(: $key_bound)?, V: Default> Entry<'a, K, V> {
            pub fn or_default(self) -> &'a mut V { self.or_insert_with_key(|_| V::default()) }
        }
        impl<'a, K $(: $key_bound)?, V> OccupiedEntry<'a, K, V> {
            pub fn key(&self) -> &K { &self.map.entries[self.index].0 }
            pub fn get(&self) -> &V { &self.map.entries[self.index].1 }
            pub fn get_mut(&mut self) -> &mut V { &mut self.map.entries[self.index].1 }
            pub fn into_mut(self) -> &'a mut V { &mut self.map.entries[self.index].1 }
            pub fn insert(&mut self, value: V) -> V { crate::mem::replace(self.get_mut(), value) }
            pub fn remove(self) -> V { self.remove_entry().1 }
        }
        impl<'a, K $(: $key_bound)?, V> VacantEntry<'a, K, V> {
            pub fn key(&self) -> &K { &self.key }
            pub fn into_key(self) -> K { self.key }
            pub fn insert(self, value: V) -> &'a mut V { self.insert_entry(value).into_mut() }
        }
        impl<K: Debug $(+ $key_bound)?, V: Debug> Debug for Entry<'_, K, V> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let entry: &dyn Debug = match self { Entry::Occupied(entry) => entry, Entry::Vacant(entry) => entry };
                f.debug_tuple("Entry").field(entry).finish()
            }
        }
        impl<K: Debug $(+ $key_bound)?, V: Debug> Debug for OccupiedEntry<'_, K, V> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
            }
        }
        impl<K: Debug $(+ $key_bound)?, V> Debug for VacantEntry<'_, K, V> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("VacantEntry").field(&self.key).finish() }
        }
    };
}

/// The `IntoIterator` impls of a collection. `$items` is the path to its vector.
macro_rules! into_iterators {
    ($name:ident[$($p:tt)*] [$($q:tt)*] $($items:ident).+ -> $owned:ty, $shared:ty $(, $unique:ty)?) => {
        impl<$($p)*> IntoIterator for $name<$($p)*> {
            type Item = $owned;
            type IntoIter = IntoIter<$($q)*>;
            fn into_iter(mut self) -> Self::IntoIter { IntoIter(crate::mem::take(&mut self.$($items).+).into_iter()) }
        }
        impl<'a, $($p)*> IntoIterator for &'a $name<$($p)*> {
            type Item = $shared;
            type IntoIter = Iter<'a, $($q)*>;
            fn into_iter(self) -> Self::IntoIter { self.iter() }
        }
        into_iterators!(@unique $name[$($p)*] [$($q)*] $($unique)?);
    };
    (@unique $name:ident $p:tt $q:tt) => {};
    (@unique $name:ident[$($p:tt)*] [$($q:tt)*] $unique:ty) => {
        impl<'a, $($p)*> IntoIterator for &'a mut $name<$($p)*> {
            type Item = $unique;
            type IntoIter = IterMut<'a, $($q)*>;
            fn into_iter(self) -> Self::IntoIter { self.iter_mut() }
        }
    };
}

/// The impls of a collection that compares, hashes and clones as its vector does.
macro_rules! ordered_like_vector {
    ($name:ident<$($p:ident),*> $items:ident) => {
        impl<$($p: Clone),*> Clone for $name<$($p),*> { fn clone(&self) -> Self { $name { $items: self.$items.clone() } } }
        impl<$($p),*> Default for $name<$($p),*> { fn default() -> Self { $name::new() } }
        impl<$($p: PartialEq),*> PartialEq for $name<$($p),*> { fn eq(&self, other: &Self) -> bool { self.$items == other.$items } }
        impl<$($p: Eq),*> Eq for $name<$($p),*> {}
        impl<$($p: PartialOrd),*> PartialOrd for $name<$($p),*> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { self.$items.partial_cmp(&other.$items) }
        }
        impl<$($p: Ord),*> Ord for $name<$($p),*> { fn cmp(&self, other: &Self) -> Ordering { self.$items.cmp(&other.$items) } }
        impl<$($p: Hash),*> Hash for $name<$($p),*> { fn hash<H: Hasher>(&self, state: &mut H) { self.$items.hash(state) } }
    };
}

/// `Extend`, `FromIterator` and `From<[T; N]>` for a collection that takes its items through `$add`.
macro_rules! collect_items {
    ($name:ident<T $(: $bound:ident)?> $add:ident) => {
        impl<T $(: $bound)?> Extend<T> for $name<T> {
            fn extend<I: IntoIterator<Item = T>>(&mut self, iter: I) { for item in iter { self.$add(item); } }
        }
        impl<'a, T: 'a + Copy $(+ $bound)?> Extend<&'a T> for $name<T> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, iter: I) { for item in iter { self.$add(*item); } }
        }
        impl<T $(: $bound)?> FromIterator<T> for $name<T> {
            fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
                let mut collection = Self::new();
                collection.extend(iter);
                collection
            }
        }
        impl<T $(: $bound)?, const N: usize> From<[T; N]> for $name<T> { fn from(items: [T; N]) -> Self { Self::from_iter(items) } }
    };
}

/// Gives an owning iterator the drop check and the auto traits of one that walks the nodes of a real B-tree.
macro_rules! owns_like_a_tree {
    ($($name:ident<$($p:ident),*>)*) => {$(
        impl<$($p),*> Drop for $name<$($p),*> { fn drop(&mut self) {} }
        impl<$($p),*> Unpin for $name<$($p),*> {}
        impl<$($p: RefUnwindSafe),*> UnwindSafe for $name<$($p),*> {}
    )*};
}

/// `UnwindSafe` for a type whose real counterpart both owns its items and points at them.
macro_rules! owns_through_pointers {
    ($($name:ident<$($p:ident),*>)*) => {$(
        impl<$($p: crate::panic::UnwindSafe + crate::panic::RefUnwindSafe),*> crate::panic::UnwindSafe for $name<$($p),*> {}
    )*};
}

/// The iterator of an `extract_if` method. `$step` may take the item at `index`, and returns at the end.
macro_rules! extract_if {
    ([$($p:ident),*] [$($shown:ident),*] $source:ty, $filter:ty => $item:ty where [$($bounds:tt)*] |$this:ident| $step:expr) => {
        pub struct ExtractIf<'a, $($p,)* F> { source: &'a mut $source, index: usize, filter: $filter }
        impl<$($p,)* F> Iterator for ExtractIf<'_, $($p,)* F> where $($bounds)* {
            type Item = $item;
            fn next(&mut self) -> Option<$item> {
                let $this = self;
                loop { if let Some(item) = $step { return Some(item); } else { $this.index += 1 } }
            }
        }
        impl<$($p,)* F> Debug for ExtractIf<'_, $($p,)* F> where $($shown: Debug),* {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("ExtractIf { .. }") }
        }
    };
}
