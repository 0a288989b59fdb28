//! The environment. A program runs with no arguments; the rest is signatures only.

use crate::ffi::{OsStr, OsString};
use crate::fmt::{self, Display, Formatter};
use crate::io;
use crate::os::{self, Resource};
use crate::path::{Path, PathBuf};
use crate::vec::IntoIter;

macro_rules! arguments {
    ($($name:ident $function:ident $item:ident)*) => {$(
        pub struct $name { inner: IntoIter<$item> }
        pub fn $function() -> $name { $name { inner: vec![$item::from("main")].into_iter() } }
        impl Iterator for $name {
            type Item = $item;
            fn next(&mut self) -> Option<$item> { self.inner.next() }
            fn size_hint(&self) -> (usize, Option<usize>) { self.inner.size_hint() }
        }
        impl DoubleEndedIterator for $name { fn next_back(&mut self) -> Option<$item> { self.inner.next_back() } }
        impl ExactSizeIterator for $name {}
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct(stringify!($name)).field("inner", &self.inner.as_slice()).finish() }
        }
        impl !Send for $name {}
        impl !Sync for $name {}
    )*};
}
arguments!(Args args String ArgsOs args_os OsString);

needs_os! {
    [fn var<K: AsRef<OsStr>>(key: K) -> Result<String, VarError>] [fn var_os<K: AsRef<OsStr>>(key: K) -> Option<OsString>]
    [fn vars() -> Vars] [fn vars_os() -> VarsOs]
    [fn current_dir() -> io::Result<PathBuf>] [fn set_current_dir<P: AsRef<Path>>(path: P) -> io::Result<()>]
    [fn current_exe() -> io::Result<PathBuf>] [fn home_dir() -> Option<PathBuf>] [fn temp_dir() -> PathBuf]
}
#[safe_before(2024)]
pub unsafe fn set_var<K: AsRef<OsStr>, V: AsRef<OsStr>>(key: K, value: V) { os::needed() }
#[safe_before(2024)]
pub unsafe fn remove_var<K: AsRef<OsStr>>(key: K) { os::needed() }

#[derive(Debug)]
pub struct Vars(Resource, *const ());
#[derive(Debug)]
pub struct VarsOs(Resource, *const ());
os_iterators!([] Vars => (String, String), [] VarsOs => (OsString, OsString));

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VarError { NotPresent, NotUnicode(OsString) }
impl Display for VarError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            VarError::NotPresent => f.write_str("environment variable not found"),
            VarError::NotUnicode(value) => write!(f, "environment variable was not valid unicode: {value:?}"),
        }
    }
}
impl crate::error::Error for VarError {}

pub mod consts {
    pub const ARCH: &str = "x86_64";
    pub const FAMILY: &str = "unix";
    pub const OS: &str = "linux";
    pub const EXE_EXTENSION: &str = "";
    pub const EXE_SUFFIX: &str = "";
}
