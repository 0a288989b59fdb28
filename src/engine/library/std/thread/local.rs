//! Thread-local values.

use crate::any::Any;
use crate::cell::{Cell, RefCell};
use crate::fmt::{self, Debug, Display, Formatter};
use crate::intrinsics;
use crate::marker::PhantomData;

/// A key is known by the address of its initialiser.
pub struct LocalKey<T: 'static> {
    init: fn() -> T,
    invariant: PhantomData<fn(T)>,
}

struct Slot {
    thread: usize,
    key: usize,
    /// `None` once the destructor has started.
    value: Option<Box<dyn Any>>,
}

static mut SLOTS: Vec<Slot> = Vec::new();
fn slots() -> &'static mut Vec<Slot> { unsafe { &mut SLOTS } }

/// Drops the current thread's values, the latest first.
pub(crate) fn drop_locals() {
    let thread = intrinsics::current_thread();
    while let Some(value) = slots().iter_mut().rev().filter(|slot| slot.thread == thread).find_map(|slot| slot.value.take()) {
        drop(value);
    }
}

fn slot_of<T>(key: &LocalKey<T>, init: impl FnOnce() -> T) -> Result<&T, AccessError> {
    let (thread, key) = (intrinsics::current_thread(), intrinsics::function_address(key.init));
    let index = slots().iter().position(|slot| slot.thread == thread && slot.key == key).unwrap_or_else(|| {
        let value: Box<dyn Any> = Box::new(init());
        slots().push(Slot { thread, key, value: Some(value) });
        slots().len() - 1
    });
    slots()[index].value.as_ref().and_then(|value| value.downcast_ref()).ok_or(AccessError)
}

/// Stores a value without running the initialiser. Hands it back, with the slot, if there is one already.
fn set_first<T>(key: &LocalKey<T>, value: T) -> Option<(&T, T)> {
    let mut offered = Some(value);
    let slot = slot_of(key, || offered.take().unwrap()).expect(DESTROYED);
    Some((slot, offered?))
}

const DESTROYED: &str = "cannot access a Thread Local Storage value during or after destruction";

impl<T: 'static> LocalKey<T> {
    #[unstable]
    pub const fn new(init: fn() -> T) -> LocalKey<T> { LocalKey { init, invariant: PhantomData } }
    pub fn with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R { self.try_with(f).expect(DESTROYED) }
    pub fn try_with<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> Result<R, AccessError> { Ok(f(slot_of(self, self.init)?)) }
}

impl<T: 'static> LocalKey<Cell<T>> {
    pub fn get(&'static self) -> T where T: Copy { self.with(Cell::get) }
    pub fn set(&'static self, value: T) { if let Some((cell, new)) = set_first(self, Cell::new(value)) { cell.swap(&new) } }
    pub fn take(&'static self) -> T where T: Default { self.with(Cell::take) }
    pub fn replace(&'static self, value: T) -> T { self.with(|cell| cell.replace(value)) }
}

impl<T: 'static> LocalKey<RefCell<T>> {
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&'static self, f: F) -> R { self.with(|cell| f(&cell.borrow())) }
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&'static self, f: F) -> R { self.with(|cell| f(&mut cell.borrow_mut())) }
    pub fn set(&'static self, value: T) { if let Some((cell, new)) = set_first(self, RefCell::new(value)) { cell.swap(&new) } }
    pub fn take(&'static self) -> T where T: Default { self.with(RefCell::take) }
    pub fn replace(&'static self, value: T) -> T { self.with(|cell| cell.replace(value)) }
}

impl<T: 'static> Debug for LocalKey<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("LocalKey { .. }") } }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AccessError;
impl Display for AccessError { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad("already destroyed") } }
impl crate::error::Error for AccessError {}
