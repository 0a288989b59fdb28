//! `LinkedList`. Each element has a box, so that it never moves.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};
use crate::{slice, vec};

pub struct LinkedList<T> {
    items: Vec<Box<T>>,
}

impl<T> LinkedList<T> {
    pub const fn new() -> LinkedList<T> { LinkedList { items: Vec::new() } }
    pub fn len(&self) -> usize { self.items.len() }
    pub fn is_empty(&self) -> bool { self.items.is_empty() }
    pub fn clear(&mut self) { self.items.clear() }
    pub fn iter(&self) -> Iter<'_, T> { Iter(self.items.iter()) }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> { IterMut(self.items.iter_mut()) }
    pub fn contains(&self, x: &T) -> bool where T: PartialEq { self.iter().any(|item| item == x) }
    pub fn front(&self) -> Option<&T> { self.iter().next() }
    pub fn front_mut(&mut self) -> Option<&mut T> { self.iter_mut().next() }
    pub fn back(&self) -> Option<&T> { self.iter().next_back() }
    pub fn back_mut(&mut self) -> Option<&mut T> { self.iter_mut().next_back() }
    pub fn push_front(&mut self, elt: T) { self.items.insert(0, Box::new(elt)) }
    pub fn push_back(&mut self, elt: T) { self.items.push(Box::new(elt)) }
    pub fn push_front_mut(&mut self, elt: T) -> &mut T { self.items.insert_mut(0, Box::new(elt)) }
    pub fn push_back_mut(&mut self, elt: T) -> &mut T { self.items.push_mut(Box::new(elt)) }
    pub fn pop_front(&mut self) -> Option<T> { if self.is_empty() { None } else { Some(*self.items.remove(0)) } }
    pub fn pop_back(&mut self) -> Option<T> { Some(*self.items.pop()?) }
    pub fn extract_if<F: FnMut(&mut T) -> bool>(&mut self, filter: F) -> ExtractIf<'_, T, F> { ExtractIf { source: &mut self.items, index: 0, filter } }
    pub fn append(&mut self, other: &mut LinkedList<T>) { self.items.append(&mut other.items) }
    pub fn split_off(&mut self, at: usize) -> LinkedList<T> { LinkedList { items: self.items.split_off(at) } }
}

ordered_like_vector!(LinkedList<T> items);
collect_items!(LinkedList<T> push_back);
unsafe impl<#[may_dangle] T> Drop for LinkedList<T> { fn drop(&mut self) {} }
impl<T: Debug> Debug for LinkedList<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.items, f) } }

into_iterators!(LinkedList[T] [T] items -> T, &'a T, &'a mut T);
iterators! {
    Iter['a, T](slice::Iter<'a, Box<T>>) -> &'a T, |item| &**item; Back Exact Clone Default [T];
    IterMut['a, T](slice::IterMut<'a, Box<T>>) -> &'a mut T, |item| item; Back Exact Default [T];
    IntoIter[T](vec::IntoIter<Box<T>>) -> T, |item| *item; Back Exact Default [T];
}
impl<T: Clone> Clone for IntoIter<T> { fn clone(&self) -> Self { IntoIter(self.0.clone()) } }
owns_through_pointers!(LinkedList<T> IntoIter<T>);
extract_if!([T] [T] Vec<Box<T>>, F => T where [F: FnMut(&mut T) -> bool] |this| {
    (this.filter)(&mut **this.source.get_mut(this.index)?).then(|| *this.source.remove(this.index))
});
impl<T, F> !Send for ExtractIf<'_, T, F> {}
impl<T, F> !Sync for ExtractIf<'_, T, F> {}
