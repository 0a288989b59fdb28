//! Memory that a value can be built in.

use crate::init::structural::{fill, fill_pinned};
use crate::init::{IntoInit, IntoInitPin};
use crate::owned::Own;
use crate::pin::{DropSlot, POwn};
use crate::uninit::Uninit;
use std::mem::{self, MaybeUninit};
use std::ops::Deref;
use std::pin::Pin;
use std::ptr;
use std::rc::Rc;
use std::sync::Arc;

#[diagnostic::on_unimplemented(message = "`{Self}` is not a place for type `{T}`")]
pub unsafe trait Place<T: ?Sized>: Sized {
    type Init;
    fn as_mut_ptr(&mut self) -> *mut T;
    unsafe fn assume_init(self) -> Self::Init;
    fn from_init(init: Self::Init) -> Self;

    fn write<'b, M, I: IntoInit<T, M>>(&'b mut self, init: I) -> Own<'b, T> { Uninit::from_mut(self).write(init) }
    fn write_pin<'a, 'b, M, I: IntoInitPin<T, M>>(&'a mut self, init: I, slot: DropSlot<'a, 'b, T>) -> POwn<'b, T> { Uninit::from_mut(self).write_pin(init, slot) }

    fn try_init<M, I: IntoInit<T, M, Error = E>, E>(mut self, init: I) -> Result<Self::Init, (E, Self)> {
        match unsafe { fill(self.as_mut_ptr(), init) } {
            Ok(filled) => mem::forget(filled),
            Err(error) => return Err((error, self)),
        }
        Ok(unsafe { self.assume_init() })
    }
    fn try_init_pin<M, I: IntoInitPin<T, M, Error = E>, E>(mut self, init: I) -> Result<Pin<Self::Init>, (E, Self)> where Self::Init: Deref {
        match unsafe { fill_pinned(self.as_mut_ptr(), init) } {
            Ok(filled) => mem::forget(filled),
            Err(error) => return Err((error, self)),
        }
        Ok(unsafe { Pin::new_unchecked(self.assume_init()) })
    }
    fn init<M, I: IntoInit<T, M>>(self, init: I) -> Self::Init { error_only(self.try_init(init)).unwrap() }
    fn init_pin<M, I: IntoInitPin<T, M>>(self, init: I) -> Pin<Self::Init> where Self::Init: Deref { error_only(self.try_init_pin(init)).unwrap() }
}

fn error_only<T, E, P>(result: Result<T, (E, P)>) -> Result<T, E> { result.map_err(|(error, _place)| error) }

unsafe impl<T> Place<T> for MaybeUninit<T> {
    type Init = T;
    fn as_mut_ptr(&mut self) -> *mut T { MaybeUninit::as_mut_ptr(self) }
    unsafe fn assume_init(self) -> T { MaybeUninit::assume_init(self) }
    fn from_init(init: T) -> Self { MaybeUninit::new(init) }
}
unsafe impl<const N: usize> Place<str> for MaybeUninit<[u8; N]> {
    type Init = [u8; N];
    fn as_mut_ptr(&mut self) -> *mut str { MaybeUninit::as_mut_ptr(self) as *mut [u8] as *mut str }
    unsafe fn assume_init(self) -> [u8; N] { MaybeUninit::assume_init(self) }
    fn from_init(init: [u8; N]) -> Self { MaybeUninit::new(init) }
}
unsafe impl<T, U: ?Sized, const N: usize> Place<U> for [MaybeUninit<T>; N] where MaybeUninit<[T; N]>: Place<U> {
    type Init = [T; N];
    fn as_mut_ptr(&mut self) -> *mut U { Place::as_mut_ptr(unsafe { &mut *(self as *mut Self as *mut MaybeUninit<[T; N]>) }) }
    unsafe fn assume_init(self) -> [T; N] { ptr::read(&raw const self as *const [T; N]) }
    fn from_init(init: [T; N]) -> Self { init.map(MaybeUninit::new) }
}

