//! Polling and waking.

use self::Poll::{Pending, Ready};
use crate::convert::Infallible;
use crate::marker::PhantomData;
use crate::mem::ManuallyDrop;
use crate::ops::{ControlFlow, FromResidual, Try};
use crate::ptr;
pub use crate::sync::wake::Wake;

macro_rules! ready {
    ($poll:expr) => {
        match $poll {
            $crate::task::Poll::Ready(value) => value,
            $crate::task::Poll::Pending => {
                return $crate::task::Poll::Pending;
            }
        }
    };
}
pub use ready;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Poll<T> { Ready(T), Pending }

impl<T> Poll<T> {
    pub fn map<U, F: FnOnce(T) -> U>(self, f: F) -> Poll<U> { match self { Ready(value) => Ready(f(value)), Pending => Pending } }
    pub const fn is_ready(&self) -> bool { matches!(*self, Ready(_)) }
    pub const fn is_pending(&self) -> bool { !self.is_ready() }
}
impl<T, E> Poll<Result<T, E>> {
    pub fn map_ok<U, F: FnOnce(T) -> U>(self, f: F) -> Poll<Result<U, E>> { self.map(|result| result.map(f)) }
    pub fn map_err<U, F: FnOnce(E) -> U>(self, f: F) -> Poll<Result<T, U>> { self.map(|result| result.map_err(f)) }
}
impl<T, E> Poll<Option<Result<T, E>>> {
    pub fn map_ok<U, F: FnOnce(T) -> U>(self, f: F) -> Poll<Option<Result<U, E>>> { self.map(|item| Some(item?.map(f))) }
    pub fn map_err<U, F: FnOnce(E) -> U>(self, f: F) -> Poll<Option<Result<T, U>>> { self.map(|item| Some(item?.map_err(f))) }
}
impl<T> From<T> for Poll<T> { fn from(value: T) -> Self { Ready(value) } }

impl<T, E> Try for Poll<Result<T, E>> {
    type Output = Poll<T>;
    type Residual = Result<Infallible, E>;
    fn from_output(output: Poll<T>) -> Self { output.map(Ok) }
    fn branch(self) -> ControlFlow<Result<Infallible, E>, Poll<T>> { match self { Ready(result) => result.map(Ready).branch(), Pending => ControlFlow::Continue(Pending) } }
    fn from_break(residual: Result<Infallible, E>) -> Self { Ready(Try::from_break(residual)) }
}
impl<T, E> Try for Poll<Option<Result<T, E>>> {
    type Output = Poll<Option<T>>;
    type Residual = Result<Infallible, E>;
    fn from_output(output: Poll<Option<T>>) -> Self { output.map(|item| item.map(Ok)) }
    fn branch(self) -> ControlFlow<Result<Infallible, E>, Poll<Option<T>>> { self.map(Option::transpose).branch() }
    fn from_break(residual: Result<Infallible, E>) -> Self { Ready(Some(Try::from_break(residual))) }
}
impl<T, E, F: From<E>> FromResidual<Result<Infallible, E>> for Poll<Result<T, F>> {
    fn from_residual(residual: Result<Infallible, E>) -> Self { Ready(FromResidual::from_residual(residual)) }
}
impl<T, E, F: From<E>> FromResidual<Result<Infallible, E>> for Poll<Option<Result<T, F>>> {
    fn from_residual(residual: Result<Infallible, E>) -> Self { Ready(Some(FromResidual::from_residual(residual))) }
}

pub struct Context<'a> { waker: &'a Waker, invariant_and_local: PhantomData<*mut &'a ()> }

impl<'a> Context<'a> {
    pub const fn from_waker(waker: &'a Waker) -> Self { Context { waker, invariant_and_local: PhantomData } }
    pub const fn waker(&self) -> &'a Waker { self.waker }
}
debug_struct! { [] Context['_] { waker } }

#[derive(Debug, PartialEq)]
pub struct RawWaker { data: *const (), vtable: &'static RawWakerVTable }
impl RawWaker { #[rustc_promotable] pub const fn new(data: *const (), vtable: &'static RawWakerVTable) -> RawWaker { RawWaker { data, vtable } } }

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RawWakerVTable { clone: unsafe fn(*const ()) -> RawWaker, wake: unsafe fn(*const ()), wake_by_ref: unsafe fn(*const ()), drop: unsafe fn(*const ()) }
impl RawWakerVTable {
    #[rustc_promotable] pub const fn new(clone: unsafe fn(*const ()) -> RawWaker, wake: unsafe fn(*const ()), wake_by_ref: unsafe fn(*const ()), drop: unsafe fn(*const ())) -> Self { RawWakerVTable { clone, wake, wake_by_ref, drop } }
}

#[derive(Debug)]
pub struct Waker { raw: RawWaker }

static NOOP_VTABLE: RawWakerVTable = RawWakerVTable::new(|data| RawWaker::new(data, &NOOP_VTABLE), |_| {}, |_| {}, |_| {});
static NOOP: Waker = Waker { raw: RawWaker::new(ptr::null(), &NOOP_VTABLE) };

impl Waker {
    pub const unsafe fn new(data: *const (), vtable: &'static RawWakerVTable) -> Self { Waker { raw: RawWaker { data, vtable } } }
    pub const unsafe fn from_raw(waker: RawWaker) -> Waker { Waker { raw: waker } }
    pub const fn noop() -> &'static Waker { &NOOP }
    pub fn wake(self) {
        let this = ManuallyDrop::new(self);
        unsafe { (this.raw.vtable.wake)(this.raw.data) }
    }
    pub fn wake_by_ref(&self) { unsafe { (self.raw.vtable.wake_by_ref)(self.raw.data) } }
    pub fn will_wake(&self, other: &Waker) -> bool { self.raw == other.raw }
    pub fn data(&self) -> *const () { self.raw.data }
    pub fn vtable(&self) -> &'static RawWakerVTable { self.raw.vtable }
}
unsafe impl Send for Waker {}
unsafe impl Sync for Waker {}
impl Unpin for Waker {}
impl Clone for Waker { fn clone(&self) -> Self { Waker { raw: unsafe { (self.raw.vtable.clone)(self.raw.data) } } } }
impl Drop for Waker { fn drop(&mut self) { unsafe { (self.raw.vtable.drop)(self.raw.data) } } }
