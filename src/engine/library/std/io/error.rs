//! `io::Error`.

use crate::error;
use crate::fmt::{self, Debug, Display, Formatter};

pub type Result<T> = crate::result::Result<T, Error>;
type Payload = Box<dyn error::Error + Send + Sync>;

macro_rules! error_kinds {
    ($($name:ident $text:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind { $($name),* }
        impl Display for ErrorKind {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str(match self { $(ErrorKind::$name => $text),* }) }
        }
    };
}
error_kinds! {
    NotFound "entity not found" PermissionDenied "permission denied" ConnectionRefused "connection refused"
    ConnectionReset "connection reset" HostUnreachable "host unreachable" NetworkUnreachable "network unreachable"
    ConnectionAborted "connection aborted" NotConnected "not connected" AddrInUse "address in use"
    AddrNotAvailable "address not available" NetworkDown "network down" BrokenPipe "broken pipe"
    AlreadyExists "entity already exists" WouldBlock "operation would block" NotADirectory "not a directory"
    IsADirectory "is a directory" DirectoryNotEmpty "directory not empty" ReadOnlyFilesystem "read-only filesystem or storage medium"
    StaleNetworkFileHandle "stale network file handle" InvalidInput "invalid input parameter" InvalidData "invalid data"
    TimedOut "timed out" WriteZero "write zero" StorageFull "no storage space" NotSeekable "seek on unseekable file"
    QuotaExceeded "quota exceeded" FileTooLarge "file too large" ResourceBusy "resource busy" ExecutableFileBusy "executable file busy"
    Deadlock "deadlock" CrossesDevices "cross-device link or rename" TooManyLinks "too many links" InvalidFilename "invalid filename"
    ArgumentListTooLong "argument list too long" Interrupted "operation interrupted" Unsupported "unsupported"
    UnexpectedEof "unexpected end of file" OutOfMemory "out of memory" Other "other error"
}

pub struct Error { kind: ErrorKind, detail: Detail }
enum Detail { Absent, Fixed(&'static str), Custom(Payload) }

impl Error {
    pub fn new<E: Into<Payload>>(kind: ErrorKind, error: E) -> Error { Error { kind, detail: Detail::Custom(error.into()) } }
    pub fn other<E: Into<Payload>>(error: E) -> Error { Error::new(ErrorKind::Other, error) }
    pub(crate) fn fixed(kind: ErrorKind, message: &'static str) -> Error { Error { kind, detail: Detail::Fixed(message) } }
    pub fn last_os_error() -> Error { crate::os::needed() }
    pub fn from_raw_os_error(code: i32) -> Error { crate::os::needed() }
    pub fn raw_os_error(&self) -> Option<i32> { None }
    pub fn kind(&self) -> ErrorKind { self.kind }
    pub fn get_ref(&self) -> Option<&(dyn error::Error + Send + Sync + 'static)> {
        if let Detail::Custom(inner) = &self.detail { Some(&**inner) } else { None }
    }
    pub fn get_mut(&mut self) -> Option<&mut (dyn error::Error + Send + Sync + 'static)> {
        if let Detail::Custom(inner) = &mut self.detail { Some(&mut **inner) } else { None }
    }
    pub fn into_inner(self) -> Option<Payload> { if let Detail::Custom(inner) = self.detail { Some(inner) } else { None } }
    pub fn downcast<E: error::Error + Send + Sync + 'static>(self) -> crate::result::Result<E, Error> {
        match self.detail {
            Detail::Custom(inner) if inner.is::<E>() => Ok(*crate::boxed::narrow::<_, E>(inner)),
            detail => Err(Error { kind: self.kind, detail }),
        }
    }
}

impl From<ErrorKind> for Error { fn from(kind: ErrorKind) -> Error { Error { kind, detail: Detail::Absent } } }
impl From<crate::collections::TryReserveError> for Error {
    fn from(_: crate::collections::TryReserveError) -> Error { Error::from(ErrorKind::OutOfMemory) }
}
impl From<crate::fs::TryLockError> for Error {
    fn from(error: crate::fs::TryLockError) -> Error { if let crate::fs::TryLockError::Error(inner) = error { inner } else { Error::from(ErrorKind::WouldBlock) } }
}
impl From<crate::ffi::NulError> for Error {
    fn from(_: crate::ffi::NulError) -> Error { Error::fixed(ErrorKind::InvalidInput, "data provided contains a nul byte") }
}
impl Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.detail {
            Detail::Absent => f.debug_tuple("Kind").field(&self.kind).finish(),
            Detail::Fixed(message) => f.debug_struct("Error").field("kind", &self.kind).field("message", message).finish(),
            Detail::Custom(inner) => f.debug_struct("Custom").field("kind", &self.kind).field("error", inner).finish(),
        }
    }
}
impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.detail {
            Detail::Absent => Display::fmt(&self.kind, f),
            Detail::Fixed(message) => f.pad(message),
            Detail::Custom(inner) => Display::fmt(inner, f),
        }
    }
}
impl error::Error for Error { fn source(&self) -> Option<&(dyn error::Error + 'static)> { self.get_ref()?.source() } }
