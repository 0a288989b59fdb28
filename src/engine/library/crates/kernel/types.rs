use pin_init::{PinInit, Wrapper, Zeroable, cast_pin_init, pin_init_from_closure};
use std::cell::UnsafeCell;
use std::convert::Infallible;
use std::marker::{PhantomData, PhantomPinned};
use std::mem::MaybeUninit;

/// A value that C code owns: it may be uninitialised, may change behind `&`, and is never dropped.
#[repr(transparent)]
pub struct Opaque<T> {
    value: UnsafeCell<MaybeUninit<T>>,
    _pin: PhantomPinned,
}

impl<T> Opaque<T> {
    pub const fn new(value: T) -> Self { Opaque { value: UnsafeCell::new(MaybeUninit::new(value)), _pin: PhantomPinned } }
    pub const fn uninit() -> Self { Opaque { value: UnsafeCell::new(MaybeUninit::uninit()), _pin: PhantomPinned } }
    pub const fn zeroed() -> Self { Opaque { value: UnsafeCell::new(MaybeUninit::zeroed()), _pin: PhantomPinned } }
    pub const fn get(&self) -> *mut T { self.value.get() as *mut T }
    pub const fn cast_into(this: *const Self) -> *mut T { this as *mut T }
    pub const fn raw_get(this: *const Self) -> *mut T { this as *mut T }
    pub const fn cast_from(this: *const T) -> *const Self { this as *const Self }
    pub fn ffi_init(init: impl FnOnce(*mut T)) -> impl PinInit<Self> { Self::try_ffi_init::<Infallible>(move |slot| Ok(init(slot))) }
    pub fn try_ffi_init<E>(init: impl FnOnce(*mut T) -> Result<(), E>) -> impl PinInit<Self, E> {
        unsafe { pin_init_from_closure::<Self, E>(move |slot| { slot.write(Self::uninit()); init(Self::cast_into(slot)) }) }
    }
}
unsafe impl<T> Zeroable for Opaque<T> {}
impl<T> Wrapper<T> for Opaque<T> {
    fn pin_init<E>(value_init: impl PinInit<T, E>) -> impl PinInit<Self, E> { unsafe { cast_pin_init::<T, Self, E>(value_init) } }
}

pub type NotThreadSafe = PhantomData<*mut ()>;
pub const NotThreadSafe: NotThreadSafe = PhantomData;
