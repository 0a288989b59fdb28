//! `concat` and `join`.

use crate::borrow::Borrow;

#[unstable]
pub trait Concat<Item: ?Sized> { type Output; fn concat(slice: &Self) -> Self::Output; }
#[unstable]
pub trait Join<Separator> { type Output; fn join(slice: &Self, sep: Separator) -> Self::Output; }

impl<T> [T] {
    pub fn concat<Item: ?Sized>(&self) -> <Self as Concat<Item>>::Output where Self: Concat<Item> { Concat::concat(self) }
    pub fn join<Separator>(&self, sep: Separator) -> <Self as Join<Separator>>::Output where Self: Join<Separator> { Join::join(self, sep) }
    pub fn connect<Separator>(&self, sep: Separator) -> <Self as Join<Separator>>::Output where Self: Join<Separator> { Join::join(self, sep) }
}

fn join_elements<T: Clone, V: Borrow<[T]>>(parts: &[V], sep: &[T]) -> Vec<T> {
    let mut all = Vec::new();
    for index in 0..parts.len() {
        if index > 0 { all.extend_from_slice(sep); }
        all.extend_from_slice(V::borrow(&parts[index]));
    }
    all
}

fn join_text<S: Borrow<str>>(parts: &[S], sep: &str) -> String {
    let mut all = String::new();
    for index in 0..parts.len() {
        if index > 0 { all.push_str(sep); }
        all.push_str(S::borrow(&parts[index]));
    }
    all
}

impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] { type Output = Vec<T>; fn concat(slice: &Self) -> Vec<T> { join_elements(slice, &[]) } }
impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] { type Output = Vec<T>; fn join(slice: &Self, sep: &T) -> Vec<T> { join_elements(slice, super::from_ref(sep)) } }
impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] { type Output = Vec<T>; fn join(slice: &Self, sep: &[T]) -> Vec<T> { join_elements(slice, sep) } }
impl<S: Borrow<str>> Concat<str> for [S] { type Output = String; fn concat(slice: &Self) -> String { join_text(slice, "") } }
impl<S: Borrow<str>> Join<&str> for [S] { type Output = String; fn join(slice: &Self, sep: &str) -> String { join_text(slice, sep) } }
