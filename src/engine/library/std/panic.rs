//! Starting and catching panics, the hook, and unwind safety.

use crate::any::Any;
use crate::cell::UnsafeCell;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::future::Future;
use crate::ops::{Deref, DerefMut};
use crate::pin::Pin;
use crate::ptr::NonNull;
use crate::task::{Context, Poll};
use crate::{intrinsics, thread};

pub auto trait UnwindSafe {}
pub auto trait RefUnwindSafe {}

impl<T: ?Sized> !UnwindSafe for &mut T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for &T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *const T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for *mut T {}
impl<T: RefUnwindSafe + ?Sized> UnwindSafe for NonNull<T> {}
impl<T: ?Sized> !RefUnwindSafe for UnsafeCell<T> {}

pub struct AssertUnwindSafe<T>(pub T);

impl<T> UnwindSafe for AssertUnwindSafe<T> {}
impl<T> RefUnwindSafe for AssertUnwindSafe<T> {}
impl<T> Deref for AssertUnwindSafe<T> {
    type Target = T;
    fn deref(&self) -> &T { &self.0 }
}
impl<T> DerefMut for AssertUnwindSafe<T> { fn deref_mut(&mut self) -> &mut T { &mut self.0 } }
impl<R, F: FnOnce() -> R> FnOnce<()> for AssertUnwindSafe<F> {
    type Output = R;
    fn call_once(self, _args: ()) -> R { (self.0)() }
}
impl<F: Future> Future for AssertUnwindSafe<F> {
    type Output = F::Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<F::Output> {
        F::poll(unsafe { self.map_unchecked_mut(|this| &mut this.0) }, cx)
    }
}
impl<T: Default> Default for AssertUnwindSafe<T> { fn default() -> Self { AssertUnwindSafe(T::default()) } }
impl<T: Debug> Debug for AssertUnwindSafe<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("AssertUnwindSafe").field(&self.0).finish() }
}

pub fn catch_unwind<F: FnOnce() -> R + UnwindSafe, R>(f: F) -> thread::Result<R> { intrinsics::catch_unwind(f) }
pub fn resume_unwind(payload: Box<dyn Any + Send>) -> ! { intrinsics::start_panic(payload) }
pub fn panic_any<M: 'static + Any + Send>(msg: M) -> ! { begin_panic(Box::new(msg)) }

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Sync + Send + 'static>;
static mut HOOK: Option<Hook> = None;

pub fn set_hook(hook: Hook) { unsafe { HOOK = Some(hook) } }
pub fn take_hook() -> Hook { unsafe { HOOK.take() }.unwrap_or_else(|| Box::new(print_panic)) }

fn print_panic(info: &PanicHookInfo<'_>) {
    let message = info.payload_as_str().unwrap_or("Box<dyn Any>");
    eprintln!("\nthread '{}' panicked at {}:\n{}", thread::current().name().unwrap_or("<unnamed>"), info.location, message);
}

pub(crate) fn begin_panic(payload: Box<dyn Any + Send>) -> ! {
    let info = PanicHookInfo { payload: &*payload, location: Location::caller() };
    match unsafe { &HOOK } {
        Some(hook) => hook(&info),
        None => print_panic(&info),
    }
    intrinsics::start_panic(payload)
}

#[derive(Debug)]
pub struct PanicHookInfo<'a> {
    payload: &'a (dyn Any + Send),
    location: &'a Location<'a>,
}
pub type PanicInfo<'a> = PanicHookInfo<'a>;

impl<'a> PanicHookInfo<'a> {
    pub fn payload(&self) -> &(dyn Any + Send) { self.payload }
    pub fn payload_as_str(&self) -> Option<&str> {
        match self.payload.downcast_ref::<&str>() {
            Some(text) => Some(*text),
            None => self.payload.downcast_ref::<String>().map(String::as_str),
        }
    }
    pub fn location(&self) -> Option<&Location<'_>> { Some(self.location) }
}
impl Display for PanicHookInfo<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "panicked at {}", self.location)?;
        self.payload_as_str().map_or(Ok(()), |message| write!(f, ":\n{}", message))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location<'a> {
    file: &'a str,
    line: u32,
    column: u32,
}

impl<'a> Location<'a> {
    pub const fn caller() -> &'static Location<'static> { intrinsics::caller_location() }
    pub const fn file(&self) -> &'a str { self.file }
    pub const fn line(&self) -> u32 { self.line }
    pub const fn column(&self) -> u32 { self.column }
}
impl Display for Location<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "{}:{}:{}", self.file, self.line, self.column) }
}
