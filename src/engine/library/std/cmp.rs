//! Equality and ordering.

use self::Ordering::{Equal, Greater, Less};
use crate::intrinsics::function_address;
use crate::marker::FnPtr;

pub trait PartialEq<Rhs: ?Sized = Self> {
    fn eq(&self, other: &Rhs) -> bool;
    fn ne(&self, other: &Rhs) -> bool { !self.eq(other) }
}

pub trait Eq: PartialEq<Self> {
    /// Where `derive(Eq)` requires `Eq` of each field.
    #[unstable]
    fn assert_fields_are_eq(&self) {}
}

pub trait PartialOrd<Rhs: ?Sized = Self>: PartialEq<Rhs> {
    fn partial_cmp(&self, other: &Rhs) -> Option<Ordering>;
    fn lt(&self, other: &Rhs) -> bool { matches!(self.partial_cmp(other), Some(Less)) }
    fn le(&self, other: &Rhs) -> bool { matches!(self.partial_cmp(other), Some(Less | Equal)) }
    fn gt(&self, other: &Rhs) -> bool { matches!(self.partial_cmp(other), Some(Greater)) }
    fn ge(&self, other: &Rhs) -> bool { matches!(self.partial_cmp(other), Some(Greater | Equal)) }
}

pub trait Ord: Eq + PartialOrd<Self> {
    fn cmp(&self, other: &Self) -> Ordering;
    fn max(self, other: Self) -> Self where Self: Sized { if other < self { self } else { other } }
    fn min(self, other: Self) -> Self where Self: Sized { if other < self { other } else { self } }
    fn clamp(self, min: Self, max: Self) -> Self where Self: Sized {
        assert!(min <= max);
        if self < min { min } else if self > max { max } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Ordering { Less = -1, Equal = 0, Greater = 1 }

impl Ordering {
    pub const fn is_eq(self) -> bool { matches!(self, Equal) }
    pub const fn is_ne(self) -> bool { !self.is_eq() }
    pub const fn is_lt(self) -> bool { matches!(self, Less) }
    pub const fn is_gt(self) -> bool { matches!(self, Greater) }
    pub const fn is_le(self) -> bool { !self.is_gt() }
    pub const fn is_ge(self) -> bool { !self.is_lt() }
    pub const fn reverse(self) -> Ordering { match self { Less => Greater, Equal => Equal, Greater => Less } }
    pub const fn then(self, other: Ordering) -> Ordering { if self.is_eq() { other } else { self } }
    pub fn then_with<F: FnOnce() -> Ordering>(self, f: F) -> Ordering { if self.is_eq() { f() } else { self } }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Reverse<T>(pub T);
impl<T: PartialOrd> PartialOrd for Reverse<T> { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { other.0.partial_cmp(&self.0) } }
impl<T: Ord> Ord for Reverse<T> { fn cmp(&self, other: &Self) -> Ordering { other.0.cmp(&self.0) } }

pub fn min<T: Ord>(v1: T, v2: T) -> T { v1.min(v2) }
pub fn max<T: Ord>(v1: T, v2: T) -> T { v1.max(v2) }
pub fn min_by<T, F: FnOnce(&T, &T) -> Ordering>(v1: T, v2: T, compare: F) -> T { if compare(&v1, &v2).is_gt() { v2 } else { v1 } }
pub fn max_by<T, F: FnOnce(&T, &T) -> Ordering>(v1: T, v2: T, compare: F) -> T { if compare(&v1, &v2).is_gt() { v1 } else { v2 } }
pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(v1: T, v2: T, mut f: F) -> T { if f(&v1) > f(&v2) { v2 } else { v1 } }
pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(v1: T, v2: T, mut f: F) -> T { if f(&v1) > f(&v2) { v1 } else { v2 } }

macro_rules! partially_ordered {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool { *self == *other }
            fn ne(&self, other: &Self) -> bool { *self != *other }
        }
        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                ordering_from(*self <= *other, *self >= *other)
            }
            fn lt(&self, other: &Self) -> bool { *self < *other }
            fn le(&self, other: &Self) -> bool { *self <= *other }
            fn gt(&self, other: &Self) -> bool { *self > *other }
            fn ge(&self, other: &Self) -> bool { *self >= *other }
        }
    )*};
}

macro_rules! totally_ordered {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        partially_ordered!([$($generics)*] $type);
        impl<$($generics)*> Eq for $type {}
        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                if *self < *other { Less } else if *self == *other { Equal } else { Greater }
            }
            fn clamp(self, min: Self, max: Self) -> Self {
                assert!(min <= max, "min > max. min = {min:?}, max = {max:?}");
                self.max(min).min(max)
            }
        }
    )*};
}

fn ordering_from(at_most: bool, at_least: bool) -> Option<Ordering> {
    match (at_most, at_least) {
        (true, true) => Some(Equal),
        (true, false) => Some(Less),
        (false, true) => Some(Greater),
        (false, false) => None,
    }
}

partially_ordered!([] f32, [] f64);
totally_ordered!([] bool, [] char, [T: ?Sized] *const T, [T: ?Sized] *mut T);
// A call is expanded whole, so the usual types have their own.
totally_ordered!([] i32);
totally_ordered!([] usize);
totally_ordered!([] i8, [] i16, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128);

macro_rules! ordered_by_key {
    ($([$($generics:tt)*] $type:ty => |$value:pat_param| $key:expr;)*) => {$(
        impl<$($generics)*> PartialEq for $type { fn eq(&self, other: &Self) -> bool { Ord::cmp(self, other).is_eq() } }
        impl<$($generics)*> Eq for $type {}
        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
        }
        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                let key = |$value: &Self| -> usize { $key };
                Ord::cmp(&key(self), &key(other))
            }
        }
    )*};
}
ordered_by_key! {
    [] () => |_| 0;
    [] ! => |_| 0;
    [F: FnPtr] F => |function| function_address(*function);
}

macro_rules! equal_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool { PartialEq::eq(&**self, &**other) }
            fn ne(&self, other: &$right) -> bool { PartialEq::ne(&**self, &**other) }
        }
    )*};
}
equal_through_references!(&A, &B; &mut A, &mut B; &A, &mut B; &mut A, &B;);

macro_rules! ordered_through_references {
    ($($left:ty, $right:ty;)*) => {$(
        impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<$right> for $left {
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> { PartialOrd::partial_cmp(&**self, &**other) }
            fn lt(&self, other: &$right) -> bool { PartialOrd::lt(&**self, &**other) }
            fn le(&self, other: &$right) -> bool { PartialOrd::le(&**self, &**other) }
            fn gt(&self, other: &$right) -> bool { PartialOrd::gt(&**self, &**other) }
            fn ge(&self, other: &$right) -> bool { PartialOrd::ge(&**self, &**other) }
        }
        impl<A: ?Sized + Eq> Eq for $left {}
        impl<A: ?Sized + Ord> Ord for $left { fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(&**self, &**other) } }
    )*};
}
ordered_through_references!(&A, &B; &mut A, &mut B;);
