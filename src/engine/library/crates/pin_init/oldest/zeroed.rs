//! Before version 0.0.10, `zeroed()` is the initialiser.

pub use crate::init_zeroed as zeroed;
