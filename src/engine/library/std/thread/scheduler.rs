//! Waiting, and the virtual clock.
//!
//! A waiting thread rechecks its condition after every `notify`. Time passes only when no thread can run, or while
//! one spins, so a longer sleep always ends later and no sleep takes real time.

use crate::intrinsics;
use crate::time::{Duration, Instant};

struct Scheduler {
    clock: Duration,
    running: usize,
    waiting: Vec<(usize, Option<Instant>)>,
}

/// The clock starts at a plausible date, far enough from zero for `Instant::now() - duration`.
static mut SCHEDULER: Scheduler = Scheduler { clock: Duration::from_secs(1_700_000_000), running: 1, waiting: Vec::new() };
fn state() -> &'static mut Scheduler { unsafe { &mut SCHEDULER } }

/// Reads the clock, which ticks so that no two readings are equal.
pub(crate) fn now() -> Instant {
    state().clock += Duration::from_nanos(100);
    Instant(state().clock)
}

/// Something changed that a thread may be waiting for.
pub fn notify() {
    if state().waiting.is_empty() { return; }
    for (thread, _) in crate::mem::take(&mut state().waiting) {
        state().running += 1;
        intrinsics::wake_thread(thread);
    }
}

/// Lets the other threads run, in a loop that may be spinning on them.
pub(crate) fn pause() {
    if state().waiting.iter().any(|(_, deadline)| deadline.is_some()) {
        state().clock += Duration::from_millis(1);
        notify();
    }
    if state().running > 1 { intrinsics::yield_thread() }
}

pub(super) fn start_running() { state().running += 1 }

/// When the last running thread stops, the clock jumps to the first deadline.
pub(super) fn stop_running() {
    state().running -= 1;
    if state().running > 0 { return; }
    if let Some(first) = state().waiting.iter().filter_map(|(_, deadline)| *deadline).min() {
        state().clock = state().clock.max(first.0);
        notify();
    }
}

pub fn wait_until(is_ready: impl Fn() -> bool) { wait(None, is_ready); }

/// Returns false if the deadline came first.
pub(crate) fn wait(deadline: Option<Instant>, is_ready: impl Fn() -> bool) -> bool {
    let thread = intrinsics::current_thread();
    while !is_ready() {
        if deadline.is_some_and(|deadline| deadline <= now()) {
            pause();
            return is_ready();
        }
        state().waiting.push((thread, deadline));
        stop_running();
        // The clock may have jumped and woken this very thread.
        if state().waiting.is_empty() { intrinsics::yield_thread() } else { intrinsics::block_thread() }
    }
    true
}
