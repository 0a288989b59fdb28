//! `Mutex`, `RwLock`, `Condvar` and `Barrier`.

use super::poison::{LockResult, TryLockError, TryLockResult, checked};
use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Display, Formatter};
use crate::ops::{Deref, DerefMut};
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::ptr::NonNull;
use crate::thread::{self, scheduler};
use crate::time::{Duration, Instant};

/// Who holds a lock: `WRITER`, or this many readers.
struct State {
    holders: Cell<isize>,
    poisoned: Cell<bool>,
}
const WRITER: isize = -1;
impl RefUnwindSafe for State {}

impl State {
    const fn new() -> State { State { holders: Cell::new(0), poisoned: Cell::new(false) } }
    fn is_free(&self) -> bool { self.holders.get() == 0 }
    fn is_readable(&self) -> bool { self.holders.get() != WRITER }
    fn set_holders(&self, holders: isize) {
        self.holders.set(holders);
        scheduler::notify();
    }
    /// Takes the lock for writing. Returns whether the thread was unwinding already, which does not poison.
    fn acquire(&self) -> bool {
        scheduler::wait_until(|| self.is_free());
        self.holders.set(WRITER);
        thread::panicking()
    }
    fn release(&self, was_panicking: bool) {
        if thread::panicking() && !was_panicking { self.poisoned.set(true) }
        self.set_holders(0);
    }
}

fn would_block<G>() -> TryLockResult<G> {
    scheduler::pause();
    Err(TryLockError::WouldBlock)
}

macro_rules! lock {
    ($name:ident $guard:ident $lock:ident $try_lock:ident $when_locked:expr) => {
        pub struct $name<T: ?Sized> {
            state: State,
            data: UnsafeCell<T>,
        }
        pub struct $guard<'a, T: ?Sized + 'a> {
            lock: &'a $name<T>,
            was_panicking: bool,
        }

        impl<T> $name<T> { pub const fn new(t: T) -> $name<T> { $name { state: State::new(), data: UnsafeCell::new(t) } } }
        impl<T: ?Sized> $name<T> {
            pub fn $lock(&self) -> LockResult<$guard<'_, T>> {
                let guard = $guard { lock: self, was_panicking: self.state.acquire() };
                checked(self.is_poisoned(), guard)
            }
            pub fn $try_lock(&self) -> TryLockResult<$guard<'_, T>> { if self.state.is_free() { Ok(self.$lock()?) } else { would_block() } }
            pub fn is_poisoned(&self) -> bool { self.state.poisoned.get() }
            pub fn clear_poison(&self) { self.state.poisoned.set(false) }
            pub fn into_inner(self) -> LockResult<T> where T: Sized { checked(self.is_poisoned(), self.data.into_inner()) }
            pub fn get_mut(&mut self) -> LockResult<&mut T> { checked(self.is_poisoned(), self.data.get_mut()) }
        }
        impl<T: Default> Default for $name<T> { fn default() -> Self { $name::new(T::default()) } }
        impl<T> From<T> for $name<T> { fn from(t: T) -> Self { $name::new(t) } }
        impl<T: ?Sized + Debug> Debug for $name<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let mut fields = f.debug_struct(stringify!($name));
                if self.state.is_readable() { fields.field("data", &unsafe { &*self.data.get() }) } else { fields.field("data", &$when_locked) };
                fields.field("poisoned", &self.is_poisoned()).finish_non_exhaustive()
            }
        }
        unsafe impl<T: ?Sized + Send> Send for $name<T> {}
        impl<T: ?Sized> UnwindSafe for $name<T> {}
        impl<T: ?Sized> RefUnwindSafe for $name<T> {}

        impl<T: ?Sized> Deref for $guard<'_, T> {
            type Target = T;
            fn deref(&self) -> &T { unsafe { &*self.lock.data.get() } }
        }
        impl<T: ?Sized> DerefMut for $guard<'_, T> { fn deref_mut(&mut self) -> &mut T { unsafe { &mut *self.lock.data.get() } } }
        impl<T: ?Sized> Drop for $guard<'_, T> { fn drop(&mut self) { self.lock.state.release(self.was_panicking) } }
        guard!($guard);
    };
}

macro_rules! guard {
    ($guard:ident) => {
        impl<T: ?Sized + Debug> Debug for $guard<'_, T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized + Display> Display for $guard<'_, T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized> !Send for $guard<'_, T> {}
        unsafe impl<T: ?Sized + Sync> Sync for $guard<'_, T> {}
    };
}

lock!(Mutex MutexGuard lock try_lock "<locked>");
lock!(RwLock RwLockWriteGuard write try_write format_args!("<locked>"));
unsafe impl<T: ?Sized + Send> Sync for Mutex<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for RwLock<T> {}

