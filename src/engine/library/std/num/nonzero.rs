//! Integers that are not zero.

use super::{IntErrorKind, ParseIntError, TryFromIntError};
use crate::fmt::{self, Binary, Debug, Display, Formatter, LowerHex, Octal, UpperHex};
use crate::intrinsics;
use crate::ops::{BitOr, Div, DivAssign, Rem, RemAssign};
use crate::str::FromStr;

#[unstable]
pub trait ZeroablePrimitive: Sized + Copy {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct NonZero<T: ZeroablePrimitive>(T);

impl<T: ZeroablePrimitive> NonZero<T> {
    pub const fn new(n: T) -> Option<Self> { if intrinsics::count_ones(n) == 0 { None } else { Some(NonZero(n)) } }
    pub const unsafe fn new_unchecked(n: T) -> Self { Self::new(n).unwrap_unchecked() }
    pub const fn get(self) -> T { self.0 }
}
impl<T: ZeroablePrimitive> From<NonZero<T>> for T { fn from(nonzero: NonZero<T>) -> T { nonzero.0 } }
impl<T: ZeroablePrimitive + BitOr<Output = T>> BitOr for NonZero<T> { type Output = Self; fn bitor(self, rhs: Self) -> Self { NonZero(self.0 | rhs.0) } }

macro_rules! formats {
    ($($formatting:ident)*) => {$(
        impl<T: ZeroablePrimitive + $formatting> $formatting for NonZero<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { $formatting::fmt(&self.0, f) } }
    )*};
}
formats!(Debug Display Binary Octal LowerHex UpperHex);

macro_rules! nonzero {
    ($($alias:ident $t:ident $min:expr,)*) => {$(
        pub type $alias = NonZero<$t>;
        impl ZeroablePrimitive for $t {}
        impl NonZero<$t> {
            pub const MIN: Self = NonZero($min);
            pub const MAX: Self = NonZero(<$t>::MAX);
            pub const fn leading_zeros(self) -> u32 { self.0.leading_zeros() }
            pub const fn trailing_zeros(self) -> u32 { self.0.trailing_zeros() }
            pub const fn checked_mul(self, other: Self) -> Option<Self> { match self.0.checked_mul(other.0) { Some(n) => Some(NonZero(n)), None => None } }
        }
        impl TryFrom<$t> for NonZero<$t> { type Error = TryFromIntError; fn try_from(n: $t) -> Result<Self, TryFromIntError> { Self::new(n).ok_or(TryFromIntError(())) } }
        impl FromStr for NonZero<$t> {
            type Err = ParseIntError;
            fn from_str(src: &str) -> Result<Self, ParseIntError> { Self::new(src.parse()?).ok_or(ParseIntError { kind: IntErrorKind::Zero }) }
        }
    )*};
}
nonzero! {
    NonZeroU8 u8 1, NonZeroU16 u16 1, NonZeroU32 u32 1, NonZeroU64 u64 1, NonZeroU128 u128 1, NonZeroUsize usize 1,
    NonZeroI8 i8 i8::MIN, NonZeroI16 i16 i16::MIN, NonZeroI32 i32 i32::MIN, NonZeroI64 i64 i64::MIN, NonZeroI128 i128 i128::MIN, NonZeroIsize isize isize::MIN,
}

macro_rules! unsigned {
    ($($t:ident)*) => {$(
        impl NonZero<$t> {
            pub const fn checked_add(self, other: $t) -> Option<Self> { match self.0.checked_add(other) { Some(n) => Some(NonZero(n)), None => None } }
            pub const fn saturating_add(self, other: $t) -> Self { NonZero(self.0.saturating_add(other)) }
            pub const fn ilog2(self) -> u32 { self.0.ilog2() }
            pub const fn ilog10(self) -> u32 { self.0.ilog10() }
            pub const fn is_power_of_two(self) -> bool { self.0.is_power_of_two() }
        }
        impl Div<NonZero<$t>> for $t { type Output = $t; fn div(self, other: NonZero<$t>) -> $t { self / other.0 } }
        impl Rem<NonZero<$t>> for $t { type Output = $t; fn rem(self, other: NonZero<$t>) -> $t { self % other.0 } }
        impl DivAssign<NonZero<$t>> for $t { fn div_assign(&mut self, other: NonZero<$t>) { *self /= other.0 } }
        impl RemAssign<NonZero<$t>> for $t { fn rem_assign(&mut self, other: NonZero<$t>) { *self %= other.0 } }
    )*};
}
unsigned!(u8 u16 u32 u64 u128 usize);
