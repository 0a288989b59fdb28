//! A model of owned-pin 1.3.3: a pointer that owns a value in borrowed stack memory.

mod forward;

pub use pin_init::{init, pin_init};
pub use std::marker::PhantomData;
pub use std::mem::{ManuallyDrop, MaybeUninit};
pub use std::pin::Pin;

use pin_init::{Init, PinInit};
use std::any::Any;
use std::marker::Unsize;
use std::mem;
use std::ops::{CoerceUnsized, Deref, DerefMut};
use std::rc::Rc;
use std::sync::Arc;

/// The storage is a `ManuallyDrop`, so only this handle can drop the value. Forgetting it is what breaks a pin.
pub struct OnStack<'a, T: ?Sized> { value: &'a mut T }
pub type OPin<'a, T> = Pin<OnStack<'a, T>>;

#[macro_export]
macro_rules! on_stack {
    ($value:expr) => {{
        super let mut storage = $crate::ManuallyDrop::new($value);
        unsafe { $crate::OnStack::new_unchecked(&mut storage) }
    }};
}
#[macro_export]
macro_rules! opin {
    ($value:expr) => {{
        super let mut storage = $crate::ManuallyDrop::new($value);
        $crate::OnStack::into_pin(unsafe { $crate::OnStack::new_unchecked(&mut storage) })
    }};
}
#[macro_export]
macro_rules! uninit_on_stack {
    ($($content:ty)?) => { $crate::on_stack!($crate::MaybeUninit$(::<$content>)?::uninit()) };
}
#[macro_export]
macro_rules! opin_uninit {
    ($($content:ty)?) => { $crate::opin!($crate::MaybeUninit$(::<$content>)?::uninit()) };
}

#[macro_export]
macro_rules! try_init_on_stack {
    (let $name:tt $(: $content:ty)? = $($fields:tt)*) => {
        let empty = $crate::uninit_on_stack!($($content)?);
        let $name = $crate::OnStack::init(empty, $crate::init!($($fields)*));
    };
}
#[macro_export]
macro_rules! init_on_stack {
    (let $name:tt $(: $content:ty)? = $($fields:tt)*) => {
        let empty = $crate::uninit_on_stack!($($content)?);
        let $name = $crate::OnStack::init(empty, $crate::init!($($fields)*)).unwrap();
    };
}
#[macro_export]
macro_rules! try_opin_init {
    (let $name:tt $(: $content:ty)? = $($fields:tt)*) => {
        let empty = $crate::opin_uninit!($($content)?);
        let $name = $crate::OnStack::pin_init(empty, $crate::pin_init!($($fields)*));
    };
}
#[macro_export]
macro_rules! opin_init {
    (let $name:tt $(: $content:ty)? = $($fields:tt)*) => {
        let empty = $crate::opin_uninit!($($content)?);
        let $name = $crate::OnStack::pin_init(empty, $crate::pin_init!($($fields)*)).unwrap();
    };
}

impl<'a, T: ?Sized> OnStack<'a, T> {
    pub unsafe fn new_unchecked(inner: &'a mut ManuallyDrop<T>) -> Self { OnStack { value: &mut **inner } }
    pub unsafe fn from_raw(pointer: *mut T) -> Self { OnStack { value: &mut *pointer } }
    pub fn into_raw(pointer: Self) -> *mut T {
        let raw = &raw mut *pointer.value;
        mem::forget(pointer);
        raw
    }
    pub fn leak(pointer: Self) -> &'a mut T { unsafe { &mut *OnStack::into_raw(pointer) } }
    pub fn into_pin(pointer: Self) -> OPin<'a, T> { unsafe { Pin::new_unchecked(pointer) } }
}

impl<'a, T> OnStack<'a, MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> OnStack<'a, T> { OnStack::from_raw(OnStack::leak(self).as_mut_ptr()) }
    pub fn write(pointer: Self, value: T) -> OnStack<'a, T> { OnStack { value: OnStack::leak(pointer).write(value) } }
    pub fn init<E>(pointer: Self, init: impl Init<T, E>) -> Result<OnStack<'a, T>, E> {
        let slot = OnStack::leak(pointer).as_mut_ptr();
        unsafe { init.__init(slot).map(|()| OnStack::from_raw(slot)) }
    }
    pub fn pin_init<E>(pointer: Pin<Self>, init: impl PinInit<T, E>) -> Result<OPin<'a, T>, E> {
        let slot = OnStack::leak(unsafe { Pin::into_inner_unchecked(pointer) }).as_mut_ptr();
        unsafe { init.__pinned_init(slot).map(|()| OnStack::into_pin(OnStack::from_raw(slot))) }
    }
}

impl<'a> OnStack<'a, dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<OnStack<'a, T>, Self> { if self.is::<T>() { Ok(unsafe { self.downcast_unchecked() }) } else { Err(self) } }
    pub unsafe fn downcast_unchecked<T: Any>(self) -> OnStack<'a, T> { OnStack::from_raw(OnStack::into_raw(self) as *mut T) }
}

impl<T: ?Sized> Drop for OnStack<'_, T> { fn drop(&mut self) { unsafe { std::ptr::drop_in_place(&raw mut *self.value) } } }
impl<T: ?Sized> Deref for OnStack<'_, T> { type Target = T; fn deref(&self) -> &T { self.value } }
impl<T: ?Sized> DerefMut for OnStack<'_, T> { fn deref_mut(&mut self) -> &mut T { self.value } }
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<OnStack<'a, U>> for OnStack<'a, T> {}
impl<T: ?Sized> Unpin for OnStack<'_, T> {}
impl<T: ?Sized + std::panic::UnwindSafe> std::panic::UnwindSafe for OnStack<'_, T> {}
impl<'a, T: ?Sized> From<OnStack<'a, T>> for OPin<'a, T> { fn from(pointer: OnStack<'a, T>) -> Self { OnStack::into_pin(pointer) } }

#[diagnostic::on_unimplemented(note = "only a pointer that owns its value can give it up: `OnStack`, `Box`, `Rc` or `Arc`")]
pub trait IntoInner: Unpin + Deref {
    fn into_inner(self) -> Self::Target;
    fn try_unwrap(this: Self) -> Result<Self::Target, Self> where Self::Target: Sized, Self: Sized { Ok(this.into_inner()) }
}
impl<T> IntoInner for OnStack<'_, T> { fn into_inner(self) -> T { unsafe { OnStack::into_raw(self).read() } } }
impl<T> IntoInner for Box<T> { fn into_inner(self) -> T { *self } }
impl<T> IntoInner for Rc<T> {
    fn into_inner(self) -> T { Rc::into_inner(self).unwrap() }
    fn try_unwrap(this: Self) -> Result<T, Self> { Rc::try_unwrap(this) }
}
impl<T> IntoInner for Arc<T> {
    fn into_inner(self) -> T { Arc::into_inner(self).unwrap() }
    fn try_unwrap(this: Self) -> Result<T, Self> { Arc::try_unwrap(this) }
}

pub fn unpin<P: IntoInner>(pinned: Pin<P>) -> P::Target where P::Target: Unpin + Sized { P::into_inner(Pin::into_inner(pinned)) }
pub fn try_unpin<P: IntoInner>(pinned: Pin<P>) -> Result<P::Target, Pin<P>> where P::Target: Unpin + Sized {
    match P::try_unwrap(Pin::into_inner(pinned)) {
        Ok(value) => Ok(value),
        Err(shared) => Err(Pin::new(shared)),
    }
}
