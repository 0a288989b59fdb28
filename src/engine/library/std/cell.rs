//! Mutation through shared references.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::marker::{PhantomData, Unsize};
use crate::mem;
use crate::ops::{CoerceUnsized, Deref, DerefMut};
use crate::ptr::NonNull;

#[derive(Default)]
#[repr(transparent)]
pub struct UnsafeCell<T: ?Sized> { value: T }

impl<T> UnsafeCell<T> {
    pub const fn new(value: T) -> UnsafeCell<T> { UnsafeCell { value } }
    pub const fn into_inner(self) -> T { self.value }
}
impl<T: ?Sized> UnsafeCell<T> {
    pub const fn get(&self) -> *mut T { &raw const self.value as *mut T }
    pub const fn get_mut(&mut self) -> &mut T { &mut self.value }
    pub const fn raw_get(this: *const Self) -> *mut T { unsafe { &raw const (*this).value as *mut T } }
    pub const fn from_mut(value: &mut T) -> &mut UnsafeCell<T> { unsafe { &mut *(value as *mut T as *mut UnsafeCell<T>) } }
}
impl<T: ?Sized> !Sync for UnsafeCell<T> {}
impl<T: ?Sized> Debug for UnsafeCell<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("UnsafeCell { .. }") } }

#[repr(transparent)]
pub struct Cell<T: ?Sized> { value: UnsafeCell<T> }

impl<T> Cell<T> {
    pub const fn new(value: T) -> Cell<T> { Cell { value: UnsafeCell { value } } }
    pub fn set(&self, val: T) { self.replace(val); }
    pub fn swap(&self, other: &Self) { unsafe { crate::ptr::swap(self.as_ptr(), other.as_ptr()) } }
    pub const fn replace(&self, val: T) -> T { mem::replace(unsafe { &mut *self.value.get() }, val) }
    pub const fn into_inner(self) -> T { self.value.value }
}
impl<T: Copy> Cell<T> {
    pub const fn get(&self) -> T { unsafe { *self.value.get() } }
    pub fn update(&self, f: impl FnOnce(T) -> T) { self.set(f(self.get())) }
}
impl<T: Default> Cell<T> { pub fn take(&self) -> T { self.replace(T::default()) } }
impl<T: ?Sized> Cell<T> {
    pub const fn as_ptr(&self) -> *mut T { self.value.get() }
    pub const fn get_mut(&mut self) -> &mut T { self.value.get_mut() }
    pub const fn from_mut(t: &mut T) -> &Cell<T> { unsafe { &*(t as *mut T as *const Cell<T>) } }
}
impl<T> Cell<[T]> { pub const fn as_slice_of_cells(&self) -> &[Cell<T>] { unsafe { &*(self.as_ptr() as *const [Cell<T>]) } } }
impl<T, const N: usize> Cell<[T; N]> { pub const fn as_array_of_cells(&self) -> &[Cell<T>; N] { unsafe { &*(self.as_ptr() as *const [Cell<T>; N]) } } }
impl<T: ?Sized> !Sync for Cell<T> {}
impl<T: Copy> Clone for Cell<T> { fn clone(&self) -> Self { Cell::new(self.get()) } }
impl<T: Default> Default for Cell<T> { fn default() -> Self { Cell::new(T::default()) } }
impl<T: PartialEq + Copy> PartialEq for Cell<T> { fn eq(&self, other: &Self) -> bool { self.get() == other.get() } }
impl<T: Eq + Copy> Eq for Cell<T> {}
impl<T: PartialOrd + Copy> PartialOrd for Cell<T> { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { self.get().partial_cmp(&other.get()) } }
impl<T: Ord + Copy> Ord for Cell<T> { fn cmp(&self, other: &Self) -> Ordering { self.get().cmp(&other.get()) } }
impl<T: Copy + Debug> Debug for Cell<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_struct("Cell").field("value", &self.get()).finish() } }

