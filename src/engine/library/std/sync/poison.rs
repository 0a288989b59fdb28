//! The errors of locks.

use crate::error::Error;
use crate::fmt::{self, Debug, Display, Formatter};

pub type LockResult<T> = Result<T, PoisonError<T>>;
pub type TryLockResult<Guard> = Result<Guard, TryLockError<Guard>>;

pub struct PoisonError<T> {
    data: T,
}

pub enum TryLockError<T> {
    Poisoned(PoisonError<T>),
    WouldBlock,
}

pub(super) fn checked<T>(poisoned: bool, data: T) -> LockResult<T> { if poisoned { Err(PoisonError { data }) } else { Ok(data) } }

impl<T> PoisonError<T> {
    pub fn new(data: T) -> PoisonError<T> { PoisonError { data } }
    pub fn into_inner(self) -> T { self.data }
    pub fn get_ref(&self) -> &T { &self.data }
    pub fn get_mut(&mut self) -> &mut T { &mut self.data }
}
impl<T> Debug for PoisonError<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("PoisonError { .. }") } }
impl<T> Display for PoisonError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad("poisoned lock: another task failed inside") }
}
impl<T> Error for PoisonError<T> {}

impl<T> From<PoisonError<T>> for TryLockError<T> { fn from(error: PoisonError<T>) -> Self { TryLockError::Poisoned(error) } }
impl<T> Debug for TryLockError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(match self { TryLockError::Poisoned(_) => "Poisoned(..)", TryLockError::WouldBlock => "WouldBlock" }, f)
    }
}
impl<T> Display for TryLockError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            TryLockError::Poisoned(error) => Display::fmt(error, f),
            TryLockError::WouldBlock => f.pad("try_lock failed because the operation would block"),
        }
    }
}
impl<T> Error for TryLockError<T> {}
