//! The modules named after the number types, such as `std::f64::consts`.

macro_rules! integer_modules {
    ($($t:ident)*) => {$(
        pub mod $t {
            pub const MIN: $t = <$t>::MIN;
            pub const MAX: $t = <$t>::MAX;
        }
    )*};
}
integer_modules!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! float_module {
    ($t:ident: $($name:ident: $type:ty),*) => {
        pub mod $t {
            $(pub const $name: $type = <$t>::$name;)*
            pub mod consts {
                pub const PI: $t = 3.141592653589793;
                pub const TAU: $t = 6.283185307179586;
                pub const E: $t = 2.718281828459045;
                pub const SQRT_2: $t = 1.4142135623730951;
                pub const LN_2: $t = 0.6931471805599453;
                pub const LN_10: $t = 2.302585092994046;
                pub const LOG2_E: $t = 1.4426950408889634;
                pub const LOG2_10: $t = 3.321928094887362;
                pub const LOG10_E: $t = 0.4342944819032518;
                pub const LOG10_2: $t = 0.3010299956639812;
                pub const FRAC_PI_2: $t = 1.5707963267948966;
                pub const FRAC_PI_3: $t = 1.0471975511965979;
                pub const FRAC_PI_4: $t = 0.7853981633974483;
                pub const FRAC_PI_6: $t = 0.5235987755982989;
                pub const FRAC_PI_8: $t = 0.39269908169872414;
                pub const FRAC_1_PI: $t = 0.3183098861837907;
                pub const FRAC_2_PI: $t = 0.6366197723675814;
                pub const FRAC_2_SQRT_PI: $t = 1.1283791670955126;
                pub const FRAC_1_SQRT_2: $t = 0.7071067811865476;
                pub const EULER_GAMMA: $t = 0.5772156649015329;
                pub const GOLDEN_RATIO: $t = 1.618033988749895;
            }
        }
    };
}
macro_rules! float_modules {
    ($($t:ident)*) => {$(
        float_module! { $t:
            MIN: $t, MAX: $t, MIN_POSITIVE: $t, EPSILON: $t, INFINITY: $t, NEG_INFINITY: $t, NAN: $t,
            RADIX: u32, DIGITS: u32, MANTISSA_DIGITS: u32, MIN_EXP: i32, MAX_EXP: i32, MIN_10_EXP: i32, MAX_10_EXP: i32
        }
    )*};
}
float_modules!(f32 f64);
