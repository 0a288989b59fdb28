//! In older kernels, a guard gives `&mut` to any data.

use super::lock::{Backend, Guard};

impl<T: ?Sized, B: Backend> std::ops::DerefMut for Guard<'_, T, B> { fn deref_mut(&mut self) -> &mut T { unsafe { &mut *self.lock.data.get() } } }
