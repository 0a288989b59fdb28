//! Readers and iterators made from other readers, and the ones with nothing behind them.

use super::{BufRead, Read, Result, Seek, SeekFrom, Write};

#[derive(Debug)]
pub struct Bytes<R> { pub(super) inner: R }
impl<R: Read> Iterator for Bytes<R> {
    type Item = Result<u8>;
    fn next(&mut self) -> Option<Result<u8>> {
        let mut byte = [0u8];
        match super::retry(|| self.inner.read(&mut byte)) { Ok(0) => None, result => Some(result.map(|_| byte[0])) }
    }
}

#[derive(Debug)]
pub struct Lines<B> { pub(super) buf: B }
impl<B: BufRead> Iterator for Lines<B> {
    type Item = Result<String>;
    fn next(&mut self) -> Option<Result<String>> {
        let mut line = String::new();
        match self.buf.read_line(&mut line) { Ok(0) => None, result => Some(result.map(|_| String::from(line.lines().next().unwrap_or("")))) }
    }
}

#[derive(Debug)]
pub struct Split<B> { pub(super) buf: B, pub(super) delim: u8 }
impl<B: BufRead> Iterator for Split<B> {
    type Item = Result<Vec<u8>>;
    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        let mut part = Vec::new();
        let result = self.buf.read_until(self.delim, &mut part);
        part.pop_if(|last| *last == self.delim);
        match result { Ok(0) => None, result => Some(result.map(|_| part)) }
    }
}

#[derive(Debug)]
pub struct Chain<T, U> { pub(super) first: T, pub(super) second: U, pub(super) done_first: bool }
impl<T, U> Chain<T, U> {
    pub fn into_inner(self) -> (T, U) { (self.first, self.second) }
    pub fn get_ref(&self) -> (&T, &U) { (&self.first, &self.second) }
    pub fn get_mut(&mut self) -> (&mut T, &mut U) { (&mut self.first, &mut self.second) }
}
impl<T: Read, U: Read> Read for Chain<T, U> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        if !self.done_first {
            let count = self.first.read(buf)?;
            if count > 0 || buf.is_empty() { return Ok(count); }
            self.done_first = true;
        }
        self.second.read(buf)
    }
}
impl<T: BufRead, U: BufRead> BufRead for Chain<T, U> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        self.done_first = self.done_first || self.first.fill_buf()?.is_empty();
        if self.done_first { self.second.fill_buf() } else { self.first.fill_buf() }
    }
    fn consume(&mut self, amount: usize) { if self.done_first { self.second.consume(amount) } else { self.first.consume(amount) } }
}

#[derive(Debug)]
pub struct Take<T> { pub(super) inner: T, pub(super) limit: u64 }
impl<T> Take<T> {
    pub fn limit(&self) -> u64 { self.limit }
    pub fn set_limit(&mut self, limit: u64) { self.limit = limit }
    pub fn into_inner(self) -> T { self.inner }
    pub fn get_ref(&self) -> &T { &self.inner }
    pub fn get_mut(&mut self) -> &mut T { &mut self.inner }
}
impl<T: Read> Read for Take<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        if self.limit == 0 { return Ok(0); }
        let most = buf.len().min(self.limit as usize);
        let count = self.inner.read(&mut buf[..most])?;
        self.limit -= count as u64;
        Ok(count)
    }
}
impl<T: BufRead> BufRead for Take<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let available = self.inner.fill_buf()?;
        Ok(&available[..available.len().min(self.limit as usize)])
    }
    fn consume(&mut self, amount: usize) {
        let amount = amount.min(self.limit as usize);
        self.limit -= amount as u64;
        self.inner.consume(amount)
    }
}

#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Empty;
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Sink;
#[derive(Debug)]
pub struct Repeat { byte: u8 }

pub const fn empty() -> Empty { Empty }
pub const fn sink() -> Sink { Sink }
pub const fn repeat(byte: u8) -> Repeat { Repeat { byte } }

impl Read for Empty { fn read(&mut self, _: &mut [u8]) -> Result<usize> { Ok(0) } }
impl Seek for Empty { fn seek(&mut self, _: SeekFrom) -> Result<u64> { Ok(0) } }
impl BufRead for Empty {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(&[]) }
    fn consume(&mut self, _: usize) {}
}
impl Read for Repeat {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        buf.fill(self.byte);
        Ok(buf.len())
    }
}
macro_rules! discard_writes {
    ($($type:ty),*) => {$(
        impl Write for $type {
            fn write(&mut self, buf: &[u8]) -> Result<usize> { Ok(buf.len()) }
            fn flush(&mut self) -> Result<()> { Ok(()) }
        }
    )*};
}
discard_writes!(Empty, &Empty, Sink, &Sink);
