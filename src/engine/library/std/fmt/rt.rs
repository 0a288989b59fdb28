//! What `format_args!` expands to.

pub use super::Alignment;
use super::{Arguments, Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex};
use crate::marker::PhantomData;

#[derive(Clone, Copy)]
pub enum Piece {
    Text(&'static str),
    /// The index of an argument, and how to show it.
    Value(usize, Spec),
}

#[derive(Clone, Copy)]
pub struct Spec {
    pub fill: char,
    pub align: Option<Alignment>,
    pub plus: bool,
    pub alternate: bool,
    pub zero: bool,
    /// 1 for `{:x?}`, 2 for `{:X?}`, otherwise 0.
    pub debug_hex: u8,
    pub width: Count,
    pub precision: Count,
}

impl Spec {
    pub const PLAIN: Spec = Spec { fill: ' ', align: None, plus: false, alternate: false, zero: false, debug_hex: 0, width: Count::Implied, precision: Count::Implied };
}

#[derive(Clone, Copy)]
pub enum Count { Is(usize), Argument(usize), Implied }

impl Count { pub(super) fn value(self) -> Option<usize> { if let Count::Is(count) = self { Some(count) } else { None } } }

/// A borrowed value with its type erased, beside the function that knows the type.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    value: *const (),
    show: fn(*const (), &mut Formatter<'_>) -> Result,
    borrow: PhantomData<&'a ()>,
}

macro_rules! constructors {
    ($($name:ident $formatting:ident)*) => {$(
        pub const fn $name<T: $formatting>(value: &T) -> Argument<'_> {
            Argument {
                value: value as *const T as *const (),
                show: |value, f| <T as $formatting>::fmt(unsafe { &*(value as *const T) }, f),
                borrow: PhantomData,
            }
        }
    )*};
}
constructors!(display Display debug Debug);
constructors! {
    lower_hex LowerHex upper_hex UpperHex octal Octal binary Binary lower_exp LowerExp upper_exp UpperExp pointer Pointer
}
pub const fn count(value: &usize) -> Argument<'_> { display(value) }

impl Argument<'_> {
    pub(super) fn as_count(&self) -> Count { Count::Is(unsafe { *(self.value as *const usize) }) }
    pub(super) fn write(&self, f: &mut Formatter<'_>) -> Result { (self.show)(self.value, f) }
}

pub type Pieces = &'static [Piece];

pub const fn arguments<'a, const N: usize>(pieces: Pieces, values: &'a [Argument<'a>; N]) -> Arguments<'a> { Arguments { text: None, pieces, values, ends_line: false } }
pub const fn text<'a>(text: &'static str) -> Arguments<'a> { Arguments { text: Some(text), pieces: &[], values: &[], ends_line: false } }

/// The same arguments, followed by a newline.
pub const fn line(args: Arguments<'_>) -> Arguments<'_> { Arguments { ends_line: true, ..args } }
