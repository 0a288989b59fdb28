//! Explicit duplication.

pub trait Clone: Sized {
    fn clone(&self) -> Self;
    fn clone_from(&mut self, source: &Self) { *self = source.clone() }
}

macro_rules! clone_by_copy {
    ($($type:ty)*) => { $(impl Clone for $type { fn clone(&self) -> Self { *self } })* };
}
clone_by_copy!(bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Clone for ! { fn clone(&self) -> Self { *self } }
impl<T: ?Sized> Clone for &T { fn clone(&self) -> Self { *self } }
impl<T: ?Sized> Clone for *const T { fn clone(&self) -> Self { *self } }
impl<T: ?Sized> Clone for *mut T { fn clone(&self) -> Self { *self } }
