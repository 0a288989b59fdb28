//! The C types, and the end of a run that needs an operating system.

pub mod raw {
    pub use crate::ffi::{c_char, c_double, c_float, c_int, c_long, c_longlong, c_schar, c_short};
    pub use crate::ffi::{c_uchar, c_uint, c_ulong, c_ulonglong, c_ushort, c_void};
}

pub mod unix {
    pub mod fs {
        pub fn symlink<P: AsRef<crate::path::Path>, Q: AsRef<crate::path::Path>>(original: P, link: Q) -> crate::io::Result<()> { crate::os::needed() }
    }
}

pub(crate) fn needed() -> ! { crate::intrinsics::unsupported("files, processes, the network or the environment") }

/// Something that the operating system must be told to close.
#[derive(Debug)]
pub(crate) struct Resource;
impl Drop for Resource { fn drop(&mut self) {} }

/// Gives each signature a body that stops the run: `[fn get(&self) -> u8] [fn set<T: Copy>(&self, value: T)]`.
macro_rules! needs_os {
    ($([$($signature:tt)*])*) => { $(pub $($signature)* { crate::os::needed() })* };
}

/// Implements `Read` or `Write` for handles whose every use stops the run.
macro_rules! os_streams {
    (Read: $($type:ty),*) => {$(
        impl crate::io::Read for $type { fn read(&mut self, _: &mut [u8]) -> crate::io::Result<usize> { crate::os::needed() } }
    )*};
    (Write: $($type:ty),*) => {$(
        impl crate::io::Write for $type {
            fn write(&mut self, _: &[u8]) -> crate::io::Result<usize> { crate::os::needed() }
            fn flush(&mut self) -> crate::io::Result<()> { crate::os::needed() }
        }
    )*};
}

/// Writes `Iterator` impls that stop the run: `[generics] Type => Item`.
macro_rules! os_iterators {
    ($([$($generics:tt)*] $type:ty => $item:ty),*) => {$(
        impl<$($generics)*> Iterator for $type { type Item = $item; fn next(&mut self) -> Option<$item> { crate::os::needed() } }
    )*};
}
