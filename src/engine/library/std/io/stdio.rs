//! The standard streams. Output is not buffered, and there is no input.

use super::{BufRead, Lines, Read, Result, Write};
use crate::cell::Cell;
use crate::fmt::{self, Arguments, Debug, Formatter};
use crate::intrinsics::{self, unsupported};
use crate::marker::PhantomData;
use crate::panic::{RefUnwindSafe, UnwindSafe};

pub trait IsTerminal { fn is_terminal(&self) -> bool; }

macro_rules! streams {
    ($($name:ident $function:ident $lock:ident $holds:ty;)*) => {$(
        pub struct $name(());
        pub struct $lock<'a>(PhantomData<&'a $holds>);
        pub fn $function() -> $name { $name(()) }
        impl $name { pub fn lock(&self) -> $lock<'static> { $lock(PhantomData) } }
        impl Drop for $lock<'_> { fn drop(&mut self) {} }
        impl !Send for $lock<'_> {}
        impl UnwindSafe for $lock<'_> {}
        impl RefUnwindSafe for $lock<'_> {}
        impl IsTerminal for $name { fn is_terminal(&self) -> bool { false } }
        impl IsTerminal for $lock<'_> { fn is_terminal(&self) -> bool { false } }
        impl Debug for $name { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct(stringify!($name)).finish_non_exhaustive() } }
        impl Debug for $lock<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct(stringify!($lock)).finish_non_exhaustive() } }
    )*};
}
streams! {
    Stdin stdin StdinLock ();
    Stdout stdout StdoutLock Cell<()>;
    Stderr stderr StderrLock Cell<()>;
}

impl Stdin {
    pub fn read_line(&self, buf: &mut String) -> Result<usize> { self.lock().read_line(buf) }
    pub fn lines(self) -> Lines<StdinLock<'static>> { self.lock().lines() }
}
impl Read for Stdin { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { self.lock().read(buf) } }
impl Read for &Stdin { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { self.lock().read(buf) } }
impl Read for StdinLock<'_> { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { super::memory::read_buffered(self, buf) } }
impl BufRead for StdinLock<'_> {
    fn fill_buf(&mut self) -> Result<&[u8]> { unsupported("reading standard input") }
    fn consume(&mut self, _: usize) {}
}

macro_rules! printer {
    ($print:ident $printer:ident $intrinsic:ident) => {
        struct $printer;
        impl fmt::Write for $printer { fn write_str(&mut self, s: &str) -> fmt::Result { Ok(intrinsics::$intrinsic(s.as_bytes())) } }
        #[unstable]
        pub fn $print(args: Arguments<'_>) {
            if let Err(_) = fmt::write(&mut $printer, args) { panic!("a formatting trait implementation returned an error") }
        }
    };
}
printer!(_print OutPrinter write_stdout);
printer!(_eprint ErrPrinter write_stderr);

macro_rules! outputs {
    ($($intrinsic:ident: $($type:ty),*;)*) => {$(
        $(impl Write for $type {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                intrinsics::$intrinsic(buf);
                Ok(buf.len())
            }
            fn flush(&mut self) -> Result<()> { Ok(()) }
        })*
    )*};
}
outputs! {
    write_stdout: Stdout, &Stdout, StdoutLock<'_>;
    write_stderr: Stderr, &Stderr, StderrLock<'_>;
}
