//! The exported macros, and the helpers that several modules share.
//! A macro named `NAME_2018` stands in for `NAME` in code of edition 2018.

#[macro_export]
macro_rules! print {
    ($($arg:tt)*) => {{ $crate::io::_print(format_args!($($arg)*)); }};
}

#[macro_export]
macro_rules! println {
    () => { $crate::print!("\n") };
    ($($arg:tt)*) => {{ $crate::io::_print($crate::fmt::rt::line(format_args!($($arg)*))); }};
}

#[macro_export]
macro_rules! eprint {
    ($($arg:tt)*) => {{ $crate::io::_eprint(format_args!($($arg)*)); }};
}

#[macro_export]
macro_rules! eprintln {
    () => { $crate::eprint!("\n") };
    ($($arg:tt)*) => {{ $crate::io::_eprint($crate::fmt::rt::line(format_args!($($arg)*))); }};
}

#[macro_export]
macro_rules! write {
    ($dst:expr, $($arg:tt)*) => { $dst.write_fmt(format_args!($($arg)*)) };
}

#[macro_export]
macro_rules! writeln {
    ($dst:expr $(,)?) => { $crate::write!($dst, "\n") };
    ($dst:expr, $($arg:tt)*) => { $dst.write_fmt($crate::fmt::rt::line(format_args!($($arg)*))) };
}

// The `let` ends the temporaries of the arguments inside the macro.
#[macro_export]
macro_rules! format {
    ($($arg:tt)*) => { $crate::hint::must_use({ let text = $crate::fmt::format(format_args!($($arg)*)); text }) };
}

#[macro_export]
macro_rules! vec {
    () => { $crate::vec::Vec::new() };
    ($element:expr; $count:expr) => { $crate::vec::from_elem($element, $count) };
    ($($element:expr),+ $(,)?) => { $crate::vec::from_array([$($element),+]) };
}

#[macro_export]
macro_rules! panic {
    () => { $crate::rt::panic_text("explicit panic") };
    ("{}", $value:expr $(,)?) => {{ $crate::rt::panic_display(&$value); }};
    ($($arg:tt)+) => {{ $crate::rt::panic_fmt(format_args!($($arg)+)); }};
}

#[macro_export]
macro_rules! panic_2018 {
    () => {{ $crate::rt::panic_text("explicit panic") }};
    ($payload:expr $(,)?) => {{ $crate::rt::panic_any($payload); }};
    ($($arg:tt)+) => { $crate::panic!($($arg)+) };
}

#[macro_export]
macro_rules! unreachable {
    () => { $crate::rt::panic_text("internal error: entered unreachable code") };
    ($($arg:tt)+) => { $crate::panic!("internal error: entered unreachable code: {}", format_args!($($arg)+)) };
}

#[macro_export]
macro_rules! unreachable_2018 {
    () => { $crate::unreachable!() };
    ($message:expr $(,)?) => {{ $crate::rt::unreachable_display(&$message); }};
    ($($arg:tt)+) => { $crate::unreachable!($($arg)+) };
}

#[macro_export]
macro_rules! todo {
    () => { $crate::rt::panic_text("not yet implemented") };
    ($($arg:tt)+) => { $crate::panic!("not yet implemented: {}", format_args!($($arg)+)) };
}

#[macro_export]
macro_rules! unimplemented {
    () => { $crate::rt::panic_text("not implemented") };
    ($($arg:tt)+) => { $crate::panic!("not implemented: {}", format_args!($($arg)+)) };
}

#[macro_export]
macro_rules! assert {
    ($condition:expr $(,)?) => {
        if !$condition { $crate::rt::panic_text(concat!("assertion failed: ", stringify!($condition))) }
    };
    ($condition:expr, $($arg:tt)+) => { if !$condition { $crate::panic!($($arg)+) } };
}

#[macro_export]
macro_rules! assert_2018 {
    ($condition:expr $(,)?) => { $crate::assert!($condition) };
    ($condition:expr, $($arg:tt)+) => { if !$condition { $crate::panic_2018!($($arg)+) } };
}

#[macro_export]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => {
                if !(*left == *right) { $crate::rt::comparison_failed("==", &*left, &*right); }
            }
        }
    };
    ($left:expr, $right:expr, $($arg:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if !(*left == *right) {
                    $crate::rt::comparison_failed_with("==", &*left, &*right, format_args!($($arg)+));
                }
            }
        }
    };
}

#[macro_export]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => {
                if *left == *right { $crate::rt::comparison_failed("!=", &*left, &*right); }
            }
        }
    };
    ($left:expr, $right:expr, $($arg:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if *left == *right {
                    $crate::rt::comparison_failed_with("!=", &*left, &*right, format_args!($($arg)+));
                }
            }
        }
    };
}

#[macro_export]
macro_rules! debug_assert {
    ($($arg:tt)*) => { if cfg!(debug_assertions) { $crate::assert!($($arg)*); } };
}

#[macro_export]
macro_rules! debug_assert_2018 {
    ($($arg:tt)*) => { if cfg!(debug_assertions) { $crate::assert_2018!($($arg)*); } };
}

#[macro_export]
macro_rules! debug_assert_eq {
    ($($arg:tt)*) => { if cfg!(debug_assertions) { $crate::assert_eq!($($arg)*); } };
}

#[macro_export]
macro_rules! debug_assert_ne {
    ($($arg:tt)*) => { if cfg!(debug_assertions) { $crate::assert_ne!($($arg)*); } };
}

#[macro_export]
macro_rules! matches {
    ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
        match $value { $pattern $(if $guard)? => true, _ => false }
    };
}

