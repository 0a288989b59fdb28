//! `try_pin_init!` and `try_init!` are gone from this version.
