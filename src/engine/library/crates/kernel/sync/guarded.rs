//! The data in a lock is pinned.

use super::lock::{Backend, Guard};

impl<T: ?Sized + Unpin, B: Backend> std::ops::DerefMut for Guard<'_, T, B> { fn deref_mut(&mut self) -> &mut T { unsafe { &mut *self.lock.data.get() } } }