#[macro_export]
macro_rules! dbg {
    () => { $crate::eprintln!("[{}:{}:{}]", file!(), line!(), column!()) };
    ($value:expr $(,)?) => {
        match $value {
            value => {
                $crate::rt::print_debug(file!(), line!(), column!(), stringify!($value), &value);
                value
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($($crate::dbg!($value)),+,) };
}

#[macro_export]
macro_rules! r#try {
    ($result:expr $(,)?) => {
        match $result {
            $crate::result::Result::Ok(value) => value,
            $crate::result::Result::Err(error) => {
                return $crate::result::Result::Err($crate::convert::From::from(error));
            }
        }
    };
}

#[macro_export]
macro_rules! thread_local {
    () => {};
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $ty:ty = const $init:block $(; $($rest:tt)*)?) => {
        $crate::thread_local!($(#[$attribute])* $visibility static $name: $ty = $init $(; $($rest)*)?);
    };
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $ty:ty = $init:expr $(; $($rest:tt)*)?) => {
        $(#[$attribute])* $visibility const $name: $crate::thread::LocalKey<$ty> = {
            fn __initial_value() -> $ty { $init }
            $crate::thread::LocalKey::new(__initial_value)
        };
        $($crate::thread_local!($($rest)*);)?
    };
}

/// Writes `Debug` impls that show the listed fields: `[I: Debug, F] Map[I, F] { iter }`.
macro_rules! debug_struct {
    ($([$($generics:tt)*] $name:ident[$($arguments:tt)*] { $($field:ident),* })*) => {$(
        impl<$($generics)*> crate::fmt::Debug for $name<$($arguments)*> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct(stringify!($name))$(.field(stringify!($field), &&self.$field))*.finish()
            }
        }
    )*};
}

/// Writes `Clone` impls with other bounds than the derive would give: `['a, T] Iter['a, T] { rest }`.
macro_rules! clone_struct {
    ($([$($generics:tt)*] $name:ident[$($arguments:tt)*] { $($field:ident),* })*) => {$(
        impl<$($generics)*> Clone for $name<$($arguments)*> {
            fn clone(&self) -> Self { $name { $($field: Clone::clone(&self.$field)),* } }
        }
    )*};
}

/// Implements a trait that needs no items for each type: `Eq: [] u8, [T: Eq] [T]`.
macro_rules! mark {
    ($marker:ident: $([$($generics:tt)*] $type:ty),* $(,)?) => { $(impl<$($generics)*> $marker for $type {})* };
}

/// Writes `Display` impls with a fixed text.
macro_rules! display_text {
    ($($type:ty => $text:literal),* $(,)?) => {$(
        impl crate::fmt::Display for $type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result { f.pad($text) }
        }
    )*};
}

/// Writes `IntoIterator` impls: `[generics] Source => Item, Iterator, |source| body;`.
macro_rules! into_iterator {
    ($([$($generics:tt)*] $type:ty => $item:ty, $iter:ty, |$source:ident| $body:expr;)*) => {$(
        impl<$($generics)*> IntoIterator for $type {
            type Item = $item;
            type IntoIter = $iter;
            fn into_iter(self) -> $iter { let $source = self; $body }
        }
    )*};
}

/// Writes the iterator impls of a struct that yields what its field `inner`, an `Option`, holds.
macro_rules! at_most_one {
    ($([$($generics:tt)*] $type:ty => $item:ty),*) => {$(
        impl<$($generics)*> Iterator for $type {
            type Item = $item;
            fn next(&mut self) -> Option<$item> { self.inner.take() }
            fn size_hint(&self) -> (usize, Option<usize>) { crate::iter::exactly(self.inner.is_some() as usize) }
        }
        impl<$($generics)*> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<$item> { self.inner.take() }
        }
        impl<$($generics)*> ExactSizeIterator for $type {}
        impl<$($generics)*> crate::iter::FusedIterator for $type {}
    )*};
}

/// Declares iterators over a few characters, held in a `char::Text`, which also display as those characters.
macro_rules! text_iterators {
    ($item:ident: $($name:ident)*) => {$(
        #[derive(Clone, Debug)]
        pub struct $name(crate::char::Text);
        impl Iterator for $name {
            type Item = $item;
            fn next(&mut self) -> Option<$item> { self.0.left.next().map(|index| self.0.chars[index] as $item) }
            fn size_hint(&self) -> (usize, Option<usize>) { self.0.left.size_hint() }
        }
        impl ExactSizeIterator for $name {}
        impl crate::iter::FusedIterator for $name {}
        impl crate::fmt::Display for $name {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result { self.0.write(f) }
        }
    )*};
}

/// Writes `Iterator` impls from their `next`, and `FusedIterator`: `[generics] Type => Item, |it| next, size_hint;`.
macro_rules! iterator {
    ($([$($generics:tt)*] $type:ty => $item:ty, |$it:ident| $next:expr $(, $hint:expr)?;)*) => {$(
        impl<$($generics)*> Iterator for $type {
            type Item = $item;
            fn next(&mut self) -> Option<$item> { let $it = self; $next }
            $(fn size_hint(&self) -> (usize, Option<usize>) { let $it = self; $hint })?
        }
        impl<$($generics)*> crate::iter::FusedIterator for $type {}
    )*};
}

/// Writes `DoubleEndedIterator` impls: `[generics] Type, |it| next_back;`.
macro_rules! double_ended {
    ($([$($generics:tt)*] $type:ty, |$it:ident| $next_back:expr;)*) => {$(
        impl<$($generics)*> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<Self::Item> { let $it = self; $next_back }
        }
    )*};
}
