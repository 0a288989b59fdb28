//! Readers and writers with a buffer.

use super::{BufRead, Error, Read, Result, Seek, SeekFrom, Write};
use crate::fmt::{self, Debug, Display, Formatter};
use crate::vec::append_bytes;
use crate::{intrinsics, mem};

const DEFAULT_CAPACITY: usize = 8192;

pub struct BufReader<R: ?Sized> { buf: Vec<u8>, start: usize, end: usize, inner: R }

impl<R: Read> BufReader<R> {
    pub fn new(inner: R) -> BufReader<R> { BufReader::with_capacity(DEFAULT_CAPACITY, inner) }
    pub fn with_capacity(capacity: usize, inner: R) -> BufReader<R> {
        let mut buf = Vec::<u8>::with_capacity(capacity);
        intrinsics::fill_bytes(buf.as_mut_ptr(), 0, capacity);
        unsafe { buf.set_len(capacity) }
        BufReader { buf, start: 0, end: 0, inner }
    }
}
impl<R: ?Sized> BufReader<R> {
    pub fn get_ref(&self) -> &R { &self.inner }
    pub fn get_mut(&mut self) -> &mut R { &mut self.inner }
    pub fn buffer(&self) -> &[u8] { &self.buf[self.start..self.end] }
    pub fn capacity(&self) -> usize { self.buf.len() }
    pub fn into_inner(self) -> R where R: Sized { self.inner }
}
impl<R: Read + ?Sized> Read for BufReader<R> { fn read(&mut self, buf: &mut [u8]) -> Result<usize> { super::memory::read_buffered(self, buf) } }
impl<R: Read + ?Sized> BufRead for BufReader<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if self.start == self.end {
            self.end = self.inner.read(&mut self.buf)?;
            self.start = 0;
        }
        Ok(self.buffer())
    }
    fn consume(&mut self, amount: usize) { self.start = self.end.min(self.start + amount) }
}
impl<R: Seek + ?Sized> Seek for BufReader<R> {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64> {
        let unread = (self.end - mem::replace(&mut self.start, self.end)) as i64;
        self.inner.seek(if let SeekFrom::Current(offset) = pos { SeekFrom::Current(offset - unread) } else { pos })
    }
}
impl<R: Debug + ?Sized> Debug for BufReader<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { show(f, ["BufReader", "reader"], &&self.inner, self.end - self.start, self.capacity()) }
}

fn show(f: &mut Formatter<'_>, names: [&str; 2], inner: &dyn Debug, used: usize, capacity: usize) -> fmt::Result {
    f.debug_struct(names[0]).field(names[1], inner).field("buffer", &format_args!("{used}/{capacity}")).finish()
}

pub struct BufWriter<W: Write + ?Sized> { buf: Vec<u8>, capacity: usize, inner: W }

fn drain<W: Write + ?Sized>(writer: &mut BufWriter<W>) -> Result<()> { writer.inner.write_all(&mem::take(&mut writer.buf)) }

impl<W: Write> BufWriter<W> {
    pub fn new(inner: W) -> BufWriter<W> { BufWriter::with_capacity(DEFAULT_CAPACITY, inner) }
    pub fn with_capacity(capacity: usize, inner: W) -> BufWriter<W> { BufWriter { buf: Vec::new(), capacity, inner } }
    pub fn into_inner(mut self) -> crate::result::Result<W, IntoInnerError<BufWriter<W>>> {
        if let Err(error) = drain(&mut self) { return Err(IntoInnerError(self, error)); }
        let inner = intrinsics::read(&self.inner);
        mem::forget(self);
        Ok(inner)
    }
}
impl<W: Write + ?Sized> BufWriter<W> {
    pub fn get_ref(&self) -> &W { &self.inner }
    pub fn get_mut(&mut self) -> &mut W { &mut self.inner }
    pub fn buffer(&self) -> &[u8] { &self.buf }
    pub fn capacity(&self) -> usize { self.capacity }
}
impl<W: Write + ?Sized> Write for BufWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        if self.buf.len() + buf.len() > self.capacity { drain(self)? }
        if buf.len() >= self.capacity { return self.inner.write(buf); }
        append_bytes(&mut self.buf, buf);
        Ok(buf.len())
    }
    fn flush(&mut self) -> Result<()> { drain(self).and_then(|()| self.inner.flush()) }
}
impl<W: Write + Seek + ?Sized> Seek for BufWriter<W> { fn seek(&mut self, pos: SeekFrom) -> Result<u64> { drain(self).and_then(|()| self.inner.seek(pos)) } }
impl<W: Write + ?Sized> Drop for BufWriter<W> { fn drop(&mut self) { let _ = drain(self); } }
impl<W: Write + Debug + ?Sized> Debug for BufWriter<W> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { show(f, ["BufWriter", "writer"], &&self.inner, self.buf.len(), self.capacity) }
}

pub struct LineWriter<W: Write + ?Sized>(BufWriter<W>);

impl<W: Write> LineWriter<W> {
    pub fn new(inner: W) -> LineWriter<W> { LineWriter::with_capacity(1024, inner) }
    pub fn with_capacity(capacity: usize, inner: W) -> LineWriter<W> { LineWriter(BufWriter::with_capacity(capacity, inner)) }
    pub fn get_mut(&mut self) -> &mut W { &mut self.0.inner }
    pub fn into_inner(self) -> crate::result::Result<W, IntoInnerError<LineWriter<W>>> {
        self.0.into_inner().map_err(|failure| IntoInnerError(LineWriter(failure.0), failure.1))
    }
}
impl<W: Write + ?Sized> LineWriter<W> { pub fn get_ref(&self) -> &W { &self.0.inner } }
impl<W: Write + ?Sized> Write for LineWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let Some(last) = buf.iter().rposition(|byte| *byte == b'\n') else { return self.0.write(buf) };
        self.0.write_all(&buf[..last + 1])?;
        drain(&mut self.0)?;
        Ok(last + 1 + self.0.write(&buf[last + 1..])?)
    }
    fn flush(&mut self) -> Result<()> { self.0.flush() }
}
impl<W: Write + Debug + ?Sized> Debug for LineWriter<W> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { show(f, ["LineWriter", "writer"], &&self.0.inner, self.0.buf.len(), self.0.capacity) }
}

#[derive(Debug)]
pub struct IntoInnerError<W>(W, Error);
impl<W> IntoInnerError<W> {
    pub fn error(&self) -> &Error { &self.1 }
    pub fn into_inner(self) -> W { self.0 }
    pub fn into_error(self) -> Error { self.1 }
    pub fn into_parts(self) -> (Error, W) { (self.1, self.0) }
}
impl<W> From<IntoInnerError<W>> for Error { fn from(failure: IntoInnerError<W>) -> Error { failure.1 } }
impl<W> Display for IntoInnerError<W> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.1, f) } }
impl<W: Send + Debug> crate::error::Error for IntoInnerError<W> {}
