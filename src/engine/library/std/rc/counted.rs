//! What `Rc` and `Arc` share. Threads never switch inside these bodies, so both use plain counters.

/// All the strong pointers together hold one weak count, which keeps the allocation while the value drops.
pub(crate) struct Counts {
    pub(crate) strong: usize,
    pub(crate) weak: usize,
}

pub(crate) type Shared<T> = crate::intrinsics::Prefixed<Counts, T>;

macro_rules! counted_pointer {
    ($Rc:ident) => {
        use crate::any::Any;
        use crate::borrow::{Borrow, Cow};
        use crate::cmp::Ordering;
        use crate::fmt::{self, Debug, Display, Formatter};
        use crate::hash::{Hash, Hasher};
        use crate::intrinsics;
        use crate::marker::{PhantomData, Unsize};
        use crate::mem::{self, MaybeUninit};
        use crate::ops::{CoerceUnsized, Deref};
        use crate::panic::UnwindSafe;
        use crate::pin::Pin;
        use crate::ptr::NonNull;

        pub struct $Rc<T: ?Sized> {
            ptr: NonNull<Shared<T>>,
            phantom: PhantomData<T>,
        }

        pub struct Weak<T: ?Sized> {
            ptr: NonNull<Shared<T>>,
        }

        /// The address of a `Weak` that never had a value.
        const NEVER: usize = usize::MAX;

        fn counts<'a, T: ?Sized>(ptr: NonNull<Shared<T>>) -> &'a mut Counts { unsafe { &mut (*ptr.as_ptr()).header } }
        fn value<T: ?Sized>(ptr: NonNull<Shared<T>>) -> *mut T { unsafe { &raw mut (*ptr.as_ptr()).value } }
        fn live_counts<'a, T: ?Sized>(weak: &Weak<T>) -> Option<&'a mut Counts> {
            if intrinsics::address(weak.ptr.as_ptr()) == NEVER { None } else { Some(counts(weak.ptr)) }
        }
        fn adopt<T: ?Sized>(shared: *mut Shared<T>) -> $Rc<T> {
            $Rc { ptr: unsafe { NonNull::new_unchecked(shared) }, phantom: PhantomData }
        }

        impl<T> $Rc<T> {
            pub fn new(value: T) -> $Rc<T> {
                adopt(Box::into_raw(Box::new(Shared { header: Counts { strong: 1, weak: 1 }, value })))
            }
            pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(data_fn: F) -> $Rc<T> {
                let shared = intrinsics::allocate::<Shared<T>>(1);
                unsafe { (*shared).header = Counts { strong: 0, weak: 1 } }
                let weak = Weak { ptr: unsafe { NonNull::new_unchecked(shared) } };
                let ptr = weak.ptr;
                intrinsics::write(value(ptr), data_fn(&weak));
                mem::forget(weak);
                counts(ptr).strong = 1;
                adopt(ptr.as_ptr())
            }
            pub fn new_uninit() -> $Rc<MaybeUninit<T>> { $Rc::new(MaybeUninit::uninit()) }
            pub fn new_zeroed() -> $Rc<MaybeUninit<T>> { $Rc::new(MaybeUninit::zeroed()) }
            pub fn pin(value: T) -> Pin<$Rc<T>> { unsafe { Pin::new_unchecked($Rc::new(value)) } }
            pub fn try_unwrap(this: Self) -> Result<T, Self> {
                if counts(this.ptr).strong != 1 { return Err(this); }
                let weak = Weak { ptr: this.ptr };
                mem::forget(this);
                counts(weak.ptr).strong = 0;
                Ok(intrinsics::read(value(weak.ptr)))
            }
            pub fn into_inner(this: Self) -> Option<T> { $Rc::try_unwrap(this).ok() }
        }

        impl<T: Clone> $Rc<T> {
            pub fn unwrap_or_clone(this: Self) -> T { $Rc::try_unwrap(this).unwrap_or_else(|shared| T::clone(&shared)) }
        }

        impl<T: ?Sized + crate::rc::CloneToBox> $Rc<T> {
            pub fn make_mut(this: &mut Self) -> &mut T {
                if counts(this.ptr).strong != 1 {
                    *this = Self::from(T::clone_to_box(this));
                } else if counts(this.ptr).weak != 1 {
                    let left_behind = Weak { ptr: this.ptr };
                    counts(this.ptr).strong = 0;
                    let moved = intrinsics::allocate_prefixed(Counts { strong: 1, weak: 1 }, value(left_behind.ptr));
                    intrinsics::write(&raw mut *this, adopt(moved));
                }
                unsafe { &mut *value(this.ptr) }
            }
        }

        impl<T> $Rc<[T]> {
            pub fn new_uninit_slice(len: usize) -> $Rc<[MaybeUninit<T>]> { $Rc::from(Box::<[T]>::new_uninit_slice(len)) }
            pub fn new_zeroed_slice(len: usize) -> $Rc<[MaybeUninit<T>]> { $Rc::from(Box::<[T]>::new_zeroed_slice(len)) }
        }

        impl<T> $Rc<[MaybeUninit<T>]> {
            pub unsafe fn assume_init(self) -> $Rc<[T]> { $Rc::from_raw($Rc::into_raw(self) as *const [T]) }
        }

        impl<T> $Rc<MaybeUninit<T>> {
            pub unsafe fn assume_init(self) -> $Rc<T> { $Rc::from_raw($Rc::into_raw(self) as *const T) }
        }

        impl<T: ?Sized> $Rc<T> {
            pub fn as_ptr(this: &Self) -> *const T { value(this.ptr) }
            pub fn into_raw(this: Self) -> *const T {
                let raw = value(this.ptr);
                mem::forget(this);
                raw
            }
            pub unsafe fn from_raw(ptr: *const T) -> Self { adopt(intrinsics::prefixed_of(ptr)) }
            pub unsafe fn increment_strong_count(ptr: *const T) { (*intrinsics::prefixed_of::<Counts, T>(ptr)).header.strong += 1 }
            pub unsafe fn decrement_strong_count(ptr: *const T) { drop($Rc::from_raw(ptr)) }
            pub fn downgrade(this: &Self) -> Weak<T> {
                counts(this.ptr).weak += 1;
                Weak { ptr: this.ptr }
            }
            pub fn strong_count(this: &Self) -> usize { counts(this.ptr).strong }
            pub fn weak_count(this: &Self) -> usize { counts(this.ptr).weak - 1 }
            pub fn get_mut(this: &mut Self) -> Option<&mut T> {
                let counts = counts(this.ptr);
                if counts.strong == 1 && counts.weak == 1 { Some(unsafe { &mut *value(this.ptr) }) } else { None }
            }
            pub fn ptr_eq(this: &Self, other: &Self) -> bool { crate::ptr::addr_eq(this.ptr.as_ptr(), other.ptr.as_ptr()) }
        }

        impl<T: ?Sized> Deref for $Rc<T> {
            type Target = T;
            fn deref(&self) -> &T { unsafe { &(*self.ptr.as_ptr()).value } }
        }
        impl<T: ?Sized> Clone for $Rc<T> {
            fn clone(&self) -> Self {
                counts(self.ptr).strong += 1;
                $Rc { ptr: self.ptr, phantom: PhantomData }
            }
        }
        unsafe impl<#[may_dangle] T: ?Sized> Drop for $Rc<T> {
            fn drop(&mut self) {
                counts(self.ptr).strong -= 1;
                if counts(self.ptr).strong == 0 {
                    let weak = Weak { ptr: self.ptr };
                    intrinsics::drop_in_place(value(weak.ptr));
                }
            }
        }
        impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<$Rc<U>> for $Rc<T> {}
        impl<T: ?Sized> Unpin for $Rc<T> {}
        impl<T: ?Sized + crate::panic::RefUnwindSafe> UnwindSafe for $Rc<T> {}
        impl<T: ?Sized> AsRef<T> for $Rc<T> { fn as_ref(&self) -> &T { self } }
        impl<T: ?Sized> Borrow<T> for $Rc<T> { fn borrow(&self) -> &T { self } }
        impl<T: ?Sized + Debug> Debug for $Rc<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized + Display> Display for $Rc<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized> fmt::Pointer for $Rc<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { fmt::Pointer::fmt(&value(self.ptr), f) }
        }
        impl<T: ?Sized + PartialEq> PartialEq for $Rc<T> { fn eq(&self, other: &Self) -> bool { **self == **other } }
        impl<T: ?Sized + Eq> Eq for $Rc<T> {}
        impl<T: ?Sized + PartialOrd> PartialOrd for $Rc<T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> { T::partial_cmp(self, other) }
        }
        impl<T: ?Sized + Ord> Ord for $Rc<T> { fn cmp(&self, other: &Self) -> Ordering { T::cmp(self, other) } }
        impl<T: ?Sized + Hash> Hash for $Rc<T> { fn hash<H: Hasher>(&self, state: &mut H) { T::hash(self, state) } }
        impl<T: Default> Default for $Rc<T> { fn default() -> Self { $Rc::new(T::default()) } }
        impl<T> Default for $Rc<[T]> { fn default() -> Self { Self::from(Vec::<T>::new()) } }
        impl Default for $Rc<str> { fn default() -> Self { Self::from("") } }
        impl<T: ?Sized> Default for Pin<$Rc<T>> where $Rc<T>: Default {
            fn default() -> Self { unsafe { Pin::new_unchecked($Rc::<T>::default()) } }
        }

        impl<T> From<T> for $Rc<T> { fn from(value: T) -> Self { $Rc::new(value) } }
        impl<T: ?Sized> From<Box<T>> for $Rc<T> {
            fn from(boxed: Box<T>) -> Self {
                let storage = crate::boxed::Emptied(Box::into_raw(boxed));
                adopt(intrinsics::allocate_prefixed(Counts { strong: 1, weak: 1 }, storage.0))
            }
        }
        impl<T> From<Vec<T>> for $Rc<[T]> { fn from(items: Vec<T>) -> Self { Self::from(items.into_boxed_slice()) } }
        impl<T: Clone> From<&[T]> for $Rc<[T]> { fn from(items: &[T]) -> Self { Self::from(items.to_vec()) } }
        impl<T: Clone> From<&mut [T]> for $Rc<[T]> { fn from(items: &mut [T]) -> Self { Self::from(items.to_vec()) } }
        impl<T, const N: usize> From<[T; N]> for $Rc<[T]> { fn from(items: [T; N]) -> Self { $Rc::<[T; N]>::new(items) } }
        impl From<String> for $Rc<str> { fn from(text: String) -> Self { Self::from(text.into_boxed_str()) } }
        impl From<&str> for $Rc<str> { fn from(text: &str) -> Self { Self::from(String::from(text)) } }
        impl From<&mut str> for $Rc<str> { fn from(text: &mut str) -> Self { Self::from(String::from(text)) } }
        impl From<$Rc<str>> for $Rc<[u8]> {
            fn from(text: $Rc<str>) -> Self { unsafe { $Rc::from_raw($Rc::into_raw(text) as *const [u8]) } }
        }
        impl<'a, B: ToOwned + ?Sized> From<Cow<'a, B>> for $Rc<B> where $Rc<B>: From<&'a B> + From<B::Owned> {
            fn from(cow: Cow<'a, B>) -> Self {
                match cow {
                    Cow::Borrowed(borrowed) => Self::from(borrowed),
                    Cow::Owned(owned) => Self::from(owned),
                }
            }
        }
        impl<T, const N: usize> TryFrom<$Rc<[T]>> for $Rc<[T; N]> {
            type Error = $Rc<[T]>;
            fn try_from(items: $Rc<[T]>) -> Result<Self, $Rc<[T]>> {
                if items.len() == N { Ok(unsafe { $Rc::from_raw($Rc::into_raw(items) as *const [T; N]) }) } else { Err(items) }
            }
        }
        impl<T> FromIterator<T> for $Rc<[T]> {
            fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self { Self::from(Vec::from_iter(iter)) }
        }

        impl<T> Weak<T> {
            pub const fn new() -> Weak<T> { Weak { ptr: unsafe { NonNull::new_unchecked(intrinsics::dangling(NEVER)) } } }
        }

        impl<T: ?Sized> Weak<T> {
            pub fn upgrade(&self) -> Option<$Rc<T>> {
                let counts = live_counts(self)?;
                if counts.strong == 0 { return None; }
                counts.strong += 1;
                Some($Rc { ptr: self.ptr, phantom: PhantomData })
            }
            pub fn strong_count(&self) -> usize { live_counts(self).map_or(0, |counts| counts.strong) }
            pub fn weak_count(&self) -> usize { if self.strong_count() == 0 { 0 } else { counts(self.ptr).weak - 1 } }
            pub fn ptr_eq(&self, other: &Self) -> bool { crate::ptr::addr_eq(self.ptr.as_ptr(), other.ptr.as_ptr()) }
            pub fn as_ptr(&self) -> *const T { value(self.ptr) }
            pub fn into_raw(self) -> *const T {
                let raw = self.as_ptr();
                mem::forget(self);
                raw
            }
            pub unsafe fn from_raw(ptr: *const T) -> Self { Weak { ptr: NonNull::new_unchecked(intrinsics::prefixed_of(ptr)) } }
        }

        impl<T: ?Sized> Clone for Weak<T> {
            fn clone(&self) -> Self {
                if let Some(counts) = live_counts(self) { counts.weak += 1 }
                Weak { ptr: self.ptr }
            }
        }
        unsafe impl<#[may_dangle] T: ?Sized> Drop for Weak<T> {
            fn drop(&mut self) {
                let Some(counts) = live_counts(self) else { return };
                counts.weak -= 1;
                if counts.weak == 0 { intrinsics::deallocate(self.ptr.as_ptr()) }
            }
        }
        impl<T> Default for Weak<T> { fn default() -> Self { Weak::new() } }
        impl<T: ?Sized> Debug for Weak<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("(Weak)") } }
        impl<T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<Weak<U>> for Weak<T> {}
    };
}
