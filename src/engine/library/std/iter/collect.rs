//! Turning values into iterators, and iterators into values.

pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;
    fn into_iter(self) -> Self::IntoIter;
}
impl<I: Iterator> IntoIterator for I { type Item = I::Item; type IntoIter = I; fn into_iter(self) -> I { self } }

pub trait FromIterator<A>: Sized { fn from_iter<T: IntoIterator<Item = A>>(iter: T) -> Self; }
pub trait Extend<A> { fn extend<T: IntoIterator<Item = A>>(&mut self, iter: T); }
impl FromIterator<()> for () { fn from_iter<I: IntoIterator<Item = ()>>(iter: I) -> Self { for () in iter {} } }
impl Extend<()> for () { fn extend<I: IntoIterator<Item = ()>>(&mut self, iter: I) { for () in iter {} } }

pub trait Sum<A = Self>: Sized { fn sum<I: Iterator<Item = A>>(iter: I) -> Self; }
pub trait Product<A = Self>: Sized { fn product<I: Iterator<Item = A>>(iter: I) -> Self; }

macro_rules! accumulate {
    ($zero:expr, $one:expr => $($t:ty)*) => {$(
        impl Sum for $t { fn sum<I: Iterator<Item = $t>>(iter: I) -> $t { iter.fold($zero, |a: $t, b| a + b) } }
        impl<'a> Sum<&'a $t> for $t { fn sum<I: Iterator<Item = &'a $t>>(iter: I) -> $t { iter.copied().sum() } }
        impl Product for $t { fn product<I: Iterator<Item = $t>>(iter: I) -> $t { iter.fold($one, |a: $t, b| a * b) } }
        impl<'a> Product<&'a $t> for $t {
            fn product<I: Iterator<Item = &'a $t>>(iter: I) -> $t { iter.copied().product() }
        }
    )*};
}
accumulate!(0, 1 => i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
accumulate!(-0.0, 1.0 => f32 f64);
