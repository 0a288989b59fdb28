//! Integers whose operators wrap or saturate. Real std has impls for each integer type; here one trait stands for them all.

use crate::fmt::{self, Binary, Debug, Display, Formatter, LowerHex, Octal, UpperHex};
use crate::iter::Sum;
use crate::ops::{Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign, Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Saturating<T>(pub T);

#[unstable]
pub trait Integer: Copy + Default + Not<Output = Self> + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> {
    /// Wrapping `+ - * / %`, then saturating `+ - * /`.
    const OPERATORS: [fn(Self, Self) -> Self; 9];
    const SHIFTS: [fn(Self, u32) -> Self; 2];
}

macro_rules! integers {
    ($($t:ident)*) => {$(
        impl Integer for $t {
            const OPERATORS: [fn(Self, Self) -> Self; 9] = [
                Self::wrapping_add, Self::wrapping_sub, Self::wrapping_mul, Self::wrapping_div, Self::wrapping_rem,
                Self::saturating_add, Self::saturating_sub, Self::saturating_mul, Self::saturating_div,
            ];
            const SHIFTS: [fn(Self, u32) -> Self; 2] = [Self::wrapping_shl, Self::wrapping_shr];
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! operators {
    ($wrapper:ident: $($binary:ident $method:ident $assign:ident $assign_method:ident $apply:expr;)*) => {$(
        impl<T: Integer> $binary for $wrapper<T> { type Output = Self; fn $method(self, rhs: Self) -> Self { $wrapper($apply(self.0, rhs.0)) } }
        impl<T: Integer> $binary<&$wrapper<T>> for $wrapper<T> { type Output = Self; fn $method(self, rhs: &Self) -> Self { $wrapper($apply(self.0, rhs.0)) } }
        impl<T: Integer> $binary<$wrapper<T>> for &$wrapper<T> { type Output = $wrapper<T>; fn $method(self, rhs: $wrapper<T>) -> $wrapper<T> { $binary::$method(*self, rhs) } }
        impl<T: Integer> $binary<&$wrapper<T>> for &$wrapper<T> { type Output = $wrapper<T>; fn $method(self, rhs: &$wrapper<T>) -> $wrapper<T> { $binary::$method(*self, *rhs) } }
        impl<T: Integer> $assign for $wrapper<T> { fn $assign_method(&mut self, rhs: Self) { self.0 = $apply(self.0, rhs.0) } }
        impl<T: Integer> $assign<T> for $wrapper<T> { fn $assign_method(&mut self, rhs: T) { self.0 = $apply(self.0, rhs) } }
    )*};
}
operators! { Wrapping:
    Add add AddAssign add_assign T::OPERATORS[0];
    Sub sub SubAssign sub_assign T::OPERATORS[1];
    Mul mul MulAssign mul_assign T::OPERATORS[2];
    Div div DivAssign div_assign T::OPERATORS[3];
    Rem rem RemAssign rem_assign T::OPERATORS[4];
    BitAnd bitand BitAndAssign bitand_assign T::bitand;
    BitOr bitor BitOrAssign bitor_assign T::bitor;
    BitXor bitxor BitXorAssign bitxor_assign T::bitxor;
}
operators! { Saturating:
    Add add AddAssign add_assign T::OPERATORS[5];
    Sub sub SubAssign sub_assign T::OPERATORS[6];
    Mul mul MulAssign mul_assign T::OPERATORS[7];
    Div div DivAssign div_assign T::OPERATORS[8];
}
impl<T: Integer> Shl<usize> for Wrapping<T> { type Output = Self; fn shl(self, rhs: usize) -> Self { Wrapping(T::SHIFTS[0](self.0, rhs as u32)) } }
impl<T: Integer> Shr<usize> for Wrapping<T> { type Output = Self; fn shr(self, rhs: usize) -> Self { Wrapping(T::SHIFTS[1](self.0, rhs as u32)) } }
impl<T: Integer> ShlAssign<usize> for Wrapping<T> { fn shl_assign(&mut self, rhs: usize) { *self = *self << rhs } }
impl<T: Integer> ShrAssign<usize> for Wrapping<T> { fn shr_assign(&mut self, rhs: usize) { *self = *self >> rhs } }
impl<T: Integer> Not for Wrapping<T> { type Output = Self; fn not(self) -> Self { Wrapping(!self.0) } }
impl<T: Integer> Neg for Wrapping<T> { type Output = Self; fn neg(self) -> Self { Wrapping(T::default()) - self } }
impl<T: Integer> Sum for Wrapping<T> { fn sum<I: Iterator<Item = Self>>(iter: I) -> Self { iter.fold(Self::default(), |a, b| a + b) } }
impl<'a, T: Integer> Sum<&'a Wrapping<T>> for Wrapping<T> { fn sum<I: Iterator<Item = &'a Self>>(iter: I) -> Self { iter.copied().sum() } }

macro_rules! formats {
    ($($formatting:ident)*) => {$(
        impl<T: $formatting> $formatting for Wrapping<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { $formatting::fmt(&self.0, f) } }
        impl<T: $formatting> $formatting for Saturating<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { $formatting::fmt(&self.0, f) } }
    )*};
}
formats!(Debug Display Binary Octal LowerHex UpperHex);
