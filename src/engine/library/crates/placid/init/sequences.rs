//! Initialisers of arrays, slices and strings.

use super::{Init, InitError, InitPin, InitPinResult, InitResult, Initializer, IntoInitPin};
use crate::pin::{DropSlot, POwn};
use crate::uninit::Uninit;
use std::convert::Infallible;
use std::fmt;
use std::marker::PhantomData;
use std::{mem, ptr};

/// The elements that are written so far, which a failure or a panic drops.
struct Written<T> { first: *mut T, count: usize }
impl<T> Drop for Written<T> { fn drop(&mut self) { unsafe { ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.first, self.count)) } } }

/// False if `next`, which sees the earlier elements, runs out.
fn write_each<T>(elements: *mut [T], mut next: impl FnMut(&mut [T]) -> Option<T>) -> bool {
    let mut written = Written { first: elements as *mut T, count: 0 };
    while written.count < elements.len() {
        let Some(element) = next(unsafe { &mut *ptr::slice_from_raw_parts_mut(written.first, written.count) }) else { return false };
        unsafe { written.first.add(written.count).write(element) };
        written.count += 1;
    }
    mem::forget(written);
    true
}

fn complete<T: ?Sized, E>(place: Uninit<'_, T>, is_full: bool, error: E) -> InitResult<'_, T, E> {
    if is_full { Ok(unsafe { place.assume_init() }) } else { Err(InitError::new(error, place)) }
}

/// For slices and for arrays alike: `$elements` points at the place as a slice.
macro_rules! initializes_elements {
    ([$($parameters:tt)*] $initializer:ty, |$this:ident, $place:ident, $elements:ident| $body:expr) => {
        initializes_elements!([$($parameters)*] $initializer => [T], |$this, $place, $elements| $body);
        initializes_elements!([$($parameters)*, const N: usize] $initializer => [T; N], |$this, $place, $elements| $body);
    };
    ([$($parameters:tt)*] $initializer:ty => $content:ty, |$this:ident, $place:ident, $elements:ident| $body:expr) => {
        initializes!([$($parameters)*] $initializer => $content, |$this, $place| {
            let mut $place = $place;
            let $elements: *mut [T] = $place.as_mut_ptr();
            $body
        });
    };
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SliceError;
plain_error!(SliceError, "slice length mismatch");

pub struct Slice<'a, T>(&'a [T]);
pub const fn slice<T: Clone>(s: &[T]) -> Slice<'_, T> { Slice(s) }
impl<T> Initializer for Slice<'_, T> { type Error = SliceError; }
initializes_elements!([T: Clone] Slice<'_, T>, |self, place, elements| {
    let is_full = elements.len() == self.0.len() && write_each(elements, |earlier| Some(self.0[earlier.len()].clone()));
    complete(place, is_full, SliceError)
});
impl<'a, T: Clone, const N: usize> IntoInitPin<[T; N], Slice<'a, T>> for &'a [T] {
    type Init = Slice<'a, T>;
    type Error = SliceError;
    fn into_init(self) -> Slice<'a, T> { Slice(self) }
}

pub struct Str<'a>(&'a str);
pub const fn str(s: &str) -> Str<'_> { Str(s) }
impl Initializer for Str<'_> { type Error = SliceError; }
initializes!([] Str<'_> => str, |self, place| {
    let mut place = place;
    let (bytes, source) = (place.as_mut_ptr() as *mut [u8], self.0.as_bytes());
    let is_full = bytes.len() == source.len() && write_each(bytes, |earlier| Some(source[earlier.len()]));
    complete(place, is_full, SliceError)
});

pub struct Repeat<T>(T);
pub const fn repeat<T: Clone>(value: T) -> Repeat<T> { Repeat(value) }
impl<T> Initializer for Repeat<T> { type Error = Infallible; }
initializes_elements!([T: Clone] Repeat<T>, |self, place, elements| {
    // The last element is the value itself, not a clone.
    let mut value = Some(self.0);
    write_each(elements, |earlier| if earlier.len() + 1 == elements.len() { value.take() } else { value.clone() });
    Ok(unsafe { place.assume_init() })
});

pub struct RepeatWith<F>(F);
pub const fn repeat_with<T, F: Fn(usize) -> T>(f: F) -> RepeatWith<F> { RepeatWith(f) }
impl<F> Initializer for RepeatWith<F> { type Error = Infallible; }
initializes_elements!([T, F: Fn(usize) -> T] RepeatWith<F>, |self, place, elements| {
    write_each(elements, |earlier| Some((self.0)(earlier.len())));
    Ok(unsafe { place.assume_init() })
});

#[derive(Debug)]
pub struct FromIterError(());
plain_error!(FromIterError, "iterator initialization failed");

pub struct FromIter<I, T>(I, PhantomData<fn() -> T>);
pub const fn from_iter<I: IntoIterator<Item = T>, T>(iter: I) -> FromIter<I, T> { FromIter(iter, PhantomData) }
impl<I, T> Initializer for FromIter<I, T> { type Error = FromIterError; }
initializes_elements!([T, I: IntoIterator<Item = T>] FromIter<I, T>, |self, place, elements| {
    let mut items = self.0.into_iter();
    complete(place, write_each(elements, |_| items.next()), FromIterError(()))
});

pub struct Incremental<F, A: ?Sized, T>(F, PhantomData<fn(&mut A) -> T>);
pub const fn incremental<A: ?Sized, T, F: FnMut(&mut A) -> T>(f: F) -> Incremental<F, A, T> { Incremental(f, PhantomData) }
impl<F, A: ?Sized, T> Initializer for Incremental<F, A, T> { type Error = Infallible; }
initializes_elements!([T, F: FnMut(&mut [T]) -> T] Incremental<F, [T], T>, |self, place, elements| {
    let mut next = self.0;
    write_each(elements, |earlier| Some(next(earlier)));
    Ok(unsafe { place.assume_init() })
});
