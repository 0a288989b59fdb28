//! A model of placid 0.2.1, with the additions of its main branch: owning references, and values built in place.

#[macro_use]
mod forward;

pub mod init;
pub mod owned;
pub mod pin;
pub mod place;
pub mod uninit;

pub mod prelude {
    pub use crate::init::{Init, InitPin, Initializer, IntoInit, IntoInitPin, init, init_pin};
    pub use crate::owned::{IntoOwn, Own};
    pub use crate::pin::POwn;
    pub use crate::place::{Place, construct::*};
    pub use crate::uninit::Uninit;
    pub use crate::{into_own, into_pown, own, pown, uninit};
}

#[macro_export]
macro_rules! uninit {
    ($($content:ty)?) => {{
        super let mut place = ::core::mem::MaybeUninit$(::<$content>)?::uninit();
        $crate::uninit::Uninit::from_mut(&mut place)
    }};
}

#[macro_export]
macro_rules! drop_slot {
    () => {{
        super let mut drop_slot = $crate::pin::DroppingSlot::new();
        unsafe { $crate::pin::DropSlot::new_unchecked(&mut drop_slot) }
    }};
}

#[macro_export]
macro_rules! own {
    ($initializer:expr) => {{
        super let mut place = ::core::mem::MaybeUninit::uninit();
        $crate::place::Place::write(&mut place, $initializer)
    }};
}

/// The slot is declared after the place, so it is dropped while the place is still there.
#[macro_export]
macro_rules! pown {
    ($initializer:expr) => {{
        super let mut place = ::core::mem::MaybeUninit::uninit();
        super let slot = $crate::drop_slot!();
        $crate::place::Place::write_pin(&mut place, $initializer, slot)
    }};
}

#[macro_export]
macro_rules! into_own {
    ($place:ident <- $pointer:expr) => {{
        $place = $crate::owned::IntoOwn::into_own_place($pointer);
        unsafe { $crate::owned::Own::from_mut(&mut $place) }
    }};
    ($pointer:expr) => {{
        super let mut place;
        $crate::into_own!(place <- $pointer)
    }};
}

#[macro_export]
macro_rules! into_pown {
    ($place:ident, $slot:ident <- $pinned:expr) => {{
        $place = $crate::pin::place_of_pinned($pinned);
        $crate::pin::POwn::new(unsafe { $crate::owned::Own::from_mut(&mut $place) }, $slot)
    }};
    ($place:ident <- $pinned:expr) => {{
        super let slot = $crate::drop_slot!();
        $crate::into_pown!($place, slot <- $pinned)
    }};
    ($pinned:expr) => {{
        super let mut place;
        $crate::into_pown!(place <- $pinned)
    }};
}
