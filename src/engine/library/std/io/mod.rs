//! The `Read`, `Write`, `BufRead` and `Seek` traits.

mod adapters;
mod buffered;
mod error;
mod memory;
mod stdio;

pub use self::adapters::{Bytes, Chain, Empty, Lines, Repeat, Sink, Split, Take, empty, repeat, sink};
pub use self::buffered::{BufReader, BufWriter, IntoInnerError, LineWriter};
pub use self::error::{Error, ErrorKind, Result};
pub use self::memory::Cursor;
pub use self::stdio::{_eprint, _print, IsTerminal, Stderr, StderrLock, Stdin, StdinLock, Stdout, StdoutLock, stderr, stdin, stdout};

use crate::fmt::{self, Arguments};
use crate::vec::append_bytes;

pub mod prelude {
    pub use super::{BufRead, Read, Seek, Write};
}

const CHUNK: usize = 64;

/// Appends what `read` gives, if it is UTF-8.
fn append_text(text: &mut String, read: impl FnOnce(&mut Vec<u8>) -> Result<usize>) -> Result<usize> {
    let mut bytes = Vec::new();
    let count = read(&mut bytes)?;
    text.push_str(crate::str::from_utf8(&bytes).map_err(|_| Error::fixed(ErrorKind::InvalidData, "stream did not contain valid UTF-8"))?);
    Ok(count)
}

fn retry(mut attempt: impl FnMut() -> Result<usize>) -> Result<usize> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

pub trait Read {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize>;
    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> { Ok(copy(self, buf)? as usize) }
    fn read_to_string(&mut self, buf: &mut String) -> Result<usize> { append_text(buf, |bytes| self.read_to_end(bytes)) }
    fn read_exact(&mut self, buf: &mut [u8]) -> Result<()> {
        let mut done = 0;
        while done < buf.len() {
            match retry(|| self.read(&mut buf[done..]))? {
                0 => return Err(Error::fixed(ErrorKind::UnexpectedEof, "failed to fill whole buffer")),
                count => done += count,
            }
        }
        Ok(())
    }
    fn by_ref(&mut self) -> &mut Self where Self: Sized { self }
    fn bytes(self) -> Bytes<Self> where Self: Sized { Bytes { inner: self } }
    fn chain<R: Read>(self, next: R) -> Chain<Self, R> where Self: Sized { Chain { first: self, second: next, done_first: false } }
    fn take(self, limit: u64) -> Take<Self> where Self: Sized { Take { inner: self, limit } }
}

/// Lets `fmt` write to a `Write`, and keeps the error that `fmt` has no room for.
struct TextWriter<'a, W: ?Sized>(&'a mut W, Result<()>);
impl<W: Write + ?Sized> fmt::Write for TextWriter<'_, W> {
    fn write_str(&mut self, s: &str) -> fmt::Result {
        self.1 = W::write_all(self.0, s.as_bytes());
        if self.1.is_ok() { Ok(()) } else { Err(fmt::Error) }
    }
}

pub trait Write {
    fn write(&mut self, buf: &[u8]) -> Result<usize>;
    fn flush(&mut self) -> Result<()>;
    fn write_all(&mut self, mut buf: &[u8]) -> Result<()> {
        while !buf.is_empty() {
            match retry(|| self.write(buf))? {
                0 => return Err(Error::fixed(ErrorKind::WriteZero, "failed to write whole buffer")),
                count => buf = &buf[count..],
            }
        }
        Ok(())
    }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result<()> {
        let mut writer = TextWriter(self, Ok(()));
        if fmt::write(&mut writer, args).is_err() && writer.1.is_ok() { panic!("a formatting trait implementation returned an error") }
        writer.1
    }
    fn by_ref(&mut self) -> &mut Self where Self: Sized { self }
}

pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);
    fn read_until(&mut self, byte: u8, buf: &mut Vec<u8>) -> Result<usize> {
        let start = buf.len();
        loop {
            let available = self.fill_buf()?;
            let found = available.iter().position(|other| *other == byte);
            let count = found.map_or(available.len(), |index| index + 1);
            append_bytes(buf, &available[..count]);
            self.consume(count);
            if found.is_some() || count == 0 { return Ok(buf.len() - start); }
        }
    }
    fn skip_until(&mut self, byte: u8) -> Result<usize> { self.read_until(byte, &mut Vec::new()) }
    fn read_line(&mut self, buf: &mut String) -> Result<usize> { append_text(buf, |bytes| self.read_until(b'\n', bytes)) }
    fn split(self, byte: u8) -> Split<Self> where Self: Sized { Split { buf: self, delim: byte } }
    fn lines(self) -> Lines<Self> where Self: Sized { Lines { buf: self } }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom { Start(u64), End(i64), Current(i64) }

pub trait Seek {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64>;
    fn rewind(&mut self) -> Result<()> { self.seek(SeekFrom::Start(0)).map(drop) }
    fn stream_position(&mut self) -> Result<u64> { self.seek(SeekFrom::Current(0)) }
    fn seek_relative(&mut self, offset: i64) -> Result<()> { self.seek(SeekFrom::Current(offset)).map(drop) }
}

pub fn copy<R: Read + ?Sized, W: Write + ?Sized>(reader: &mut R, writer: &mut W) -> Result<u64> {
    let (mut chunk, mut total) = ([0u8; CHUNK], 0u64);
    loop {
        let count = retry(|| reader.read(&mut chunk))?;
        if count == 0 { return Ok(total); }
        writer.write_all(&chunk[..count])?;
        total += count as u64;
    }
}

pub fn read_to_string<R: Read>(mut reader: R) -> Result<String> {
    let mut text = String::new();
    reader.read_to_string(&mut text)?;
    Ok(text)
}

macro_rules! forward_io {
    ($($pointer:ty),*) => {$(
        impl<T: Read + ?Sized> Read for $pointer { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { T::read(self, buf) } }
        impl<T: Seek + ?Sized> Seek for $pointer { fn seek(&mut self, pos: SeekFrom) -> Result<u64> { T::seek(self, pos) } }
        impl<T: Write + ?Sized> Write for $pointer {
            fn write(&mut self, buf: &[u8]) -> Result<usize> { T::write(self, buf) }
            fn write_all(&mut self, buf: &[u8]) -> Result<()> { T::write_all(self, buf) }
            fn flush(&mut self) -> Result<()> { T::flush(self) }
        }
        impl<T: BufRead + ?Sized> BufRead for $pointer {
            fn fill_buf(&mut self) -> Result<&[u8]> { T::fill_buf(self) }
            fn consume(&mut self, amount: usize) { T::consume(self, amount) }
        }
    )*};
}
forward_io!(&mut T, Box<T>);
