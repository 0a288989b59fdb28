use crate::alloc::AllocError;
use std::convert::Infallible;
use std::fmt::{self, Debug, Formatter};

/// A negative `errno`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[unmodelled(to_ptr, name)]
pub struct Error(i32);
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

impl Error {
    pub fn from_errno(errno: i32) -> Error { if errno < 0 && errno >= -4095 { Error(errno) } else { code::EINVAL } }
    pub fn to_errno(self) -> i32 { self.0 }
}
pub fn to_result(status: i32) -> Result { if status < 0 { Err(Error::from_errno(status)) } else { Ok(()) } }

macro_rules! codes {
    ($($name:ident $number:literal)*) => {
        pub mod code { $(pub const $name: super::Error = super::Error(-$number);)* }
        impl Debug for Error {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                match -self.0 { $($number => f.write_str(stringify!($name)),)* other => write!(f, "Error({other})") }
            }
        }
    };
}
codes!(EPERM 1 ENOENT 2 EINTR 4 EIO 5 ENXIO 6 E2BIG 7 EBADF 9 EAGAIN 11 ENOMEM 12 EACCES 13 EFAULT 14 EBUSY 16 EEXIST 17
    ENODEV 19 EINVAL 22 ENOTTY 25 ENOSPC 28 EPIPE 32 EDOM 33 ERANGE 34 EOVERFLOW 75 ETIMEDOUT 110 ERESTARTSYS 512 ENOTSUPP 524);

impl From<AllocError> for Error { fn from(_: AllocError) -> Error { code::ENOMEM } }
impl From<Infallible> for Error { fn from(never: Infallible) -> Error { match never {} } }
impl From<fmt::Error> for Error { fn from(_: fmt::Error) -> Error { code::EINVAL } }
impl From<std::num::TryFromIntError> for Error { fn from(_: std::num::TryFromIntError) -> Error { code::EINVAL } }
impl From<std::str::Utf8Error> for Error { fn from(_: std::str::Utf8Error) -> Error { code::EINVAL } }
