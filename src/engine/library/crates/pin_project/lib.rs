//! pin-project 1.1. The attributes are in `pin-project.ts`.

#![unmodelled()]

pub unsafe trait UnsafeUnpin {}

/// What the macros' output names. pin-project-lite shares it.
pub mod __private {
    use super::UnsafeUnpin;
    use std::marker::PhantomData;
    use std::mem::ManuallyDrop;
    use std::pin::Pin;
    use std::ptr;

    pub trait PinnedDrop { fn drop(self: Pin<&mut Self>, permit: DropPermit); }
    pub struct DropPermit(());
    impl DropPermit { pub unsafe fn new() -> DropPermit { DropPermit(()) } }

    pub trait MustNotImplDrop {}
    impl<T: Drop> MustNotImplDrop for T {}
    pub trait MustNotImplPinnedDrop {}
    impl<T: PinnedDrop> MustNotImplPinnedDrop for T {}

    /// `Unpin` where `T` is `UnsafeUnpin`.
    pub struct Vouched<T: ?Sized>(PhantomData<T>);
    impl<T: ?Sized + UnsafeUnpin> Unpin for Vouched<T> {}

    pub struct DropInPlace<T: ?Sized>(pub *mut T);
    impl<T: ?Sized> Drop for DropInPlace<T> { fn drop(&mut self) { unsafe { ptr::drop_in_place(self.0) } } }

    /// Takes a pinned value apart: when this is dropped, even by a panic, the next value stands pinned in its place.
    pub struct Replacement<T> {
        place: *mut T,
        next: ManuallyDrop<T>,
    }
    impl<T> Replacement<T> {
        pub unsafe fn begin(place: *mut T, next: T) -> Replacement<T> {
            std::intrinsics::end_own_pin(place);
            Replacement { place, next: ManuallyDrop::new(next) }
        }
    }
    impl<T> Drop for Replacement<T> {
        fn drop(&mut self) {
            unsafe {
                self.place.write(ManuallyDrop::take(&mut self.next));
                Pin::new_unchecked(&mut *self.place);
            }
        }
    }
}
