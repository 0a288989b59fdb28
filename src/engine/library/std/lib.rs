//! A model of the standard library: real signatures, and short bodies over `intrinsics`.
//! `core` and `alloc` are other names of this crate.

#[macro_use]
mod macros;

#[unstable]
pub mod intrinsics;
pub mod prelude;
#[unstable]
pub mod rt;

pub mod any;
pub mod array;
pub mod ascii;
pub mod borrow;
pub mod cell;
pub mod char;
pub mod clone;
pub mod cmp;
pub mod convert;
pub mod default;
pub mod fmt;
pub mod future;
pub mod hash;
pub mod hint;
pub mod iter;
pub mod marker;
pub mod mem;
pub mod num;
pub mod ops;
pub mod option;
pub mod pin;
pub mod primitive;
pub mod ptr;
pub mod result;
pub mod slice;
pub mod str;
pub mod task;
mod tuple;

pub use crate::num::modules::{f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize};

pub mod alloc;
pub mod backtrace;
pub mod boxed;
pub mod collections;
#[macro_use]
pub mod os;
#[macro_use]
pub mod ffi;
pub mod env;
pub mod error;
pub mod fs;
pub mod io;
pub mod net;
pub mod panic;
pub mod path;
pub mod process;
#[macro_use]
pub mod rc;
pub mod string;
pub mod sync;
pub mod thread;
pub mod time;
pub mod vec;
