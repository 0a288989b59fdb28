//! The range types and their bounds.

use self::Bound::{Excluded, Included, Unbounded};
use crate::fmt::{self, Debug, Formatter};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct RangeFull;
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Range<Idx> { pub start: Idx, pub end: Idx }
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeFrom<Idx> { pub start: Idx }
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeTo<Idx> { pub end: Idx }
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RangeInclusive<Idx> { pub(crate) start: Idx, pub(crate) end: Idx, pub(crate) exhausted: bool }
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RangeToInclusive<Idx> { pub end: Idx }

impl<Idx: PartialOrd> Range<Idx> { pub fn is_empty(&self) -> bool { !(self.start < self.end) } }
impl<Idx: PartialOrd> RangeInclusive<Idx> { pub fn is_empty(&self) -> bool { self.exhausted || !(self.start <= self.end) } }
impl<Idx> RangeInclusive<Idx> {
    #[rustc_promotable] pub const fn new(start: Idx, end: Idx) -> Self { RangeInclusive { start, end, exhausted: false } }
    pub const fn start(&self) -> &Idx { &self.start }
    pub const fn end(&self) -> &Idx { &self.end }
    pub fn into_inner(self) -> (Idx, Idx) { (self.start, self.end) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound<T> { Included(T), Excluded(T), Unbounded }

impl<T> Bound<T> {
    pub fn as_ref(&self) -> Bound<&T> { match self { Included(x) => Included(x), Excluded(x) => Excluded(x), Unbounded => Unbounded } }
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Bound<U> { match self { Included(x) => Included(f(x)), Excluded(x) => Excluded(f(x)), Unbounded => Unbounded } }
}
impl<T: Clone> Bound<&T> { pub fn cloned(self) -> Bound<T> { self.map(T::clone) } }

pub trait RangeBounds<T: ?Sized> {
    fn start_bound(&self) -> Bound<&T>;
    fn end_bound(&self) -> Bound<&T>;
    fn contains<U: ?Sized + PartialOrd<T>>(&self, item: &U) -> bool where T: PartialOrd<U> {
        let after_start = match self.start_bound() { Included(start) => *start <= *item, Excluded(start) => *start < *item, Unbounded => true };
        after_start && match self.end_bound() { Included(end) => *item <= *end, Excluded(end) => *item < *end, Unbounded => true }
    }
}

macro_rules! range_bounds {
    ($([$($generics:tt)*] $type:ty => |$range:pat_param| $start:expr, $end:expr;)*) => {$(
        impl<$($generics)*> RangeBounds<T> for $type {
            fn start_bound(&self) -> Bound<&T> { let $range = self; $start }
            fn end_bound(&self) -> Bound<&T> { let $range = self; $end }
        }
    )*};
}
range_bounds! {
    [T: ?Sized] RangeFull => |_| Unbounded, Unbounded;
    [T] Range<T> => |r| Included(&r.start), Excluded(&r.end);
    [T] Range<&T> => |r| Included(r.start), Excluded(r.end);
    [T] RangeFrom<T> => |r| Included(&r.start), Unbounded;
    [T] RangeFrom<&T> => |r| Included(r.start), Unbounded;
    [T] RangeTo<T> => |r| Unbounded, Excluded(&r.end);
    [T] RangeTo<&T> => |r| Unbounded, Excluded(r.end);
    [T] RangeInclusive<T> => |r| Included(&r.start), if r.exhausted { Excluded(&r.end) } else { Included(&r.end) };
    [T] RangeInclusive<&T> => |r| Included(r.start), Included(r.end);
    [T] RangeToInclusive<T> => |r| Unbounded, Included(&r.end);
    [T] RangeToInclusive<&T> => |r| Unbounded, Included(r.end);
    [T] (Bound<T>, Bound<T>) => |r| r.0.as_ref(), r.1.as_ref();
    ['a, T: ?Sized + 'a] (Bound<&'a T>, Bound<&'a T>) => |r| r.0, r.1;
}

macro_rules! ranges {
    ($($name:ident: $($start:ident)? $dots:literal $($end:ident)? $(, $exhausted:ident)?;)*) => {$(
        impl<Idx: PartialOrd> $name<Idx> {
            pub fn contains<U: ?Sized + PartialOrd<Idx>>(&self, item: &U) -> bool where Idx: PartialOrd<U> {
                <Self as RangeBounds<Idx>>::contains(self, item)
            }
        }
        impl<Idx: Debug> Debug for $name<Idx> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                $(self.$start.fmt(f)?;)?
                f.write_str($dots)?;
                $(self.$end.fmt(f)?;)?
                $(if self.$exhausted { f.write_str(" (exhausted)")?; })?
                Ok(())
            }
        }
    )*};
}
ranges! {
    Range: start ".." end;
    RangeFrom: start "..";
    RangeTo: ".." end;
    RangeInclusive: start "..=" end, exhausted;
    RangeToInclusive: "..=" end;
}
impl Debug for RangeFull { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("..") } }
