//! `Arc`, and the ways for threads to wait for each other.

pub mod atomic;
mod locks;
pub mod mpsc;
mod once;
mod poison;
pub(crate) mod wake;

pub use self::locks::{Barrier, BarrierWaitResult, Condvar, Mutex, MutexGuard, WaitTimeoutResult};
pub use self::locks::{RwLock, RwLockReadGuard, RwLockWriteGuard};
pub use self::once::{LazyLock, ONCE_INIT, Once, OnceLock, OnceState};
pub use self::poison::{LockResult, PoisonError, TryLockError, TryLockResult};

use crate::rc::{Counts, Shared};

counted_pointer!(Arc);

unsafe impl<T: ?Sized + Send + Sync> Send for Arc<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for Arc<T> {}
unsafe impl<T: ?Sized + Send + Sync> Send for Weak<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for Weak<T> {}

impl Arc<dyn Any + Send + Sync> {
    pub fn downcast<T: Any + Send + Sync>(self) -> Result<Arc<T>, Self> {
        if (*self).is::<T>() { Ok(unsafe { Arc::from_raw(Arc::into_raw(self) as *const T) }) } else { Err(self) }
    }
}
