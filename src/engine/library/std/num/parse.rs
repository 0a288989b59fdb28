//! Numbers from text.

use crate::fmt::{self, Display, Formatter};
use crate::intrinsics::float_from_text;
use crate::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntErrorKind { Empty, InvalidDigit, PosOverflow, NegOverflow, Zero }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError { pub(super) kind: IntErrorKind }
impl ParseIntError { pub const fn kind(&self) -> &IntErrorKind { &self.kind } }
impl Display for ParseIntError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            IntErrorKind::Empty => "cannot parse integer from empty string",
            IntErrorKind::InvalidDigit => "invalid digit found in string",
            IntErrorKind::PosOverflow => "number too large to fit in target type",
            IntErrorKind::NegOverflow => "number too small to fit in target type",
            IntErrorKind::Zero => "number would be zero for non-zero type",
        })
    }
}

/// The two's complement bits of the integer that `text` spells, if it lies in `min..=max`.
pub(super) const fn parse_integer(text: &str, radix: u32, min: i128, max: u128) -> Result<u128, ParseIntError> {
    assert!(radix >= 2 && radix <= 36, "from_ascii_radix: radix must lie in the range `[2, 36]` - found {radix}");
    let (negative, mut digits) = match text.as_bytes() {
        [] => return Err(ParseIntError { kind: IntErrorKind::Empty }),
        [b'+', rest @ ..] if !rest.is_empty() => (false, rest),
        [b'-', rest @ ..] if !rest.is_empty() && min < 0 => (true, rest),
        all => (false, all),
    };
    let limit = if negative { max + 1 } else { max };
    let mut value = 0u128;
    while let [byte, rest @ ..] = digits {
        let Some(digit) = (*byte as char).to_digit(radix) else { return Err(ParseIntError { kind: IntErrorKind::InvalidDigit }) };
        if value > (limit - digit as u128) / radix as u128 {
            return Err(ParseIntError { kind: if negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow } });
        }
        value = value * radix as u128 + digit as u128;
        digits = rest;
    }
    Ok(if negative { value.wrapping_neg() } else { value })
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum FloatErrorKind { Empty, Invalid }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError { kind: FloatErrorKind }
impl Display for ParseFloatError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind { FloatErrorKind::Empty => "cannot parse float from empty string", FloatErrorKind::Invalid => "invalid float literal" })
    }
}

fn parse_float<F>(text: &str) -> Result<F, ParseFloatError> {
    float_from_text(text).ok_or(ParseFloatError { kind: if text.is_empty() { FloatErrorKind::Empty } else { FloatErrorKind::Invalid } })
}
impl FromStr for f32 { type Err = ParseFloatError; fn from_str(src: &str) -> Result<f32, ParseFloatError> { parse_float(src) } }
impl FromStr for f64 { type Err = ParseFloatError; fn from_str(src: &str) -> Result<f64, ParseFloatError> { parse_float(src) } }

macro_rules! integers_from_text {
    ($($t:ident)*) => {$(
        impl FromStr for $t { type Err = ParseIntError; fn from_str(src: &str) -> Result<Self, ParseIntError> { Self::from_str_radix(src, 10) } }
    )*};
}
integers_from_text!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
