//! Through version 0.0.10, an initialiser that may fail has a macro of its own.

#[macro_export]
macro_rules! try_pin_init { ($($input:tt)*) => { $crate::pin_init!($($input)*) }; }
#[macro_export]
macro_rules! try_init { ($($input:tt)*) => { $crate::init!($($input)*) }; }
