//! Channels with many senders and one receiver.

use super::Arc;
use crate::cell::UnsafeCell;
use crate::error::Error;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::mem;
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::thread::scheduler;
use crate::time::{Duration, Instant};

struct Channel<T> {
    queue: Vec<T>,
    bound: usize,
    senders: usize,
    is_open: bool,
    is_awaited: bool,
}

struct Handle<T>(Arc<UnsafeCell<Channel<T>>>);
unsafe impl<T: Send> Send for Handle<T> {}
unsafe impl<T: Send> Sync for Handle<T> {}
impl<T> UnwindSafe for Handle<T> {}
impl<T> RefUnwindSafe for Handle<T> {}

impl<T> Handle<T> {
    fn new(bound: usize) -> Self {
        Handle(Arc::new(UnsafeCell::new(Channel { queue: Vec::new(), bound, senders: 0, is_open: true, is_awaited: false })))
    }
    fn get(&self) -> &mut Channel<T> { unsafe { &mut *self.0.get() } }
    fn add_sender(&self) -> Self {
        self.get().senders += 1;
        Handle(self.0.clone())
    }
    fn remove_sender(&self) {
        self.get().senders -= 1;
        scheduler::notify();
    }
    /// A channel with no capacity takes a message only while the receiver waits for one.
    fn has_room(&self) -> bool {
        let channel = self.get();
        !channel.is_open || channel.queue.len() < channel.bound || (channel.queue.is_empty() && channel.is_awaited)
    }
    fn send(&self, message: T) -> Result<(), SendError<T>> {
        scheduler::wait_until(|| self.has_room());
        if !self.get().is_open { return Err(SendError(message)); }
        self.get().queue.push(message);
        Ok(scheduler::notify())
    }
    fn receive(&self, deadline: Option<Instant>) -> Result<T, RecvTimeoutError> {
        self.get().is_awaited = true;
        scheduler::notify();
        let in_time = scheduler::wait(deadline, || !self.get().queue.is_empty() || self.get().senders == 0);
        self.get().is_awaited = false;
        if !in_time { return Err(RecvTimeoutError::Timeout); }
        if self.get().queue.is_empty() { return Err(RecvTimeoutError::Disconnected); }
        scheduler::notify();
        Ok(self.get().queue.remove(0))
    }
}

pub struct Sender<T>(Handle<T>);
pub struct SyncSender<T>(Handle<T>);
pub struct Receiver<T>(Handle<T>);

pub fn channel<T>() -> (Sender<T>, Receiver<T>) {
    let handle = Handle::new(usize::MAX);
    (Sender(handle.add_sender()), Receiver(handle))
}

pub fn sync_channel<T>(bound: usize) -> (SyncSender<T>, Receiver<T>) {
    let handle = Handle::new(bound);
    (SyncSender(handle.add_sender()), Receiver(handle))
}

impl<T> Sender<T> { pub fn send(&self, t: T) -> Result<(), SendError<T>> { self.0.send(t) } }
impl<T> Clone for Sender<T> { fn clone(&self) -> Self { Sender(self.0.add_sender()) } }
impl<T> Drop for Sender<T> { fn drop(&mut self) { self.0.remove_sender() } }
impl<T> Debug for Sender<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Sender { .. }") } }

impl<T> SyncSender<T> {
    pub fn send(&self, t: T) -> Result<(), SendError<T>> { self.0.send(t) }
    pub fn try_send(&self, t: T) -> Result<(), TrySendError<T>> {
        if self.0.has_room() { return Ok(self.0.send(t)?); }
        scheduler::pause();
        Err(TrySendError::Full(t))
    }
}
impl<T> Clone for SyncSender<T> { fn clone(&self) -> Self { SyncSender(self.0.add_sender()) } }
impl<T> Drop for SyncSender<T> { fn drop(&mut self) { self.0.remove_sender() } }
impl<T> Debug for SyncSender<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("SyncSender { .. }") } }

impl<T> Receiver<T> {
    pub fn recv(&self) -> Result<T, RecvError> { self.0.receive(None).map_err(|_| RecvError) }
    pub fn recv_timeout(&self, timeout: Duration) -> Result<T, RecvTimeoutError> { self.0.receive(Instant::now().checked_add(timeout)) }
    pub fn try_recv(&self) -> Result<T, TryRecvError> {
        self.recv_timeout(Duration::ZERO).map_err(|error| match error {
            RecvTimeoutError::Timeout => TryRecvError::Empty,
            RecvTimeoutError::Disconnected => TryRecvError::Disconnected,
        })
    }
    pub fn iter(&self) -> Iter<'_, T> { Iter { rx: self } }
    pub fn try_iter(&self) -> TryIter<'_, T> { TryIter { rx: self } }
}
impl<T> Drop for Receiver<T> {
    fn drop(&mut self) {
        self.0.get().is_open = false;
        scheduler::notify();
        drop(mem::take(&mut self.0.get().queue));
    }
}
impl<T> !Sync for Receiver<T> {}
impl<T> Debug for Receiver<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Receiver { .. }") } }

#[derive(Debug)]
pub struct Iter<'a, T: 'a> { rx: &'a Receiver<T> }
#[derive(Debug)]
pub struct TryIter<'a, T: 'a> { rx: &'a Receiver<T> }
#[derive(Debug)]
pub struct IntoIter<T> { rx: Receiver<T> }

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.rx.recv().ok() }
}
impl<'a, T> Iterator for TryIter<'a, T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.rx.try_recv().ok() }
}
impl<T> Iterator for IntoIter<T> {
    type Item = T;
    fn next(&mut self) -> Option<T> { self.rx.recv().ok() }
}
impl<'a, T> IntoIterator for &'a Receiver<T> {
    type Item = T;
    type IntoIter = Iter<'a, T>;
    fn into_iter(self) -> Iter<'a, T> { self.iter() }
}
impl<T> IntoIterator for Receiver<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;
    fn into_iter(self) -> IntoIter<T> { IntoIter { rx: self } }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SendError<T>(pub T);
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TrySendError<T> { Full(T), Disconnected(T) }
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecvError;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TryRecvError { Empty, Disconnected }
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecvTimeoutError { Timeout, Disconnected }

impl<T> Debug for SendError<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("SendError { .. }") } }
impl<T> Display for SendError<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad("sending on a closed channel") } }
impl<T> Debug for TrySendError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad(if let Self::Full(_) = self { "Full(..)" } else { "Disconnected(..)" }) }
}
impl<T> Display for TrySendError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(if let Self::Full(_) = self { "sending on a full channel" } else { "sending on a closed channel" })
    }
}
impl Display for RecvError { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad("receiving on a closed channel") } }
impl Display for TryRecvError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(if let Self::Empty = self { "receiving on an empty channel" } else { "receiving on a closed channel" })
    }
}
impl Display for RecvTimeoutError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(if let Self::Timeout = self { "timed out waiting on channel" } else { "channel is empty and sending half is closed" })
    }
}
impl<T> Error for SendError<T> {}
impl<T> Error for TrySendError<T> {}
impl Error for RecvError {}
impl Error for TryRecvError {}
impl Error for RecvTimeoutError {}
impl<T> From<SendError<T>> for TrySendError<T> { fn from(error: SendError<T>) -> Self { TrySendError::Disconnected(error.0) } }
impl From<RecvError> for TryRecvError { fn from(_: RecvError) -> Self { TryRecvError::Disconnected } }
impl From<RecvError> for RecvTimeoutError { fn from(_: RecvError) -> Self { RecvTimeoutError::Disconnected } }