pub struct RefCell<T: ?Sized> {
    /// The number of `Ref`s, or minus the number of `RefMut`s.
    borrows: Cell<isize>,
    value: UnsafeCell<T>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowError;
#[derive(Debug)]
#[non_exhaustive]
pub struct BorrowMutError;
display_text!(BorrowError => "RefCell already mutably borrowed", BorrowMutError => "RefCell already borrowed");

impl<T> RefCell<T> {
    pub const fn new(value: T) -> RefCell<T> { RefCell { borrows: Cell::new(0), value: UnsafeCell { value } } }
    pub const fn into_inner(self) -> T { self.value.value }
    pub fn replace(&self, t: T) -> T { mem::replace(&mut *self.borrow_mut(), t) }
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T {
        let mut value = self.borrow_mut();
        let new = f(&mut *value);
        mem::replace(&mut *value, new)
    }
    pub fn swap(&self, other: &Self) { mem::swap(&mut *self.borrow_mut(), &mut *other.borrow_mut()) }
}
impl<T: Default> RefCell<T> { pub fn take(&self) -> T { self.replace(T::default()) } }
impl<T: ?Sized> RefCell<T> {
    pub fn borrow(&self) -> Ref<'_, T> { match self.try_borrow() { Ok(value) => value, Err(error) => panic!("{error}") } }
    pub fn borrow_mut(&self) -> RefMut<'_, T> { match self.try_borrow_mut() { Ok(value) => value, Err(error) => panic!("{error}") } }
    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        if self.borrows.get() < 0 { return Err(BorrowError); }
        Ok(Ref { value: unsafe { NonNull::new_unchecked(self.as_ptr()) }, claim: Claim::new(&self.borrows, 1) })
    }
    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        if self.borrows.get() != 0 { return Err(BorrowMutError); }
        Ok(RefMut::new(unsafe { NonNull::new_unchecked(self.as_ptr()) }, Claim::new(&self.borrows, -1)))
    }
    pub unsafe fn try_borrow_unguarded(&self) -> Result<&T, BorrowError> { self.try_borrow().map(|_| &*self.as_ptr()) }
    pub fn as_ptr(&self) -> *mut T { self.value.get() }
    pub fn get_mut(&mut self) -> &mut T { self.value.get_mut() }
}
impl<T: ?Sized> !Sync for RefCell<T> {}
impl<T: Clone> Clone for RefCell<T> { fn clone(&self) -> Self { RefCell::new(T::clone(&self.borrow())) } }
impl<T: Default> Default for RefCell<T> { fn default() -> Self { RefCell::new(T::default()) } }
impl<T: ?Sized + PartialEq> PartialEq for RefCell<T> { fn eq(&self, other: &Self) -> bool { *self.borrow() == *other.borrow() } }
impl<T: ?Sized + Eq> Eq for RefCell<T> {}
impl<T: ?Sized + PartialOrd> PartialOrd for RefCell<T> { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { T::partial_cmp(&*self.borrow(), &*other.borrow()) } }
impl<T: ?Sized + Ord> Ord for RefCell<T> { fn cmp(&self, other: &Self) -> Ordering { T::cmp(&*self.borrow(), &*other.borrow()) } }
impl<T: ?Sized + Debug> Debug for RefCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.try_borrow() {
            Ok(value) => f.debug_struct("RefCell").field("value", &value).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &format_args!("<borrowed>")).finish(),
        }
    }
}

/// One guard's share of a `RefCell`'s count, given back on drop. The guards have no `Drop` of their own, so that `T`
/// may dangle when they are dropped.
struct Claim<'b> { borrows: &'b Cell<isize>, share: isize }

impl<'b> Claim<'b> {
    fn new(borrows: &'b Cell<isize>, share: isize) -> Claim<'b> {
        borrows.set(borrows.get() + share);
        Claim { borrows, share }
    }
    fn duplicate(&self) -> Claim<'b> { Claim::new(self.borrows, self.share) }
}
impl Drop for Claim<'_> { fn drop(&mut self) { self.borrows.set(self.borrows.get() - self.share) } }

pub struct Ref<'b, T: ?Sized + 'b> { value: NonNull<T>, claim: Claim<'b> }

impl<'b, T: ?Sized> Ref<'b, T> {
    pub fn clone(orig: &Ref<'b, T>) -> Ref<'b, T> { Ref { value: orig.value, claim: orig.claim.duplicate() } }
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(orig: Ref<'b, T>, f: F) -> Ref<'b, U> { Ref { value: NonNull::from_ref(f(&*orig)), claim: orig.claim } }
    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(orig: Ref<'b, T>, f: F) -> Result<Ref<'b, U>, Self> {
        match f(&*orig).map(NonNull::from_ref) { Some(value) => Ok(Ref { value, claim: orig.claim }), None => Err(orig) }
    }
    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&T) -> (&U, &V)>(orig: Ref<'b, T>, f: F) -> (Ref<'b, U>, Ref<'b, V>) {
        let (a, b) = f(unsafe { orig.value.as_ref() });
        (Ref { value: NonNull::from_ref(a), claim: orig.claim.duplicate() }, Ref { value: NonNull::from_ref(b), claim: orig.claim })
    }
}

pub struct RefMut<'b, T: ?Sized + 'b> { value: NonNull<T>, claim: Claim<'b>, invariant: PhantomData<&'b mut T> }

impl<'b, T: ?Sized> RefMut<'b, T> {
    fn new(value: NonNull<T>, claim: Claim<'b>) -> Self { RefMut { value, claim, invariant: PhantomData } }
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(mut orig: RefMut<'b, T>, f: F) -> RefMut<'b, U> { RefMut::new(NonNull::from_mut(f(&mut *orig)), orig.claim) }
    pub fn filter_map<U: ?Sized, F: FnOnce(&mut T) -> Option<&mut U>>(mut orig: RefMut<'b, T>, f: F) -> Result<RefMut<'b, U>, Self> {
        match f(&mut *orig).map(NonNull::from_mut) { Some(value) => Ok(RefMut::new(value, orig.claim)), None => Err(orig) }
    }
    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&mut T) -> (&mut U, &mut V)>(mut orig: RefMut<'b, T>, f: F) -> (RefMut<'b, U>, RefMut<'b, V>) {
        let (a, b) = f(unsafe { orig.value.as_mut() });
        (RefMut::new(NonNull::from_mut(a), orig.claim.duplicate()), RefMut::new(NonNull::from_mut(b), orig.claim))
    }
}
impl<T: ?Sized> DerefMut for RefMut<'_, T> { fn deref_mut(&mut self) -> &mut T { unsafe { self.value.as_mut() } } }

macro_rules! guards {
    ($($guard:ident)*) => {$(
        impl<T: ?Sized> Deref for $guard<'_, T> {
            type Target = T;
            fn deref(&self) -> &T { unsafe { self.value.as_ref() } }
        }
        impl<T: ?Sized + Debug> Debug for $guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&**self, f) }
        }
        impl<T: ?Sized + Display> Display for $guard<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&**self, f) }
        }
        impl<'b, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<$guard<'b, U>> for $guard<'b, T> {}
    )*};
}
guards!(Ref RefMut);

