//! The methods of the integer types. Each token here is expanded many times, so the bodies lean on shared helpers.

use super::parse::{ParseIntError, parse_integer};
use crate::intrinsics::{count_ones, leading_zeros, overflowing_add, overflowing_mul, overflowing_sub, transmute};

const fn checked<T: Copy>((value, overflowed): (T, bool)) -> Option<T> { if overflowed { None } else { Some(value) } }
const fn or_limit<T: Copy>((value, overflowed): (T, bool), limit: T) -> T { if overflowed { limit } else { value } }
const fn strict<T: Copy>((value, overflowed): (T, bool)) -> T { if overflowed { panic!("attempt to multiply with overflow") } else { value } }

const fn power<T: Copy>(one: T, mut base: T, mut exp: u32) -> (T, bool) {
    let (mut result, mut overflowed) = (one, false);
    while exp > 0 {
        if exp & 1 == 1 {
            let step = overflowing_mul(result, base);
            result = step.0;
            overflowed |= step.1;
        }
        exp >>= 1;
        if exp > 0 {
            let step = overflowing_mul(base, base);
            base = step.0;
            overflowed |= step.1;
        }
    }
    (result, overflowed)
}

const fn logarithm(defined: bool, mut value: u128, base: u128) -> Option<u32> {
    if !defined { return None; }
    let mut count = 0;
    while value >= base { value /= base; count += 1; }
    Some(count)
}

const fn square_root(value: u128) -> u128 {
    let (mut root, mut bit) = (0u128, 1u128 << 63);
    while bit > 0 {
        if (root | bit) * (root | bit) <= value { root |= bit; }
        bit >>= 1;
    }
    root
}

/// Reverses the order of the `width`-bit groups among the lowest `bits` bits.
const fn reverse(mut value: u128, mut bits: u32, width: u32) -> u128 {
    let mut result = 0u128;
    while bits > 0 {
        result = (result << width) | (value & ((1u128 << width) - 1));
        value >>= width;
        bits -= width;
    }
    result
}

const SMALL_BASE: &str = "base of integer logarithm must be at least 2";
const NOT_POSITIVE: &str = "argument of integer logarithm must be positive";

