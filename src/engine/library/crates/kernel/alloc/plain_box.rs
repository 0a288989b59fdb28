//! `Box` is std's, unless a snippet passes it flags.
