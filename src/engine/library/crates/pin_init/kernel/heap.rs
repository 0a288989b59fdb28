//! The kernel has an `InPlaceInit` of its own.
