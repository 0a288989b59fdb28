//! The functions that the panicking and debugging macros expand to.

use crate::any::Any;
use crate::fmt::{self, Arguments, Debug, Display};
use crate::panic::begin_panic;

// These are `const` so that constants may panic. Such a panic is a compile error, so their bodies never run there.
pub const fn panic_text(text: &'static str) -> ! { begin_panic(Box::new(text)) }
pub const fn panic_any<M: Any + Send>(payload: M) -> ! { begin_panic(Box::new(payload)) }
pub const fn panic_display<T: Display>(value: &T) -> ! { panic_fmt(format_args!("{}", *value)) }
pub const fn panic_fmt(message: Arguments<'_>) -> ! {
    match message.as_str() {
        Some(text) => panic_text(text),
        None => begin_panic(Box::new(fmt::format(message))),
    }
}

pub fn unreachable_display<T: Display>(value: &T) -> ! { unreachable!("{}", *value) }

pub fn comparison_failed<T: Debug + ?Sized, U: Debug + ?Sized>(operator: &str, left: &T, right: &U) -> ! {
    panic!("assertion `left {operator} right` failed\n  left: {left:?}\n right: {right:?}")
}

pub fn comparison_failed_with<T: Debug + ?Sized, U: Debug + ?Sized>(operator: &str, left: &T, right: &U, message: Arguments<'_>) -> ! {
    panic!("assertion `left {operator} right` failed: {message}\n  left: {left:?}\n right: {right:?}")
}

pub fn print_debug<T: Debug>(file: &str, line: u32, column: u32, source: &str, value: &T) {
    eprintln!("[{file}:{line}:{column}] {source} = {value:#?}");
}

/// What loose statements return if they use `?`. It takes any error, and keeps the line of the `?`.
pub type LooseResult = Result<(), AnyError>;
pub struct AnyError(u32);
impl<E> From<E> for AnyError { fn from(_: E) -> AnyError { AnyError(crate::intrinsics::caller_location().line()) } }
impl Debug for AnyError { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "returned by the `?` on line {}", self.0) } }
