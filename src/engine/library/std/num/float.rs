//! The methods of `f32` and `f64`.

use crate::cmp::Ordering;
use crate::intrinsics::{float_binary, float_unary, transmute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FpCategory { Nan, Infinite, Zero, Subnormal, Normal }

/// `x` as two halves whose products with other halves are exact.
const fn halves(x: f64) -> (f64, f64) {
    let scaled = x * 134217729.0;
    let high = scaled - (scaled - x);
    (high, x - high)
}

/// `a * b + c`, with the rounding errors of the product and of the sum added back.
const fn fused(a: f64, b: f64, c: f64) -> f64 {
    let (product, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
    let product_error = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
    let sum = product + c;
    let share = sum - product;
    let error = (product - (sum - share)) + (c - share) + product_error;
    if error != 0.0 && error.is_finite() { sum + error } else { sum }
}

macro_rules! float {
    ($t:ident $bits:ident $signed:ident $bytes:literal: $($name:ident: $type:ty = $value:expr;)*) => {
        float!($t $bits $signed $bytes [$(pub const $name: $type = $value;)*]
            floor "floor" ceil "ceil" trunc "trunc";
            sqrt "sqrt" cbrt "cbrt" exp "exp" exp_m1 "expm1" ln "log" ln_1p "log1p" log2 "log2" log10 "log10"
            sin "sin" cos "cos" tan "tan" asin "asin" acos "acos" atan "atan"
            sinh "sinh" cosh "cosh" tanh "tanh" asinh "asinh" acosh "acosh" atanh "atanh");
    };
    ($t:ident $bits:ident $signed:ident $bytes:literal [$($constants:tt)*] $($rounding:ident $rounding_name:literal)*; $($unary:ident $unary_name:literal)*) => {
        impl $t {
            $($constants)*
            pub const RADIX: u32 = 2;
            pub const MIN: Self = -Self::MAX;
            pub const NAN: Self = 0.0 / 0.0;
            pub const INFINITY: Self = 1.0 / 0.0;
            pub const NEG_INFINITY: Self = -1.0 / 0.0;

            $(pub const fn $rounding(self) -> Self { float_unary($rounding_name, self) })*
            $(pub fn $unary(self) -> Self { float_unary($unary_name, self) })*
            pub const fn abs(self) -> Self { float_unary("abs", self) }
            pub const fn round(self) -> Self { float_unary("round", self.abs()).copysign(self) }
            pub const fn round_ties_even(self) -> Self { if self.fract().abs() == 0.5 { (self / 2.0).round() * 2.0 } else { self.round() } }
            pub const fn fract(self) -> Self { self - self.trunc() }
            pub const fn signum(self) -> Self { if self.is_nan() { self } else { Self::copysign(1.0, self) } }
            pub const fn copysign(self, sign: Self) -> Self { if self.is_sign_negative() == sign.is_sign_negative() { self } else { -self } }
            pub const fn mul_add(self, a: Self, b: Self) -> Self { fused(self as f64, a as f64, b as f64) as Self }
            pub const fn recip(self) -> Self { 1.0 / self }
            pub fn powf(self, n: Self) -> Self { if self == 1.0 { 1.0 } else { float_binary("pow", self, n) } }
            pub fn powi(self, n: i32) -> Self {
                let (mut result, mut base, mut exp): (Self, Self, u32) = (1.0, self, n.unsigned_abs());
                while exp > 0 {
                    if exp & 1 == 1 { result *= base; }
                    base *= base;
                    exp >>= 1;
                }
                if n < 0 { 1.0 / result } else { result }
            }
            pub fn exp2(self) -> Self { Self::powf(2.0, self) }
            pub fn log(self, base: Self) -> Self { self.ln() / base.ln() }
            pub fn hypot(self, other: Self) -> Self { float_binary("hypot", self, other) }
            pub fn atan2(self, other: Self) -> Self { float_binary("atan2", self, other) }
            pub fn sin_cos(self) -> (Self, Self) { (self.sin(), self.cos()) }
            pub fn abs_sub(self, other: Self) -> Self { if self <= other { 0.0 } else { self - other } }
            pub fn div_euclid(self, rhs: Self) -> Self { (self / rhs).trunc() - if self % rhs < 0.0 { rhs.signum() } else { 0.0 } }
            pub fn rem_euclid(self, rhs: Self) -> Self { if self % rhs < 0.0 { self % rhs + rhs.abs() } else { self % rhs } }
            pub const fn to_degrees(self) -> Self { self * 57.29577951308232 }
            pub const fn to_radians(self) -> Self { self * (crate::$t::consts::PI / 180.0) }
            pub const fn max(self, other: Self) -> Self { if self.is_nan() || self < other { other } else { self } }
            pub const fn min(self, other: Self) -> Self { if self.is_nan() || other < self { other } else { self } }
            pub const fn midpoint(self, other: Self) -> Self { if (self + other).is_finite() { (self + other) / 2.0 } else { self / 2.0 + other / 2.0 } }
            pub const fn clamp(self, min: Self, max: Self) -> Self {
                assert!(min <= max, "min > max, or either was NaN. min = {min:?}, max = {max:?}");
                if self < min { min } else if self > max { max } else { self }
            }

            pub const fn is_nan(self) -> bool { self != self }
            pub const fn is_infinite(self) -> bool { self.abs() == Self::INFINITY }
            pub const fn is_finite(self) -> bool { self.abs() < Self::INFINITY }
            pub const fn is_normal(self) -> bool { self.is_finite() && self.abs() >= Self::MIN_POSITIVE }
            pub const fn is_subnormal(self) -> bool { self != 0.0 && self.abs() < Self::MIN_POSITIVE }
            pub const fn is_sign_negative(self) -> bool { self < 0.0 || 1.0 / self < 0.0 }
            pub const fn is_sign_positive(self) -> bool { !self.is_sign_negative() }
            pub const fn classify(self) -> FpCategory {
                if self.is_normal() { FpCategory::Normal } else if self.is_subnormal() { FpCategory::Subnormal }
                else if self.is_nan() { FpCategory::Nan } else if self == 0.0 { FpCategory::Zero } else { FpCategory::Infinite }
            }

            pub const fn to_bits(self) -> $bits { transmute(self) }
            pub const fn from_bits(v: $bits) -> Self { transmute(v) }
            pub const fn to_le_bytes(self) -> [u8; $bytes] { self.to_bits().to_le_bytes() }
            pub const fn to_ne_bytes(self) -> [u8; $bytes] { self.to_bits().to_ne_bytes() }
            pub const fn to_be_bytes(self) -> [u8; $bytes] { self.to_bits().to_be_bytes() }
            pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self { transmute(<$bits>::from_le_bytes(bytes)) }
            pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self { transmute(<$bits>::from_ne_bytes(bytes)) }
            pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self { transmute(<$bits>::from_be_bytes(bytes)) }
            pub const fn next_down(self) -> Self { -(-self).next_up() }
            pub const fn next_up(self) -> Self {
                if !(self < Self::INFINITY) { return self; }
                Self::from_bits(if self < 0.0 { self.to_bits() - 1 } else { self.abs().to_bits() + 1 })
            }
            pub fn total_cmp(&self, other: &Self) -> Ordering {
                let key = |x: Self| -> $signed { let bits = x.to_bits() as $signed; if bits < 0 { bits ^ <$signed>::MAX } else { bits } };
                Ord::cmp(&key(*self), &key(*other))
            }
        }
    };
}
float! { f32 u32 i32 4:
    MAX: f32 = 3.40282347e+38; MIN_POSITIVE: f32 = 1.17549435e-38; EPSILON: f32 = 1.19209290e-7;
    DIGITS: u32 = 6; MANTISSA_DIGITS: u32 = 24; MIN_EXP: i32 = -125; MAX_EXP: i32 = 128; MIN_10_EXP: i32 = -37; MAX_10_EXP: i32 = 38;
}
float! { f64 u64 i64 8:
    MAX: f64 = 1.7976931348623157e+308; MIN_POSITIVE: f64 = 2.2250738585072014e-308; EPSILON: f64 = 2.220446049250313e-16;
    DIGITS: u32 = 15; MANTISSA_DIGITS: u32 = 53; MIN_EXP: i32 = -1021; MAX_EXP: i32 = 1024; MIN_10_EXP: i32 = -307; MAX_10_EXP: i32 = 308;
}