macro_rules! integer {
    ($t:ident $unsigned:ident $bytes:literal $min:expr, $max:expr, { $($own:tt)* }) => {
        impl $t {
            pub const MIN: Self = $min;
            pub const MAX: Self = $max;
            pub const BITS: u32 = $bytes * 8;
            #[rustc_promotable] pub const fn min_value() -> Self { $min }
            #[rustc_promotable] pub const fn max_value() -> Self { $max }
            pub const fn from_str_radix(src: &str, radix: u32) -> Result<Self, ParseIntError> {
                match parse_integer(src, radix, Self::MIN as i128, Self::MAX as u128) { Ok(bits) => Ok(bits as Self), Err(error) => Err(error) }
            }

            pub const fn count_ones(self) -> u32 { count_ones(self) }
            pub const fn count_zeros(self) -> u32 { count_ones(!self) }
            pub const fn leading_zeros(self) -> u32 { leading_zeros(self) }
            pub const fn leading_ones(self) -> u32 { leading_zeros(!self) }
            pub const fn trailing_zeros(self) -> u32 { count_ones(!self & self.wrapping_sub(1)) }
            pub const fn trailing_ones(self) -> u32 { (!self).trailing_zeros() }
            pub const fn rotate_left(self, n: u32) -> Self { self.wrapping_shl(n) | (self as $unsigned).wrapping_shr(n.wrapping_neg()) as Self }
            pub const fn rotate_right(self, n: u32) -> Self { self.rotate_left(n.wrapping_neg()) }
            pub const fn swap_bytes(self) -> Self { reverse(self as u128, Self::BITS, 8) as Self }
            pub const fn reverse_bits(self) -> Self { reverse(self as u128, Self::BITS, 1) as Self }
            pub const fn from_be(x: Self) -> Self { x.swap_bytes() }
            pub const fn from_le(x: Self) -> Self { x }
            pub const fn to_be(self) -> Self { self.swap_bytes() }
            pub const fn to_le(self) -> Self { self }
            pub const fn to_le_bytes(self) -> [u8; $bytes] { transmute(self) }
            pub const fn to_ne_bytes(self) -> [u8; $bytes] { transmute(self) }
            pub const fn to_be_bytes(self) -> [u8; $bytes] { transmute(self.to_be()) }
            pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self { transmute(bytes) }
            pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self { transmute(bytes) }
            pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self { Self::from_be(transmute(bytes)) }

            pub const fn overflowing_add(self, rhs: Self) -> (Self, bool) { overflowing_add(self, rhs) }
            pub const fn overflowing_sub(self, rhs: Self) -> (Self, bool) { overflowing_sub(self, rhs) }
            pub const fn overflowing_mul(self, rhs: Self) -> (Self, bool) { overflowing_mul(self, rhs) }
            pub const fn overflowing_div(self, rhs: Self) -> (Self, bool) { if Self::MIN != 0 && !rhs == 0 { self.overflowing_neg() } else { (self / rhs, false) } }
            pub const fn overflowing_rem(self, rhs: Self) -> (Self, bool) { if Self::MIN != 0 && !rhs == 0 { (0, self == Self::MIN) } else { (self % rhs, false) } }
            pub const fn overflowing_neg(self) -> (Self, bool) { overflowing_sub(0, self) }
            pub const fn overflowing_shl(self, rhs: u32) -> (Self, bool) { (self.wrapping_shl(rhs), rhs >= Self::BITS) }
            pub const fn overflowing_shr(self, rhs: u32) -> (Self, bool) { (self.wrapping_shr(rhs), rhs >= Self::BITS) }
            pub const fn overflowing_pow(self, exp: u32) -> (Self, bool) { power(1, self, exp) }

            pub const fn checked_add(self, rhs: Self) -> Option<Self> { checked(overflowing_add(self, rhs)) }
            pub const fn checked_sub(self, rhs: Self) -> Option<Self> { checked(overflowing_sub(self, rhs)) }
            pub const fn checked_mul(self, rhs: Self) -> Option<Self> { checked(overflowing_mul(self, rhs)) }
            pub const fn checked_div(self, rhs: Self) -> Option<Self> { if rhs == 0 { None } else { checked(self.overflowing_div(rhs)) } }
            pub const fn checked_rem(self, rhs: Self) -> Option<Self> { if rhs == 0 { None } else { checked(self.overflowing_rem(rhs)) } }
            pub const fn checked_div_euclid(self, rhs: Self) -> Option<Self> { if self.checked_div(rhs).is_none() { None } else { Some(self.div_euclid(rhs)) } }
            pub const fn checked_rem_euclid(self, rhs: Self) -> Option<Self> { if self.checked_div(rhs).is_none() { None } else { Some(self.rem_euclid(rhs)) } }
            pub const fn checked_neg(self) -> Option<Self> { checked(self.overflowing_neg()) }
            pub const fn checked_shl(self, rhs: u32) -> Option<Self> { checked(self.overflowing_shl(rhs)) }
            pub const fn checked_shr(self, rhs: u32) -> Option<Self> { checked(self.overflowing_shr(rhs)) }
            pub const fn checked_pow(self, exp: u32) -> Option<Self> { checked(power(1, self, exp)) }
            pub const fn checked_ilog(self, base: Self) -> Option<u32> { logarithm(self > 0 && base > 1, self as u128, base as u128) }
            pub const fn checked_ilog2(self) -> Option<u32> { self.checked_ilog(2) }
            pub const fn checked_ilog10(self) -> Option<u32> { self.checked_ilog(10) }

            pub const fn wrapping_add(self, rhs: Self) -> Self { overflowing_add(self, rhs).0 }
            pub const fn wrapping_sub(self, rhs: Self) -> Self { overflowing_sub(self, rhs).0 }
            pub const fn wrapping_mul(self, rhs: Self) -> Self { overflowing_mul(self, rhs).0 }
            pub const fn wrapping_div(self, rhs: Self) -> Self { self.overflowing_div(rhs).0 }
            pub const fn wrapping_rem(self, rhs: Self) -> Self { self.overflowing_rem(rhs).0 }
            pub const fn wrapping_neg(self) -> Self { overflowing_sub(0, self).0 }
            pub const fn wrapping_shl(self, rhs: u32) -> Self { self << (rhs % Self::BITS) }
            pub const fn wrapping_shr(self, rhs: u32) -> Self { self >> (rhs % Self::BITS) }
            pub const fn wrapping_pow(self, exp: u32) -> Self { power(1, self, exp).0 }

            pub const fn saturating_add(self, rhs: Self) -> Self { or_limit(overflowing_add(self, rhs), if rhs > 0 { $max } else { $min }) }
            pub const fn saturating_sub(self, rhs: Self) -> Self { or_limit(overflowing_sub(self, rhs), if rhs > 0 { $min } else { $max }) }
            pub const fn saturating_mul(self, rhs: Self) -> Self { or_limit(overflowing_mul(self, rhs), if (self > 0) == (rhs > 0) { $max } else { $min }) }
            pub const fn saturating_div(self, rhs: Self) -> Self { or_limit(self.overflowing_div(rhs), $max) }
            pub const fn saturating_pow(self, exp: u32) -> Self { or_limit(power(1, self, exp), if self > 0 || exp % 2 == 0 { $max } else { $min }) }

            pub const fn strict_add(self, rhs: Self) -> Self { self + rhs }
            pub const fn strict_sub(self, rhs: Self) -> Self { self - rhs }
            pub const fn strict_mul(self, rhs: Self) -> Self { self * rhs }
            pub const unsafe fn unchecked_add(self, rhs: Self) -> Self { self.checked_add(rhs).unwrap_unchecked() }
            pub const unsafe fn unchecked_sub(self, rhs: Self) -> Self { self.checked_sub(rhs).unwrap_unchecked() }
            pub const unsafe fn unchecked_mul(self, rhs: Self) -> Self { self.checked_mul(rhs).unwrap_unchecked() }

            pub const fn pow(self, exp: u32) -> Self { strict(power(1, self, exp)) }
            pub const fn ilog(self, base: Self) -> u32 { self.checked_ilog(base).expect(if base < 2 { SMALL_BASE } else { NOT_POSITIVE }) }
            pub const fn ilog2(self) -> u32 { self.ilog(2) }
            pub const fn ilog10(self) -> u32 { self.ilog(10) }
            pub const fn abs_diff(self, other: Self) -> $unsigned { (if self < other { other.wrapping_sub(self) } else { self.wrapping_sub(other) }) as $unsigned }
            $($own)*
        }
    };
}

