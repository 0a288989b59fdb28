//! Formatting of integers and floats.

use super::{Alignment, Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Result, UpperExp, UpperHex};
use crate::intrinsics::float_to_text;

const LOWER: &[u8; 16] = b"0123456789abcdef";
const UPPER: &[u8; 16] = b"0123456789ABCDEF";

fn integer(f: &mut Formatter<'_>, nonnegative: bool, mut value: u128, radix: u128, prefix: &str, alphabet: &[u8; 16]) -> Result {
    let mut buffer = [0u8; 128];
    let mut start = 128;
    while start == 128 || value > 0 {
        start -= 1;
        buffer[start] = alphabet[(value % radix) as usize];
        value /= radix;
    }
    f.pad_integral(nonnegative, prefix, unsafe { crate::str::from_utf8_unchecked(&buffer[start..]) })
}

fn debug_integer<T: Display + LowerHex + UpperHex>(value: &T, f: &mut Formatter<'_>) -> Result {
    match f.spec.debug_hex { 1 => LowerHex::fmt(value, f), 2 => UpperHex::fmt(value, f), _ => Display::fmt(value, f) }
}

/// `wide` is `magnitude` with its sign, as an `f64`.
fn float<F>(f: &mut Formatter<'_>, wide: f64, magnitude: F, exponent: Option<&str>, force_point: bool) -> Result {
    if wide.is_nan() { return f.write_aligned(&["NaN"], Alignment::Right); }
    let sign = if wide.is_sign_negative() { "-" } else if f.spec.plus { "+" } else { "" };
    if wide.is_infinite() { return f.write_aligned(&[sign, "inf"], Alignment::Right); }
    let digits = float_to_text(magnitude, f.precision(), exponent.is_some());
    match exponent {
        Some(letter) => f.write_number(sign, "", &digits.replace('e', letter)),
        None if force_point && !digits.contains('.') => f.write_number(sign, "", &[digits, ".0"].concat()),
        None => f.write_number(sign, "", digits),
    }
}

macro_rules! format_as {
    ($t:ident, |$value:ident, $f:ident| $($formatting:ident => $body:expr;)*) => {$(
        impl $formatting for $t { fn fmt(&self, $f: &mut Formatter<'_>) -> Result { let $value = *self; $body } }
    )*};
}

macro_rules! integers {
    ($($t:ident $unsigned:ident)*) => {$(
        format_as! { $t, |n, f|
            Display => integer(f, n >= 0, n.abs_diff(0) as u128, 10, "", LOWER);
            Debug => debug_integer(&n, f);
            Binary => integer(f, true, n as $unsigned as u128, 2, "0b", LOWER);
            Octal => integer(f, true, n as $unsigned as u128, 8, "0o", LOWER);
            LowerHex => integer(f, true, n as $unsigned as u128, 16, "0x", LOWER);
            UpperHex => integer(f, true, n as $unsigned as u128, 16, "0x", UPPER);
            LowerExp => LowerExp::fmt(&(n as f64), f);
            UpperExp => UpperExp::fmt(&(n as f64), f);
        }
    )*};
}
integers!(i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize u8 u8 u16 u16 u32 u32 u64 u64 u128 u128 usize usize);

macro_rules! floats {
    ($($t:ident)*) => {$(
        format_as! { $t, |x, f|
            Display => float(f, x as f64, x.abs(), None, false);
            Debug => {
                let shortest = f.precision().is_none();
                let extreme = x != 0.0 && (x.abs() < 1e-4 || x.abs() >= 1e16);
                float(f, x as f64, x.abs(), (shortest && extreme).then_some("e"), shortest)
            };
            LowerExp => float(f, x as f64, x.abs(), Some("e"), false);
            UpperExp => float(f, x as f64, x.abs(), Some("E"), false);
        }
    )*};
}
floats!(f32 f64);
