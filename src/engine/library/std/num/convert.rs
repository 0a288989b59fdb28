//! `From` and `TryFrom` between the number types.

use crate::convert::Infallible;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(pub(crate) ());
display_text!(TryFromIntError => "out of range integral type conversion attempted");
impl From<Infallible> for TryFromIntError { fn from(never: Infallible) -> Self { match never {} } }

macro_rules! lossless {
    ($($from:ident => $($to:ident)*;)*) => { $($(impl From<$from> for $to { fn from(small: $from) -> Self { small as Self } })*)* };
}
lossless! {
    bool => i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize;
    u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize f32 f64 char;
    u16 => u32 u64 u128 usize i32 i64 i128 f32 f64;
    u32 => u64 u128 i64 i128 f64;
    u64 => u128 i128;
    i8 => i16 i32 i64 i128 isize f32 f64;
    i16 => i32 i64 i128 isize f32 f64;
    i32 => i64 i128 f64;
    i64 => i128;
    f32 => f64;
    char => u32 u64 u128;
}
impl From<bool> for f32 { fn from(small: bool) -> f32 { small as u8 as f32 } }
impl From<bool> for f64 { fn from(small: bool) -> f64 { small as u8 as f64 } }

/// Keeps `cast` if the cast changed neither the bits nor the sign.
fn unchanged<T: PartialOrd + Default>(cast: T, bits: u128, positive: bool, cast_bits: u128) -> Result<T, TryFromIntError> {
    if bits == cast_bits && positive == (cast > T::default()) { Ok(cast) } else { Err(TryFromIntError(())) }
}

macro_rules! fallible {
    ($($from:ident => $($to:ident)*;)*) => {$($(
        impl TryFrom<$from> for $to {
            type Error = TryFromIntError;
            fn try_from(n: $from) -> Result<Self, TryFromIntError> { unchanged(n as Self, n as u128, n > 0, n as Self as u128) }
        }
    )*)*};
}
fallible! {
    u8 => i8;
    u16 => u8 i8 i16 isize;
    u32 => u8 u16 usize i8 i16 i32 isize;
    u64 => u8 u16 u32 usize i8 i16 i32 i64 isize;
    u128 => u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize;
    usize => u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize;
    i8 => u8 u16 u32 u64 u128 usize;
    i16 => u8 u16 u32 u64 u128 usize i8;
    i32 => u8 u16 u32 u64 u128 usize i8 i16 isize;
    i64 => u8 u16 u32 u64 u128 usize i8 i16 i32 isize;
    i128 => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize;
    isize => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128;
}

macro_rules! truth_values {
    ($($from:ident)*) => {$(
        impl TryFrom<$from> for bool {
            type Error = TryFromIntError;
            fn try_from(n: $from) -> Result<bool, TryFromIntError> { unchanged(n == 1, n as u128, n > 0, (n == 1) as u128) }
        }
    )*};
}
truth_values!(i8 i16 i32 i64 i128 u8 u16 u32 u64 u128);
