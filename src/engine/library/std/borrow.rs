//! Borrowed and owned forms of one value.

use self::Cow::{Borrowed, Owned};
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Add, AddAssign, Deref};

pub trait Borrow<Borrowed: ?Sized> { fn borrow(&self) -> &Borrowed; }
pub trait BorrowMut<Borrowed: ?Sized>: Borrow<Borrowed> { fn borrow_mut(&mut self) -> &mut Borrowed; }

impl<T: ?Sized> Borrow<T> for T { fn borrow(&self) -> &T { self } }
impl<T: ?Sized> Borrow<T> for &T { fn borrow(&self) -> &T { &**self } }
impl<T: ?Sized> Borrow<T> for &mut T { fn borrow(&self) -> &T { &**self } }
impl<T: ?Sized> BorrowMut<T> for T { fn borrow_mut(&mut self) -> &mut T { self } }
impl<T: ?Sized> BorrowMut<T> for &mut T { fn borrow_mut(&mut self) -> &mut T { &mut **self } }

pub trait ToOwned {
    type Owned: Borrow<Self>;
    fn to_owned(&self) -> Self::Owned;
    fn clone_into(&self, target: &mut Self::Owned) { *target = self.to_owned() }
}

impl<T: Clone> ToOwned for T { type Owned = T; fn to_owned(&self) -> T { self.clone() } }
impl<T: Clone> ToOwned for [T] { type Owned = Vec<T>; fn to_owned(&self) -> Vec<T> { self.to_vec() } }
impl ToOwned for str {
    type Owned = String;
    fn to_owned(&self) -> String { unsafe { String::from_utf8_unchecked(self.as_bytes().to_vec()) } }
}

pub enum Cow<'a, B: ?Sized + ToOwned + 'a> { Borrowed(&'a B), Owned(<B as ToOwned>::Owned) }

impl<B: ?Sized + ToOwned> Cow<'_, B> {
    pub fn to_mut(&mut self) -> &mut <B as ToOwned>::Owned {
        if let Borrowed(borrowed) = *self { *self = Owned(B::to_owned(borrowed)); }
        match self { Owned(owned) => owned, Borrowed(_) => unreachable!() }
    }
    pub fn into_owned(self) -> <B as ToOwned>::Owned { match self { Borrowed(borrowed) => B::to_owned(borrowed), Owned(owned) => owned } }
}

impl<B: ?Sized + ToOwned> Deref for Cow<'_, B> {
    type Target = B;
    fn deref(&self) -> &B { match self { Borrowed(borrowed) => *borrowed, Owned(owned) => <B::Owned as Borrow<B>>::borrow(owned) } }
}
impl<B: ?Sized + ToOwned> Clone for Cow<'_, B> {
    fn clone(&self) -> Self { match *self { Borrowed(borrowed) => Borrowed(borrowed), Owned(_) => Owned(B::to_owned(&**self)) } }
}
impl<'a, B: ?Sized + ToOwned> Borrow<B> for Cow<'a, B> { fn borrow(&self) -> &B { &**self } }
impl<T: ?Sized + ToOwned> AsRef<T> for Cow<'_, T> { fn as_ref(&self) -> &T { &**self } }
impl<B: ?Sized + ToOwned> Default for Cow<'_, B> where B::Owned: Default { fn default() -> Self { Owned(Default::default()) } }
impl<'a, 'b, B: ?Sized + PartialEq<C> + ToOwned, C: ?Sized + ToOwned> PartialEq<Cow<'b, C>> for Cow<'a, B> {
    fn eq(&self, other: &Cow<'b, C>) -> bool { **self == **other }
}
impl<B: ?Sized + Eq + ToOwned> Eq for Cow<'_, B> {}
impl<'a, B: ?Sized + PartialOrd + ToOwned> PartialOrd for Cow<'a, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { B::partial_cmp(&**self, &**other) }
}
impl<B: ?Sized + Ord + ToOwned> Ord for Cow<'_, B> { fn cmp(&self, other: &Self) -> Ordering { B::cmp(&**self, &**other) } }
impl<B: ?Sized + Hash + ToOwned> Hash for Cow<'_, B> { fn hash<H: Hasher>(&self, state: &mut H) { B::hash(&**self, state) } }
impl<B: ?Sized + Debug + ToOwned> Debug for Cow<'_, B> where B::Owned: Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&**self, f) }
}
impl<B: ?Sized + Display + ToOwned> Display for Cow<'_, B> where B::Owned: Display {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&**self, f) }
}

impl<'a> From<&'a str> for Cow<'a, str> { fn from(text: &'a str) -> Self { Borrowed(text) } }
impl<'a> From<&'a String> for Cow<'a, str> { fn from(text: &'a String) -> Self { Borrowed(text.as_str()) } }
impl<'a> From<String> for Cow<'a, str> { fn from(text: String) -> Self { Owned(text) } }
impl<'a, T: Clone> From<&'a [T]> for Cow<'a, [T]> { fn from(items: &'a [T]) -> Self { Borrowed(items) } }
impl<'a, T: Clone, const N: usize> From<&'a [T; N]> for Cow<'a, [T]> { fn from(items: &'a [T; N]) -> Self { Borrowed(items.as_slice()) } }
impl<'a, T: Clone> From<&'a Vec<T>> for Cow<'a, [T]> { fn from(items: &'a Vec<T>) -> Self { Borrowed(items.as_slice()) } }
impl<'a, T: Clone> From<Vec<T>> for Cow<'a, [T]> { fn from(items: Vec<T>) -> Self { Owned(items) } }

macro_rules! cow_equals {
    ($([$($generics:tt)*] $borrowed:ty, $other:ty;)*) => {$(
        impl<$($generics)*> PartialEq<$other> for Cow<'_, $borrowed> {
            fn eq(&self, other: &$other) -> bool { self[..] == other[..] }
        }
    )*};
}
cow_equals! {
    [] str, str;
    [] str, &str;
    [] str, String;
    [T: PartialEq<U> + Clone, U] [T], &[U];
    [T: PartialEq<U> + Clone, U] [T], &mut [U];
    [T: PartialEq<U> + Clone, U] [T], Vec<U>;
}

macro_rules! cow_collects {
    ($([$($generics:tt)*] $borrowed:ty, $item:ty;)*) => {$(
        impl<'a, $($generics)*> FromIterator<$item> for Cow<'a, $borrowed> {
            fn from_iter<I: IntoIterator<Item = $item>>(iter: I) -> Self { Owned(FromIterator::from_iter(iter)) }
        }
    )*};
}
cow_collects!([] str, char; ['b] str, &'b str; [] str, String; [T: Clone] [T], T;);

impl<'a> AddAssign<&'a str> for Cow<'a, str> {
    fn add_assign(&mut self, rhs: &'a str) { *self += Cow::Borrowed(rhs) }
}
impl<'a> AddAssign<Cow<'a, str>> for Cow<'a, str> {
    fn add_assign(&mut self, rhs: Cow<'a, str>) {
        if self.is_empty() { *self = rhs; } else if !rhs.is_empty() { self.to_mut().push_str(&rhs); }
    }
}
impl<'a> Add<&'a str> for Cow<'a, str> { type Output = Cow<'a, str>; fn add(mut self, rhs: &'a str) -> Self { self += rhs; self } }
impl<'a> Add<Cow<'a, str>> for Cow<'a, str> { type Output = Cow<'a, str>; fn add(mut self, rhs: Cow<'a, str>) -> Self { self += rhs; self } }
