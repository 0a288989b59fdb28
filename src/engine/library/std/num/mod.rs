//! Numbers.

mod convert;
mod float;
mod integer;
pub(crate) mod modules;
mod nonzero;
mod parse;
mod wrappers;

pub use self::convert::TryFromIntError;
pub use self::float::FpCategory;
pub use self::nonzero::*;
pub use self::parse::{IntErrorKind, ParseFloatError, ParseIntError};
pub use self::wrappers::{Saturating, Wrapping};