impl<T: ?Sized> RwLock<T> {
    pub fn read(&self) -> LockResult<RwLockReadGuard<'_, T>> {
        scheduler::wait_until(|| self.state.is_readable());
        self.state.holders.set(self.state.holders.get() + 1);
        checked(self.is_poisoned(), RwLockReadGuard { data: unsafe { NonNull::new_unchecked(self.data.get()) }, state: &self.state })
    }
    pub fn try_read(&self) -> TryLockResult<RwLockReadGuard<'_, T>> { if self.state.is_readable() { Ok(self.read()?) } else { would_block() } }
}

impl<'a, T: ?Sized> RwLockWriteGuard<'a, T> {
    pub fn downgrade(s: Self) -> RwLockReadGuard<'a, T> {
        let lock = s.lock;
        crate::mem::forget(s);
        lock.state.set_holders(1);
        RwLockReadGuard { data: unsafe { NonNull::new_unchecked(lock.data.get()) }, state: &lock.state }
    }
}

pub struct RwLockReadGuard<'a, T: ?Sized + 'a> {
    data: NonNull<T>,
    state: &'a State,
}
impl<T: ?Sized> Deref for RwLockReadGuard<'_, T> {
    type Target = T;
    fn deref(&self) -> &T { unsafe { self.data.as_ref() } }
}
impl<T: ?Sized> Drop for RwLockReadGuard<'_, T> { fn drop(&mut self) { self.state.set_holders(self.state.holders.get() - 1) } }
guard!(RwLockReadGuard);

/// `notify_one` wakes every waiter, which the real one's spurious wake-ups allow.
pub struct Condvar {
    notifications: Cell<u64>,
}
unsafe impl Sync for Condvar {}
impl RefUnwindSafe for Condvar {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaitTimeoutResult(bool);
impl WaitTimeoutResult { pub fn timed_out(&self) -> bool { self.0 } }

/// Unlocks, waits for a notification or the deadline, and locks again. Returns whether it was notified.
fn wait_unlocked<T>(condvar: &Condvar, guard: &MutexGuard<'_, T>, deadline: Option<Instant>) -> bool {
    let seen = condvar.notifications.get();
    guard.lock.state.set_holders(0);
    let notified = scheduler::wait(deadline, || condvar.notifications.get() != seen);
    guard.lock.state.acquire();
    notified
}

impl Condvar {
    pub const fn new() -> Condvar { Condvar { notifications: Cell::new(0) } }
    pub fn notify_one(&self) { self.notify_all() }
    pub fn notify_all(&self) {
        self.notifications.set(self.notifications.get() + 1);
        scheduler::notify();
    }
    pub fn wait<'a, T>(&self, guard: MutexGuard<'a, T>) -> LockResult<MutexGuard<'a, T>> {
        wait_unlocked(self, &guard, None);
        checked(guard.lock.is_poisoned(), guard)
    }
    pub fn wait_while<'a, T, F: FnMut(&mut T) -> bool>(&self, mut guard: MutexGuard<'a, T>, mut condition: F) -> LockResult<MutexGuard<'a, T>> {
        while condition(&mut *guard) { guard = self.wait(guard)? }
        Ok(guard)
    }
    pub fn wait_timeout<'a, T>(&self, guard: MutexGuard<'a, T>, dur: Duration) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)> {
        let notified = wait_unlocked(self, &guard, Instant::now().checked_add(dur));
        checked(guard.lock.is_poisoned(), (guard, WaitTimeoutResult(!notified)))
    }
    pub fn wait_timeout_while<'a, T, F: FnMut(&mut T) -> bool>(
        &self, mut guard: MutexGuard<'a, T>, dur: Duration, mut condition: F,
    ) -> LockResult<(MutexGuard<'a, T>, WaitTimeoutResult)> {
        let deadline = Instant::now().checked_add(dur);
        let mut in_time = true;
        while condition(&mut *guard) {
            if !in_time { return Ok((guard, WaitTimeoutResult(true))); }
            in_time = wait_unlocked(self, &guard, deadline);
        }
        checked(guard.lock.is_poisoned(), (guard, WaitTimeoutResult(false)))
    }
}
impl Default for Condvar { fn default() -> Condvar { Condvar::new() } }
impl Debug for Condvar { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Condvar { .. }") } }

pub struct Barrier {
    size: usize,
    arrivals: Cell<usize>,
}
unsafe impl Sync for Barrier {}
impl RefUnwindSafe for Barrier {}

impl Barrier {
    pub const fn new(n: usize) -> Barrier { Barrier { size: if n == 0 { 1 } else { n }, arrivals: Cell::new(0) } }
    pub fn wait(&self) -> BarrierWaitResult {
        let earlier = self.arrivals.replace(self.arrivals.get() + 1);
        let full = (earlier / self.size + 1) * self.size;
        scheduler::notify();
        scheduler::wait_until(|| self.arrivals.get() >= full);
        BarrierWaitResult { is_leader: earlier + 1 == full }
    }
}
impl Debug for Barrier { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Barrier { .. }") } }

#[derive(Debug)]
pub struct BarrierWaitResult {
    is_leader: bool,
}
impl BarrierWaitResult { pub fn is_leader(&self) -> bool { self.is_leader } }
