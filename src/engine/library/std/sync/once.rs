//! Initialisation that happens once: `Once`, `OnceLock` and `LazyLock`.

use crate::cell::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};
use crate::panic::{RefUnwindSafe, UnwindSafe};
use crate::thread::scheduler;

#[derive(Clone, Copy, PartialEq)]
enum Phase { New, Running, Poisoned, Complete }

pub struct Once {
    phase: Cell<Phase>,
}
pub const ONCE_INIT: Once = Once::new();
unsafe impl Sync for Once {}
impl UnwindSafe for Once {}
impl RefUnwindSafe for Once {}

#[derive(Debug)]
pub struct OnceState {
    poisoned: Cell<bool>,
}
impl OnceState { pub fn is_poisoned(&self) -> bool { self.poisoned.get() } }

/// Ends the running phase, by return or by panic.
struct Running<'a>(&'a Once, Phase);
impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.phase.set(self.1);
        scheduler::notify();
    }
}

impl Once {
    pub const fn new() -> Once { Once { phase: Cell::new(Phase::New) } }
    pub fn is_completed(&self) -> bool { self.phase.get() == Phase::Complete }
    pub fn call_once<F: FnOnce()>(&self, f: F) {
        self.call_once_force(|state| if state.is_poisoned() { panic!("Once instance has previously been poisoned") } else { f() })
    }
    pub fn call_once_force<F: FnOnce(&OnceState)>(&self, f: F) {
        scheduler::wait_until(|| self.phase.get() != Phase::Running);
        if self.is_completed() { return; }
        let poisoned = Cell::new(self.phase.replace(Phase::Running) == Phase::Poisoned);
        let mut running = Running(self, Phase::Poisoned);
        f(&OnceState { poisoned });
        running.1 = Phase::Complete;
    }
    pub fn wait(&self) {
        scheduler::wait_until(|| matches!(self.phase.get(), Phase::Complete | Phase::Poisoned));
        self.call_once(|| ());
    }
    pub fn wait_force(&self) { scheduler::wait_until(|| self.is_completed()) }
}
impl Debug for Once { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("Once { .. }") } }

pub struct OnceLock<T> {
    once: Once,
    value: UnsafeCell<Option<T>>,
}

impl<T> OnceLock<T> {
    pub const fn new() -> OnceLock<T> { OnceLock { once: Once::new(), value: UnsafeCell::new(None) } }
    pub fn get(&self) -> Option<&T> { unsafe { &*self.value.get() }.as_ref() }
    pub fn get_mut(&mut self) -> Option<&mut T> { self.value.get_mut().as_mut() }
    pub fn wait(&self) -> &T {
        self.once.wait_force();
        self.get().unwrap()
    }
    pub fn set(&self, value: T) -> Result<(), T> {
        let mut offered = Some(value);
        self.get_or_init(|| offered.take().unwrap());
        offered.map_or(Ok(()), Err)
    }
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T {
        self.once.call_once_force(|_| unsafe { *self.value.get() = Some(f()) });
        self.get().unwrap()
    }
    pub fn into_inner(mut self) -> Option<T> { self.take() }
    pub fn take(&mut self) -> Option<T> {
        self.once = Once::new();
        self.value.get_mut().take()
    }
}

fn show<T: Debug>(name: &str, value: Option<&T>, f: &mut Formatter<'_>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
    }
}

impl<T: Debug> Debug for OnceLock<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { show("OnceLock", self.get(), f) } }
impl<T> Default for OnceLock<T> { fn default() -> Self { OnceLock::new() } }
impl<T: Clone> Clone for OnceLock<T> { fn clone(&self) -> Self { self.get().cloned().map_or_else(Self::new, Self::from) } }
impl<T> From<T> for OnceLock<T> {
    fn from(value: T) -> Self { OnceLock { once: Once { phase: Cell::new(Phase::Complete) }, value: UnsafeCell::new(Some(value)) } }
}
impl<T: PartialEq> PartialEq for OnceLock<T> { fn eq(&self, other: &Self) -> bool { self.get() == other.get() } }
impl<T: Eq> Eq for OnceLock<T> {}
unsafe impl<#[may_dangle] T> Drop for OnceLock<T> { fn drop(&mut self) {} }
unsafe impl<T: Send + Sync> Sync for OnceLock<T> {}
impl<T: RefUnwindSafe + UnwindSafe> RefUnwindSafe for OnceLock<T> {}

pub struct LazyLock<T, F = fn() -> T> {
    value: OnceLock<T>,
    init: Cell<Option<F>>,
}

impl<T, F: FnOnce() -> T> LazyLock<T, F> {
    pub const fn new(f: F) -> LazyLock<T, F> { LazyLock { value: OnceLock::new(), init: Cell::new(Some(f)) } }
    pub fn force(this: &LazyLock<T, F>) -> &T {
        this.value.get_or_init(|| this.init.take().expect("LazyLock instance has previously been poisoned")())
    }
    pub fn force_mut(this: &mut LazyLock<T, F>) -> &mut T {
        LazyLock::force(this);
        this.value.get_mut().unwrap()
    }
}
impl<T, F> LazyLock<T, F> {
    pub fn get(this: &LazyLock<T, F>) -> Option<&T> { this.value.get() }
    pub fn get_mut(this: &mut LazyLock<T, F>) -> Option<&mut T> { this.value.get_mut() }
}
impl<T, F: FnOnce() -> T> Deref for LazyLock<T, F> {
    type Target = T;
    fn deref(&self) -> &T { LazyLock::force(self) }
}
impl<T, F: FnOnce() -> T> DerefMut for LazyLock<T, F> { fn deref_mut(&mut self) -> &mut T { LazyLock::force_mut(self) } }
impl<T: Default> Default for LazyLock<T> { fn default() -> Self { LazyLock::new(T::default) } }
impl<T: Debug, F> Debug for LazyLock<T, F> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { show("LazyLock", self.value.get(), f) } }
impl<T, F> Drop for LazyLock<T, F> { fn drop(&mut self) {} }
unsafe impl<T: Send + Sync, F: Send> Sync for LazyLock<T, F> {}
impl<T: RefUnwindSafe + UnwindSafe, F: UnwindSafe> RefUnwindSafe for LazyLock<T, F> {}
