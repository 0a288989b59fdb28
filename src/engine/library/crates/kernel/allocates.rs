use pin_init::{Init, PinInit};

/// A pointer that can have its value initialised in place. Each version's `InPlaceInit` is written over this.
pub trait Allocates<T>: Sized {
    type Pinned;
    fn pinned<E>(init: impl PinInit<T, E>) -> Result<Self::Pinned, E>;
    fn movable<E>(init: impl Init<T, E>) -> Result<Self, E>;
}
