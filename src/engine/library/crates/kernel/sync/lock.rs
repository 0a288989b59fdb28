//! A lock around its data. It points at itself, so it can only be made in place.

use super::LockClassKey;
use crate::str::CStr;
use crate::types::NotThreadSafe;
use pin_init::{PinInit, pin_init_from_closure};
use std::cell::{Cell, UnsafeCell};
use std::marker::{PhantomData, PhantomPinned};
use std::ops::Deref;
use std::pin::Pin;
use std::thread::scheduler;

pub unsafe trait Backend {}

pub mod mutex {
    pub use crate::new_mutex;
    pub struct MutexBackend;
    unsafe impl super::Backend for MutexBackend {}
    pub type Mutex<T> = super::Lock<T, MutexBackend>;
    pub type MutexGuard<'a, T> = super::Guard<'a, T, MutexBackend>;
}

pub mod spinlock {
    pub use crate::new_spinlock;
    pub struct SpinLockBackend;
    unsafe impl super::Backend for SpinLockBackend {}
    pub type SpinLock<T> = super::Lock<T, SpinLockBackend>;
    pub type SpinLockGuard<'a, T> = super::Guard<'a, T, SpinLockBackend>;
}

/// The head of a circular list, which leads back to itself while the list is empty.
pub(super) struct WaitList {
    next: *const WaitList,
    _pin: PhantomPinned,
}
impl WaitList { pub(super) fn empty_at(place: *const WaitList) -> WaitList { WaitList { next: place, _pin: PhantomPinned } } }

#[unmodelled(from_raw)]
pub struct Lock<T: ?Sized, B: Backend> {
    is_locked: Cell<bool>,
    waiters: WaitList,
    backend: PhantomData<B>,
    pub(super) data: UnsafeCell<T>,
}
unsafe impl<T: ?Sized + Send, B: Backend> Send for Lock<T, B> {}
unsafe impl<T: ?Sized + Send, B: Backend> Sync for Lock<T, B> {}

impl<T, B: Backend> Lock<T, B> {
    pub fn new(data: impl PinInit<T>, _name: &'static CStr, _key: Pin<&'static LockClassKey>) -> impl PinInit<Lock<T, B>> {
        unsafe {
            pin_init_from_closure(move |slot: *mut Self| {
                data.__pinned_init(UnsafeCell::raw_get(&raw const (*slot).data))?;
                (&raw mut (*slot).is_locked).write(Cell::new(false));
                (&raw mut (*slot).backend).write(PhantomData);
                (&raw mut (*slot).waiters).write(WaitList::empty_at(&raw const (*slot).waiters));
                Ok(())
            })
        }
    }
}

impl<T: ?Sized, B: Backend> Lock<T, B> {
    pub fn lock(&self) -> Guard<'_, T, B> {
        self.acquire();
        Guard { lock: self, _stays_on_its_thread: PhantomData }
    }
    pub fn try_lock(&self) -> Option<Guard<'_, T, B>> { if self.is_locked.get() { None } else { Some(self.lock()) } }
    pub(super) fn acquire(&self) {
        if self.is_locked.get() { scheduler::wait_until(|| !self.is_locked.get()) }
        self.is_locked.set(true);
    }
    pub(super) fn release(&self) {
        self.is_locked.set(false);
        scheduler::notify();
    }
}

#[lane(on_drop = "unlocks")]
pub struct Guard<'a, T: ?Sized, B: Backend> {
    pub(super) lock: &'a Lock<T, B>,
    _stays_on_its_thread: NotThreadSafe,
}
unsafe impl<T: ?Sized + Sync, B: Backend> Sync for Guard<'_, T, B> {}

impl<'a, T: ?Sized, B: Backend> Guard<'a, T, B> {
    pub fn lock_ref(&self) -> &'a Lock<T, B> { self.lock }
    pub fn as_mut(&mut self) -> Pin<&mut T> { unsafe { Pin::new_unchecked(&mut *self.lock.data.get()) } }
}
impl<T: ?Sized, B: Backend> Deref for Guard<'_, T, B> { type Target = T; fn deref(&self) -> &T { unsafe { &*self.lock.data.get() } } }
impl<T: ?Sized, B: Backend> Drop for Guard<'_, T, B> { fn drop(&mut self) { self.lock.release() } }
