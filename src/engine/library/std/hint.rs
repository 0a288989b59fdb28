//! Hints to the optimiser.

use crate::intrinsics;

pub const fn black_box<T>(dummy: T) -> T { dummy }
#[unstable]
pub const fn must_use<T>(value: T) -> T { value }
pub const fn cold_path() {}
pub fn select_unpredictable<T>(condition: bool, true_val: T, false_val: T) -> T { if condition { true_val } else { false_val } }
pub fn spin_loop() { intrinsics::yield_thread() }
pub const unsafe fn unreachable_unchecked() -> ! { intrinsics::undefined_behavior("reached `unreachable_unchecked`") }
pub const unsafe fn assert_unchecked(cond: bool) { if !cond { intrinsics::undefined_behavior("`assert_unchecked` of a false condition") } }
