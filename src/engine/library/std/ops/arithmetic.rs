//! The arithmetic and bitwise operators. On primitives, the operator in a body here is the built-in one.

macro_rules! operator_traits {
    ($($binary:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        pub trait $binary<Rhs = Self> { type Output; fn $method(self, rhs: Rhs) -> Self::Output; }
        pub trait $assign<Rhs = Self> { fn $assign_method(&mut self, rhs: Rhs); }
    )*};
}
operator_traits! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
    Rem rem RemAssign rem_assign;
    BitAnd bitand BitAndAssign bitand_assign;
    BitOr bitor BitOrAssign bitor_assign;
    BitXor bitxor BitXorAssign bitxor_assign;
    Shl shl ShlAssign shl_assign;
    Shr shr ShrAssign shr_assign;
}

pub trait Neg { type Output; fn neg(self) -> Self::Output; }
pub trait Not { type Output; fn not(self) -> Self::Output; }

macro_rules! binary {
    ($op:tt $binary:ident $method:ident $assign:ident $assign_method:ident: $($t:ident)*) => {$(
        impl $binary for $t { type Output = $t; fn $method(self, rhs: $t) -> $t { self $op rhs } }
        impl $binary<&$t> for $t { type Output = $t; fn $method(self, rhs: &$t) -> $t { self $op *rhs } }
        impl $binary<$t> for &$t { type Output = $t; fn $method(self, rhs: $t) -> $t { *self $op rhs } }
        impl $binary<&$t> for &$t { type Output = $t; fn $method(self, rhs: &$t) -> $t { *self $op *rhs } }
        impl $assign for $t { fn $assign_method(&mut self, rhs: $t) { *self = *self $op rhs } }
        impl $assign<&$t> for $t { fn $assign_method(&mut self, rhs: &$t) { *self = *self $op *rhs } }
    )*};
}
binary!(+ Add add AddAssign add_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
binary!(- Sub sub SubAssign sub_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
binary!(* Mul mul MulAssign mul_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
binary!(/ Div div DivAssign div_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
binary!(% Rem rem RemAssign rem_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);
binary!(& BitAnd bitand BitAndAssign bitand_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool);
binary!(| BitOr bitor BitOrAssign bitor_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool);
binary!(^ BitXor bitxor BitXorAssign bitxor_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool);

macro_rules! unary {
    ($op:tt $unary:ident $method:ident: $($t:ident)*) => {$(
        impl $unary for $t { type Output = $t; fn $method(self) -> $t { $op self } }
        impl $unary for &$t { type Output = $t; fn $method(self) -> $t { $op *self } }
    )*};
}
unary!(- Neg neg: i8 i16 i32 i64 i128 isize f32 f64);
unary!(! Not not: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool);
impl Not for ! { type Output = !; fn not(self) -> ! { self } }

/// An integer, or a reference to one. Real std has an impl for each pair of types: 1,728 where this needs 96.
#[unstable]
pub trait ShiftAmount { fn shift_amount(self) -> i128; }

macro_rules! shift {
    ($op:tt $binary:ident $method:ident $assign:ident $assign_method:ident: $($t:ident)*) => {$(
        impl<R: ShiftAmount> $binary<R> for $t {
            type Output = $t;
            fn $method(self, rhs: R) -> $t { self $op rhs.shift_amount() }
        }
        impl<R: ShiftAmount> $binary<R> for &$t {
            type Output = $t;
            fn $method(self, rhs: R) -> $t { *self $op rhs.shift_amount() }
        }
        impl<R: ShiftAmount> $assign<R> for $t {
            fn $assign_method(&mut self, rhs: R) { *self = *self $op rhs.shift_amount() }
        }
    )*};
}
shift!(<< Shl shl ShlAssign shl_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
shift!(>> Shr shr ShrAssign shr_assign: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! shift_amounts {
    ($($t:ident)*) => {$(
        impl ShiftAmount for $t { fn shift_amount(self) -> i128 { self as i128 } }
        impl ShiftAmount for &$t { fn shift_amount(self) -> i128 { *self as i128 } }
    )*};
}
shift_amounts!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
