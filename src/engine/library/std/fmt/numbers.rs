//! Formatting of integers and floats.

use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Result, UpperExp, UpperHex};
use crate::intrinsics::{float_to_text, int_to_text};

fn debug_integer<T: Display + LowerHex + UpperHex>(value: &T, f: &mut Formatter<'_>) -> Result {
    match f.spec.debug_hex { 1 => LowerHex::fmt(value, f), 2 => UpperHex::fmt(value, f), _ => Display::fmt(value, f) }
}

fn scientific(f: &mut Formatter<'_>, nonnegative: bool, magnitude: u128, letter: &str) -> Result {
    let (first, rest) = int_to_text(magnitude, 10).split_at(1);
    let text = match (f.precision(), rest.trim_end_matches('0')) {
        (Some(precision), _) if precision < rest.len() => float_to_text(magnitude as f64, Some(precision), true).replace('e', letter),
        (None | Some(0), "") => format!("{first}{letter}{}", rest.len()),
        (precision, fraction) => format!("{first}.{fraction:0<0$}{letter}{1}", precision.unwrap_or(0), rest.len()),
    };
    f.pad_integral(nonnegative, "", &text)
}

/// `wide` is `magnitude` with its sign, as an `f64`.
fn float<F>(f: &mut Formatter<'_>, wide: f64, magnitude: F, exponent: Option<&str>, force_point: bool) -> Result {
    if wide.is_nan() { return f.write_number("", "", "NaN"); }
    let sign = if wide.is_sign_negative() { "-" } else if f.spec.plus { "+" } else { "" };
    if wide.is_infinite() { return f.write_number(sign, "", "inf"); }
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

// Most programs show an integer in one of these two ways, and should not have to expand the others.
macro_rules! decimal_integers {
    ($($t:ident)*) => {$(
        impl Display for $t { fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.pad_integral(*self >= 0, "", int_to_text(self.abs_diff(0), 10)) } }
        impl Debug for $t { fn fmt(&self, f: &mut Formatter<'_>) -> Result { debug_integer(self, f) } }
    )*};
}
decimal_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! integers {
    ($($t:ident $unsigned:ident)*) => {$(
        format_as! { $t, |n, f|
            Binary => f.pad_integral(true, "0b", int_to_text(n as $unsigned, 2));
            Octal => f.pad_integral(true, "0o", int_to_text(n as $unsigned, 8));
            LowerHex => f.pad_integral(true, "0x", int_to_text(n as $unsigned, 16));
            UpperHex => f.pad_integral(true, "0x", &int_to_text(n as $unsigned, 16).to_ascii_uppercase());
            LowerExp => scientific(f, n >= 0, n.abs_diff(0) as u128, "e");
            UpperExp => scientific(f, n >= 0, n.abs_diff(0) as u128, "E");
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
