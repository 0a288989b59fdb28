//! The parts of Linux's `kernel` crate that concern pinning. Allocating never fails.

pub mod alloc;
pub mod error;
mod allocates;
mod in_place;
pub mod sync;
pub mod types;

pub use ::pin_init::{assert_pinned, init, pin_init, stack_pin_init, stack_try_pin_init};

/// Older kernels keep pin-init here.
pub mod init {
    pub use crate::in_place::InPlaceInit;
    pub use ::pin_init::{InPlaceWrite, Init, PinInit, PinnedDrop, Zeroable, init_zeroed as zeroed, uninit};
    pub use ::pin_init::{init_array_from_fn, init_from_closure, pin_init_array_from_fn, pin_init_from_closure};
}

pub mod macros { pub use ::pin_init::{Zeroable, pin_data, pinned_drop}; }
pub mod str { pub use std::ffi::CStr; }

#[unmodelled(
    module, vtable, export, kunit_tests, fmt, current, build_error, const_assert, container_of, concat_idents, paste,
    dev_alert, dev_crit, dev_dbg, dev_emerg, dev_err, dev_info, dev_notice, dev_warn, pr_err_once, pr_info_once, pr_warn_once,
    c_char, c_schar, c_uchar, c_short, c_ushort, c_int, c_uint, c_long, c_ulong, c_longlong, c_ulonglong, c_void,
)]
pub mod prelude {
    pub use crate::alloc::flags::*;
    pub use crate::alloc::plain_box::*;
    pub use crate::alloc::{KBox, KVBox, KVVec, KVec, VBox, VVec};
    pub use crate::error::code::*;
    pub use crate::error::{Error, Result};
    pub use crate::in_place::InPlaceInit;
    pub use crate::str::CStr;
    pub use crate::{build_assert, static_assert, try_init, try_pin_init};
    pub use crate::{pr_alert, pr_cont, pr_crit, pr_debug, pr_emerg, pr_err, pr_info, pr_notice, pr_warn};
    pub use ::pin_init::{InPlaceWrite, Init, MaybeZeroable, PinInit, Zeroable, init, pin_data, pin_init, pinned_drop};
    pub use std::pin::Pin;
}

#[macro_export]
macro_rules! try_pin_init { ($($input:tt)*) => { $crate::pin_init!(#[default_error($crate::error::Error)] $($input)*) }; }
#[macro_export]
macro_rules! try_init { ($($input:tt)*) => { $crate::init!(#[default_error($crate::error::Error)] $($input)*) }; }

/// The kernel's log is the standard output of a run.
#[macro_export]
macro_rules! pr_info { ($($input:tt)*) => { ::std::print!($($input)*) }; }
pub use {pr_info as pr_alert, pr_info as pr_cont, pr_info as pr_crit, pr_info as pr_debug};
pub use {pr_info as pr_emerg, pr_info as pr_err, pr_info as pr_notice, pr_info as pr_warn};

#[macro_export]
macro_rules! static_assert { ($($input:tt)*) => { const _: () = ::std::assert!($($input)*); }; }
#[macro_export]
macro_rules! build_assert { ($($input:tt)*) => { ::std::assert!($($input)*) }; }

#[macro_export]
macro_rules! c_str {
    ($text:expr) => { const { unsafe { $crate::str::CStr::from_bytes_with_nul_unchecked(concat!($text, "\0").as_bytes()) } } };
}

#[macro_export]
macro_rules! static_lock_class { () => { $crate::sync::LockClassKey::shared() }; }

#[macro_export]
macro_rules! new_mutex {
    ($value:expr $(, $name:literal)? $(,)?) => { $crate::sync::Mutex::new($value, c"", $crate::static_lock_class!()) };
}
#[macro_export]
macro_rules! new_spinlock {
    ($value:expr $(, $name:literal)? $(,)?) => { $crate::sync::SpinLock::new($value, c"", $crate::static_lock_class!()) };
}
#[macro_export]
macro_rules! new_condvar { ($($name:literal)?) => { $crate::sync::CondVar::new(c"", $crate::static_lock_class!()) }; }
