//! Threads, scoped and not.

pub(crate) mod local;
#[unstable]
pub mod scheduler;

pub use self::local::{AccessError, LocalKey};

use crate::any::Any;
use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;
use crate::num::NonZero;
use crate::panic::{RefUnwindSafe, resume_unwind};
use crate::sync::Arc;
use crate::time::{Duration, Instant};
use crate::{intrinsics, io};

pub type Result<T> = crate::result::Result<T, Box<dyn Any + Send + 'static>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ThreadId(usize);

#[derive(Clone)]
pub struct Thread(usize);

struct Record {
    number: usize,
    name: Option<String>,
    is_unparked: bool,
}

static mut RECORDS: Vec<Record> = Vec::new();

fn record(number: usize) -> &'static mut Record {
    let records = unsafe { &mut RECORDS };
    match records.iter().position(|record| record.number == number) {
        Some(index) => &mut records[index],
        None => records.push_mut(Record { number, name: None, is_unparked: false }),
    }
}

impl Thread {
    pub fn id(&self) -> ThreadId { ThreadId(self.0 + 1) }
    pub fn name(&self) -> Option<&str> { if self.0 == 0 { Some("main") } else { record(self.0).name.as_deref() } }
    pub fn unpark(&self) {
        record(self.0).is_unparked = true;
        scheduler::notify();
    }
}
impl Debug for Thread {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Thread").field("id", &self.id()).field("name", &self.name()).finish_non_exhaustive()
    }
}

pub fn current() -> Thread { Thread(intrinsics::current_thread()) }
pub fn panicking() -> bool { intrinsics::panicking() }
pub fn yield_now() { scheduler::pause() }
pub fn sleep(dur: Duration) { scheduler::wait(Instant::now().checked_add(dur), || false); }
pub fn sleep_ms(ms: u32) { sleep(Duration::from_millis(ms as u64)) }
pub fn park() { park_timeout(Duration::MAX) }
pub fn park_timeout(dur: Duration) {
    let thread = intrinsics::current_thread();
    scheduler::wait(Instant::now().checked_add(dur), || record(thread).is_unparked);
    record(thread).is_unparked = false;
}
pub fn available_parallelism() -> io::Result<NonZero<usize>> { Ok(NonZero::new(1).unwrap()) }

/// What a scope knows of its threads.
struct Tally {
    running: Cell<usize>,
    has_unseen_panic: Cell<bool>,
}
unsafe impl Sync for Tally {}
impl RefUnwindSafe for Tally {}

/// Where a thread leaves its result. The scope lasts until the last owner has dropped it.
struct Outcome<'scope, T> {
    result: UnsafeCell<Option<Result<T>>>,
    scope: Option<&'scope Tally>,
}
unsafe impl<T: Send> Sync for Outcome<'_, T> {}

impl<T> Drop for Outcome<'_, T> {
    fn drop(&mut self) {
        let panicked = matches!(self.result.get_mut().take(), Some(Err(_)));
        let Some(tally) = self.scope else { return };
        if panicked { tally.has_unseen_panic.set(true) }
        tally.running.set(tally.running.get() - 1);
    }
}

pub struct ScopedJoinHandle<'scope, T> {
    thread: Thread,
    outcome: Arc<Outcome<'scope, T>>,
}

fn start<'scope, T>(name: Option<String>, scope: Option<&'scope Tally>, body: impl FnOnce() -> T) -> ScopedJoinHandle<'scope, T> {
    if let Some(tally) = scope { tally.running.set(tally.running.get() + 1) }
    let outcome = Arc::new(Outcome { result: UnsafeCell::new(None), scope });
    let theirs = outcome.clone();
    scheduler::start_running();
    let number = intrinsics::spawn_thread(move || {
        unsafe { *theirs.result.get() = Some(intrinsics::catch_unwind(body)) }
        local::drop_locals();
        drop(theirs);
        scheduler::notify();
        scheduler::stop_running();
    });
    record(number).name = name;
    ScopedJoinHandle { thread: Thread(number), outcome }
}

impl<'scope, T> ScopedJoinHandle<'scope, T> {
    pub fn thread(&self) -> &Thread { &self.thread }
    pub fn is_finished(&self) -> bool {
        scheduler::pause();
        Arc::strong_count(&self.outcome) == 1
    }
    pub fn join(self) -> Result<T> {
        scheduler::wait_until(|| Arc::strong_count(&self.outcome) == 1);
        unsafe { &mut *self.outcome.result.get() }.take().unwrap()
    }
}
impl<'scope, T> Debug for ScopedJoinHandle<'scope, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("ScopedJoinHandle { .. }") }
}

pub struct JoinHandle<T>(ScopedJoinHandle<'static, T>);
unsafe impl<T> Send for JoinHandle<T> {}
unsafe impl<T> Sync for JoinHandle<T> {}

impl<T> JoinHandle<T> {
    pub fn thread(&self) -> &Thread { self.0.thread() }
    pub fn is_finished(&self) -> bool { self.0.is_finished() }
    pub fn join(self) -> Result<T> { self.0.join() }
}
impl<T> Debug for JoinHandle<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("JoinHandle { .. }") } }

pub fn spawn<F, T>(f: F) -> JoinHandle<T> where F: FnOnce() -> T, F: Send + 'static, T: Send + 'static { JoinHandle(start(None, None, f)) }

pub struct Scope<'scope, 'env: 'scope> {
    tally: Tally,
    scope: PhantomData<&'scope mut &'scope ()>,
    env: PhantomData<&'env mut &'env ()>,
}

impl<'scope, 'env> Scope<'scope, 'env> {
    pub fn spawn<F, T>(&'scope self, f: F) -> ScopedJoinHandle<'scope, T> where F: FnOnce() -> T + Send + 'scope, T: Send + 'scope {
        start(None, Some(&self.tally), f)
    }
}
impl Debug for Scope<'_, '_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Scope { .. }") } }

pub fn scope<'env, F, T>(f: F) -> T where F: for<'scope> FnOnce(&'scope Scope<'scope, 'env>) -> T {
    let tally = Tally { running: Cell::new(0), has_unseen_panic: Cell::new(false) };
    let scope = Scope { tally, scope: PhantomData, env: PhantomData };
    let result = intrinsics::catch_unwind(|| f(&scope));
    scheduler::wait_until(|| scope.tally.running.get() == 0);
    match result {
        Err(payload) => resume_unwind(payload),
        Ok(_) if scope.tally.has_unseen_panic.get() => panic!("a scoped thread panicked"),
        Ok(value) => value,
    }
}

#[derive(Debug)]
pub struct Builder {
    name: Option<String>,
}

impl Builder {
    pub fn new() -> Builder { Builder { name: None } }
    pub fn name(self, name: String) -> Builder { Builder { name: Some(name) } }
    pub fn stack_size(self, _size: usize) -> Builder { self }
    pub fn spawn<F, T>(self, f: F) -> io::Result<JoinHandle<T>> where F: FnOnce() -> T, F: Send + 'static, T: Send + 'static {
        Ok(JoinHandle(start(self.name, None, f)))
    }
    pub unsafe fn spawn_unchecked<F: FnOnce() -> T + Send, T: Send>(self, f: F) -> io::Result<JoinHandle<T>> { Ok(JoinHandle(start(self.name, None, f))) }
    pub fn spawn_scoped<'scope, 'env, F, T>(self, scope: &'scope Scope<'scope, 'env>, f: F) -> io::Result<ScopedJoinHandle<'scope, T>>
    where F: FnOnce() -> T + Send + 'scope, T: Send + 'scope {
        Ok(start(self.name, Some(&scope.tally), f))
    }
}