macro_rules! cells {
    ($($cell:ident)*) => {$(
        impl<T> From<T> for $cell<T> { fn from(value: T) -> Self { $cell::new(value) } }
        impl<T: CoerceUnsized<U>, U> CoerceUnsized<$cell<U>> for $cell<T> {}
    )*};
}
cells!(UnsafeCell Cell RefCell);

pub struct OnceCell<T> { value: UnsafeCell<Option<T>> }

impl<T> OnceCell<T> {
    pub const fn new() -> OnceCell<T> { OnceCell { value: UnsafeCell::new(None) } }
    pub fn get(&self) -> Option<&T> { unsafe { (*self.value.get()).as_ref() } }
    pub fn get_mut(&mut self) -> Option<&mut T> { self.value.get_mut().as_mut() }
    pub fn set(&self, value: T) -> Result<(), T> {
        if self.get().is_some() { return Err(value); }
        unsafe { *self.value.get() = Some(value) };
        Ok(())
    }
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T {
        if self.get().is_none() && self.set(f()).is_err() { panic!("reentrant init"); }
        self.get().unwrap()
    }
    pub const fn into_inner(self) -> Option<T> { self.value.value }
    pub fn take(&mut self) -> Option<T> { self.value.get_mut().take() }
}
impl<T> !Sync for OnceCell<T> {}
impl<T> Default for OnceCell<T> { fn default() -> Self { OnceCell::new() } }
impl<T> From<T> for OnceCell<T> { fn from(value: T) -> Self { OnceCell { value: UnsafeCell::new(Some(value)) } } }
impl<T: Clone> Clone for OnceCell<T> { fn clone(&self) -> Self { OnceCell { value: UnsafeCell::new(self.get().cloned()) } } }
impl<T: PartialEq> PartialEq for OnceCell<T> { fn eq(&self, other: &Self) -> bool { self.get() == other.get() } }
impl<T: Eq> Eq for OnceCell<T> {}
impl<T: Debug> Debug for OnceCell<T> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { debug_lazy(f, "OnceCell", self.get()) } }

pub struct LazyCell<T, F = fn() -> T> { value: OnceCell<T>, init: Cell<Option<F>> }

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub const fn new(f: F) -> LazyCell<T, F> { LazyCell { value: OnceCell::new(), init: Cell::new(Some(f)) } }
    pub fn force(this: &LazyCell<T, F>) -> &T { this.value.get_or_init(|| this.init.take().expect("LazyCell instance has previously been poisoned")()) }
    pub fn force_mut(this: &mut LazyCell<T, F>) -> &mut T {
        LazyCell::force(this);
        this.value.get_mut().unwrap()
    }
}
impl<T, F> LazyCell<T, F> {
    pub fn get(this: &LazyCell<T, F>) -> Option<&T> { this.value.get() }
    pub fn get_mut(this: &mut LazyCell<T, F>) -> Option<&mut T> { this.value.get_mut() }
}
impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> { type Target = T; fn deref(&self) -> &T { LazyCell::force(self) } }
impl<T, F: FnOnce() -> T> DerefMut for LazyCell<T, F> { fn deref_mut(&mut self) -> &mut T { LazyCell::force_mut(self) } }
impl<T: Default> Default for LazyCell<T> { fn default() -> LazyCell<T> { LazyCell::new(T::default) } }
impl<T: Debug, F> Debug for LazyCell<T, F> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { debug_lazy(f, "LazyCell", self.value.get()) } }

fn debug_lazy<T: Debug>(f: &mut Formatter<'_>, name: &str, value: Option<&T>) -> fmt::Result {
    match value {
        Some(value) => f.debug_tuple(name).field(value).finish(),
        None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
    }
}
