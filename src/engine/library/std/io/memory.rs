//! Reading and writing bytes in memory.

use super::{BufRead, Error, ErrorKind, Read, Result, Seek, SeekFrom, Write};
use crate::collections::VecDeque;
use crate::mem;

/// Copies as many bytes as fit.
fn transfer(from: &[u8], to: &mut [u8]) -> usize {
    let count = from.len().min(to.len());
    to[..count].copy_from_slice(&from[..count]);
    count
}

pub(super) fn read_buffered<B: BufRead + ?Sized>(reader: &mut B, buf: &mut [u8]) -> Result<usize> {
    let count = transfer(reader.fill_buf()?, buf);
    reader.consume(count);
    Ok(count)
}

impl Read for &[u8] { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { read_buffered(self, buf) } }
impl BufRead for &[u8] {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(*self) }
    fn consume(&mut self, amount: usize) { *self = &self[amount..] }
}
impl Read for VecDeque<u8> { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { read_buffered(self, buf) } }
impl BufRead for VecDeque<u8> {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(self.as_slices().0) }
    fn consume(&mut self, amount: usize) { self.drain(..amount); }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor<T> { inner: T, pos: u64 }

impl<T> Cursor<T> {
    pub const fn new(inner: T) -> Cursor<T> { Cursor { inner, pos: 0 } }
    pub fn into_inner(self) -> T { self.inner }
    pub const fn get_ref(&self) -> &T { &self.inner }
    pub const fn get_mut(&mut self) -> &mut T { &mut self.inner }
    pub const fn position(&self) -> u64 { self.pos }
    pub const fn set_position(&mut self, pos: u64) { self.pos = pos }
}
impl<T: AsRef<[u8]>> Read for Cursor<T> { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { read_buffered(self, buf) } }
impl<T: AsRef<[u8]>> BufRead for Cursor<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(self.inner.as_ref().get(self.pos as usize..).unwrap_or(&[])) }
    fn consume(&mut self, amount: usize) { self.pos += amount as u64 }
}
impl<T: AsRef<[u8]>> Seek for Cursor<T> {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64> {
        let target = match pos {
            SeekFrom::Start(offset) => offset as i128,
            SeekFrom::End(offset) => self.inner.as_ref().len() as i128 + offset as i128,
            SeekFrom::Current(offset) => self.pos as i128 + offset as i128,
        };
        self.pos = u64::try_from(target).map_err(|_| Error::fixed(ErrorKind::InvalidInput, "invalid seek to a negative or overflowing position"))?;
        Ok(self.pos)
    }
}

fn overwrite(bytes: &mut [u8], pos: &mut u64, buf: &[u8]) -> usize {
    let start = bytes.len().min(*pos as usize);
    let count = transfer(buf, &mut bytes[start..]);
    *pos += count as u64;
    count
}

fn overwrite_or_grow(bytes: &mut Vec<u8>, pos: &mut u64, buf: &[u8]) -> usize {
    bytes.resize(bytes.len().max(*pos as usize + buf.len()), 0);
    overwrite(bytes, pos, buf)
}

macro_rules! write_to_memory {
    ($([$($generics:tt)*] $type:ty, |$this:ident, $buf:ident| $count:expr;)*) => {$(
        impl<$($generics)*> Write for $type {
            fn write(&mut self, $buf: &[u8]) -> Result<usize> { let $this = self; Ok($count) }
            fn flush(&mut self) -> Result<()> { Ok(()) }
        }
    )*};
}
write_to_memory! {
    [] Vec<u8>, |bytes, buf| { crate::vec::append_bytes(bytes, buf); buf.len() };
    [] VecDeque<u8>, |bytes, buf| { bytes.extend(buf); buf.len() };
    [] &mut [u8], |room, buf| { let count = transfer(buf, room); *room = &mut mem::take(room)[count..]; count };
    [] Cursor<&mut [u8]>, |cursor, buf| overwrite(cursor.inner, &mut cursor.pos, buf);
    [] Cursor<Box<[u8]>>, |cursor, buf| overwrite(&mut cursor.inner, &mut cursor.pos, buf);
    [const N: usize] Cursor<[u8; N]>, |cursor, buf| overwrite(&mut cursor.inner, &mut cursor.pos, buf);
    [] Cursor<Vec<u8>>, |cursor, buf| overwrite_or_grow(&mut cursor.inner, &mut cursor.pos, buf);
    [] Cursor<&mut Vec<u8>>, |cursor, buf| overwrite_or_grow(cursor.inner, &mut cursor.pos, buf);
}