macro_rules! integer_pairs {
    ($($signed:ident $unsigned:ident $bytes:literal $signed_min:literal $signed_max:literal $max:literal;)*) => {$(
        integer!($signed $unsigned $bytes $signed_min, $signed_max, {
            pub const fn abs(self) -> Self { if self < 0 { -self } else { self } }
            pub const fn unsigned_abs(self) -> $unsigned { self.abs_diff(0) }
            pub const fn overflowing_abs(self) -> (Self, bool) { (self.wrapping_abs(), self == Self::MIN) }
            pub const fn checked_abs(self) -> Option<Self> { checked(self.overflowing_abs()) }
            pub const fn wrapping_abs(self) -> Self { self.abs_diff(0) as Self }
            pub const fn saturating_abs(self) -> Self { or_limit(self.overflowing_abs(), Self::MAX) }
            pub const fn saturating_neg(self) -> Self { or_limit(self.overflowing_neg(), Self::MAX) }
            pub const fn signum(self) -> Self { (self > 0) as Self - (self < 0) as Self }
            pub const fn is_positive(self) -> bool { self > 0 }
            pub const fn is_negative(self) -> bool { self < 0 }
            pub const fn cast_unsigned(self) -> $unsigned { self as $unsigned }
            pub const fn div_euclid(self, rhs: Self) -> Self { self / rhs - if self % rhs < 0 { rhs.signum() } else { 0 } }
            pub const fn rem_euclid(self, rhs: Self) -> Self { if self % rhs < 0 { (self % rhs).wrapping_add(rhs.wrapping_abs()) } else { self % rhs } }
            pub const fn midpoint(self, rhs: Self) -> Self {
                let floor = (self & rhs) + ((self ^ rhs) >> 1);
                if floor < 0 { floor + ((self ^ rhs) & 1) } else { floor }
            }
            pub const fn checked_isqrt(self) -> Option<Self> { if self < 0 { None } else { Some(square_root(self as u128) as Self) } }
            pub const fn isqrt(self) -> Self { self.checked_isqrt().expect("argument of integer square root cannot be negative") }
            pub const fn checked_add_unsigned(self, rhs: $unsigned) -> Option<Self> { checked((self.wrapping_add_unsigned(rhs), rhs > self.abs_diff(Self::MAX))) }
            pub const fn checked_sub_unsigned(self, rhs: $unsigned) -> Option<Self> { checked((self.wrapping_sub(rhs as Self), rhs > self.abs_diff(Self::MIN))) }
            pub const fn wrapping_add_unsigned(self, rhs: $unsigned) -> Self { self.wrapping_add(rhs as Self) }
        });
        integer!($unsigned $unsigned $bytes 0, $max, {
            pub const fn cast_signed(self) -> $signed { self as $signed }
            pub const fn div_euclid(self, rhs: Self) -> Self { self / rhs }
            pub const fn rem_euclid(self, rhs: Self) -> Self { self % rhs }
            pub const fn div_ceil(self, rhs: Self) -> Self { self / rhs + (self % rhs != 0) as Self }
            pub const fn midpoint(self, rhs: Self) -> Self { (self & rhs) + ((self ^ rhs) >> 1) }
            pub const fn isqrt(self) -> Self { square_root(self as u128) as Self }
            pub const fn is_multiple_of(self, rhs: Self) -> bool { if rhs == 0 { self == 0 } else { self % rhs == 0 } }
            pub const fn next_multiple_of(self, rhs: Self) -> Self { self + (rhs - self % rhs) % rhs }
            pub const fn checked_next_multiple_of(self, rhs: Self) -> Option<Self> { if rhs == 0 { None } else { self.div_ceil(rhs).checked_mul(rhs) } }
            pub const fn is_power_of_two(self) -> bool { count_ones(self) == 1 }
            pub const fn checked_next_power_of_two(self) -> Option<Self> { Self::checked_shl(1, Self::BITS - leading_zeros(self.saturating_sub(1))) }
            pub const fn next_power_of_two(self) -> Self { self.checked_next_power_of_two().expect("attempt to add with overflow") }
            pub const fn overflowing_add_signed(self, rhs: $signed) -> (Self, bool) { if rhs < 0 { overflowing_sub(self, rhs.unsigned_abs()) } else { overflowing_add(self, rhs as Self) } }
            pub const fn checked_add_signed(self, rhs: $signed) -> Option<Self> { checked(self.overflowing_add_signed(rhs)) }
            pub const fn wrapping_add_signed(self, rhs: $signed) -> Self { self.wrapping_add(rhs as Self) }
            pub const fn saturating_add_signed(self, rhs: $signed) -> Self { or_limit(self.overflowing_add_signed(rhs), if rhs < 0 { 0 } else { $max }) }
        });
    )*};
}
integer_pairs! {
    i8 u8 1 -0x80 0x7f 0xff;
    i16 u16 2 -0x8000 0x7fff 0xffff;
    i32 u32 4 -0x8000_0000 0x7fff_ffff 0xffff_ffff;
    i64 u64 8 -0x8000_0000_0000_0000 0x7fff_ffff_ffff_ffff 0xffff_ffff_ffff_ffff;
    isize usize 8 -0x8000_0000_0000_0000 0x7fff_ffff_ffff_ffff 0xffff_ffff_ffff_ffff;
    i128 u128 16 -0x8000_0000_0000_0000_0000_0000_0000_0000 0x7fff_ffff_ffff_ffff_ffff_ffff_ffff_ffff 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff;
}
