//! Default values.

pub trait Default: Sized {
    fn default() -> Self;
}

macro_rules! default_is {
    ($value:expr => $($type:ty),*) => { $(impl Default for $type { fn default() -> Self { $value } })* };
}
default_is!(0 => i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
default_is!(0.0 => f32, f64);
default_is!(false => bool);
default_is!('\0' => char);
default_is!(() => ());