macro_rules! heap_place {
    ($pointer:ident, $unique:expr, [$($parameter:ident)?], $content:ty, $empty:ty, $size:ty, $allocate:expr) => {
        unsafe impl<$($parameter)?> Place<$content> for $pointer<$empty> {
            type Init = $pointer<$content>;
            fn as_mut_ptr(&mut self) -> *mut $content { $unique(self) as *mut $empty as *mut $content }
            unsafe fn assume_init(self) -> Self::Init { $pointer::from_raw($pointer::into_raw(self) as *mut $content) }
            fn from_init(init: Self::Init) -> Self { unsafe { $pointer::from_raw($pointer::into_raw(init) as *mut $empty) } }
        }
        impl<$($parameter)?> construct::PlaceConstruct<$size> for $pointer<$content> {
            type Uninit = $pointer<$empty>;
            fn new_uninit_in(size: $size) -> Self::Uninit { $allocate(size) }
        }
    };
}
macro_rules! heap_places {
    ($($pointer:ident by $unique:expr),+) => { $(
        heap_place!($pointer, $unique, [T], T, MaybeUninit<T>, (), |()| $pointer::<T>::new_uninit());
        heap_place!($pointer, $unique, [T], [T], [MaybeUninit<T>], usize, $pointer::<[T]>::new_uninit_slice);
        heap_place!($pointer, $unique, [], str, [MaybeUninit<u8>], usize, $pointer::<[u8]>::new_uninit_slice);
    )+ };
}
heap_places!(Box by Box::as_mut, Rc by unique_in_rc, Arc by unique_in_arc);

fn unique_in_rc<T: ?Sized>(pointer: &mut Rc<T>) -> &mut T { Rc::get_mut(pointer).unwrap() }
fn unique_in_arc<T: ?Sized>(pointer: &mut Arc<T>) -> &mut T { Arc::get_mut(pointer).unwrap() }

pub mod construct {
    use super::{Place, error_only};
    use crate::init::{IntoInit, IntoInitPin};
    use std::ops::Deref;
    use std::pin::Pin;

    pub trait PlaceConstruct<Args = ()>: Sized + Deref {
        type Uninit: Place<Self::Target, Init = Self>;
        fn new_uninit_in(args: Args) -> Self::Uninit;
    }

    macro_rules! constructors {
        ([$($len:ident)?] $size:expr, $new:ident $try_new:ident $pin:ident $try_pin:ident) => {
            fn $new<M, I: IntoInit<Self::Target, M>>($($len: usize,)? init: I) -> Self { Self::new_uninit_in($size).init(init) }
            fn $try_new<M, I: IntoInit<Self::Target, M>>($($len: usize,)? init: I) -> Result<Self, I::Error> { error_only(Self::new_uninit_in($size).try_init(init)) }
            fn $pin<M, I: IntoInitPin<Self::Target, M>>($($len: usize,)? init: I) -> Pin<Self> { Self::new_uninit_in($size).init_pin(init) }
            fn $try_pin<M, I: IntoInitPin<Self::Target, M>>($($len: usize,)? init: I) -> Result<Pin<Self>, I::Error> {
                error_only(Self::new_uninit_in($size).try_init_pin(init))
            }
        };
    }
    pub trait PlaceNew: PlaceConstruct { constructors!([] (), new_with try_new_with pin_with try_pin_with); }
    pub trait PlaceSlice: PlaceConstruct<usize> { constructors!([len] len, new_slice try_new_slice pin_slice try_pin_slice); }
    pub trait PlaceStr: PlaceConstruct<usize> { constructors!([len] len, new_str try_new_str pin_str try_pin_str); }
    impl<P: PlaceConstruct> PlaceNew for P {}
    impl<T, P: PlaceConstruct<usize, Target = [T]>> PlaceSlice for P {}
    impl<P: PlaceConstruct<usize, Target = str>> PlaceStr for P {}
}
