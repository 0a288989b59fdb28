mod arc;
mod guarded;
pub mod lock;

pub use crate::{new_condvar, new_mutex, new_spinlock};
pub use arc::{Arc, UniqueArc};
pub use lock::mutex::{Mutex, MutexGuard};
pub use lock::spinlock::{SpinLock, SpinLockGuard};

use crate::str::CStr;
use lock::{Backend, Guard, WaitList};
use pin_init::{PinInit, pin_init_from_closure};
use std::cell::Cell;
use std::pin::Pin;
use std::thread::scheduler;

pub struct LockClassKey(());
impl LockClassKey { pub fn shared() -> Pin<&'static LockClassKey> { Pin::new(&LockClassKey(())) } }

#[unmodelled(wait_interruptible, wait_interruptible_timeout, wait_interruptible_freezable, notify_sync)]
pub struct CondVar {
    notifications: Cell<usize>,
    waiters: WaitList,
}
unsafe impl Send for CondVar {}
unsafe impl Sync for CondVar {}

impl CondVar {
    pub fn new(_name: &'static CStr, _key: Pin<&'static LockClassKey>) -> impl PinInit<Self> {
        unsafe {
            pin_init_from_closure(|slot: *mut Self| {
                Ok(slot.write(CondVar { notifications: Cell::new(0), waiters: WaitList::empty_at(&raw const (*slot).waiters) }))
            })
        }
    }
    pub fn wait<T: ?Sized, B: Backend>(&self, guard: &mut Guard<'_, T, B>) {
        let seen = self.notifications.get();
        guard.lock.release();
        scheduler::wait_until(|| self.notifications.get() != seen);
        guard.lock.acquire();
    }
    /// Waking more threads than asked is allowed: each waiter checks its condition again.
    pub fn notify_one(&self) { self.notify_all() }
    pub fn notify_all(&self) {
        self.notifications.set(self.notifications.get() + 1);
        scheduler::notify();
    }
}
