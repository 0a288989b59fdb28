//! Formatting of the primitives other than numbers.

use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex, Write};
use crate::intrinsics;
use crate::marker::FnPtr;

macro_rules! through_references {
    ($($formatting:ident)*) => {$(
        impl<T: ?Sized + $formatting> $formatting for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $formatting>::fmt(&**self, f) }
        }
        impl<T: ?Sized + $formatting> $formatting for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $formatting>::fmt(&**self, f) }
        }
    )*};
}
through_references!(Debug Display Binary Octal LowerHex UpperHex LowerExp UpperExp);

macro_rules! formats {
    ($($formatting:ident [$($generics:tt)*] $type:ty => |$value:pat_param, $f:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> $formatting for $type {
            fn fmt(&self, $f: &mut Formatter<'_>) -> Result { let $value = self; $body }
        }
    )*};
}
formats! {
    Display [] ! => |never, _| *never;
    Debug [] ! => |never, _| *never;
    Debug [] () => |_, f| f.pad("()");
    Display [] bool => |value, f| f.pad(if *value { "true" } else { "false" });
    Debug [] bool => |value, f| Display::fmt(value, f);
    Display [] char => |c, f| f.pad(c.encode_utf8(&mut [0; 4]));
    Debug [] char => |c, f| quoted(f, c.encode_utf8(&mut [0; 4]), '\'');
    Display [] str => |text, f| f.pad(text);
    Debug [] str => |text, f| quoted(f, text, '"');
    Debug [T: Debug] [T] => |items, f| f.debug_list().entries(items).finish();
    Debug [T: Debug, const N: usize] [T; N] => |items, f| Debug::fmt(items.as_slice(), f);
    Pointer [T: ?Sized] &T => |pointer, f| address(f, intrinsics::address::<T>(*pointer));
    Pointer [T: ?Sized] &mut T => |pointer, f| address(f, intrinsics::address::<T>(&**pointer));
    Pointer [T: ?Sized] *const T => |pointer, f| address(f, pointer.addr());
    Pointer [T: ?Sized] *mut T => |pointer, f| address(f, pointer.addr());
    Debug [T: ?Sized] *const T => |pointer, f| Pointer::fmt(pointer, f);
    Debug [T: ?Sized] *mut T => |pointer, f| Pointer::fmt(pointer, f);
}

// Written out: the lazy impl index finds a macro's blanket impls only in the trait's own file.
impl<F: FnPtr> Pointer for F { fn fmt(&self, f: &mut Formatter<'_>) -> Result { address(f, intrinsics::function_address(*self)) } }
impl<F: FnPtr> Debug for F { fn fmt(&self, f: &mut Formatter<'_>) -> Result { Pointer::fmt(self, f) } }

fn quoted(f: &mut Formatter<'_>, text: &str, quote: char) -> Result {
    f.write_char(quote)?;
    for c in text.chars() {
        let plain = matches!(c, ' '..='~') && c != '\\' && c != quote;
        if plain { f.write_char(c)? } else { Display::fmt(&c.escape_debug(), f)? }
    }
    f.write_char(quote)
}

fn address(f: &mut Formatter<'_>, address: usize) -> Result {
    let spec = super::rt::Spec { alternate: true, ..f.spec };
    LowerHex::fmt(&address, &mut Formatter { spec, output: &mut *f.output })
}
