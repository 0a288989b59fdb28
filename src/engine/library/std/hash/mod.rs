//! Hashing.

mod hashers;

pub use self::hashers::{DefaultHasher, RandomState, SipHasher};
use crate::intrinsics;
use crate::marker::{FnPtr, PhantomData};

pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);
    fn hash_slice<H: Hasher>(data: &[Self], state: &mut H) where Self: Sized { for item in data { Self::hash(item, state); } }
}

/// A slice of integers reaches its hasher in one `write`.
fn write_joined<T: Copy, const N: usize>(data: &[T], bytes_of: fn(T) -> [u8; N], state: &mut impl Hasher) {
    let mut bytes = Vec::with_capacity(data.len() * N);
    for item in data { crate::vec::append_bytes(&mut bytes, &bytes_of(*item)); }
    state.write(&bytes)
}

macro_rules! hasher {
    ($($t:ident $write:ident)*) => {
        pub trait Hasher {
            fn finish(&self) -> u64;
            fn write(&mut self, bytes: &[u8]);
            $(fn $write(&mut self, i: $t) { self.write(&i.to_ne_bytes()) })*
        }
        impl<H: Hasher + ?Sized> Hasher for &mut H {
            fn finish(&self) -> u64 { H::finish(&**self) }
            fn write(&mut self, bytes: &[u8]) { H::write(&mut **self, bytes) }
            $(fn $write(&mut self, i: $t) { H::$write(&mut **self, i) })*
        }
        $(impl Hash for $t {
            fn hash<H: Hasher>(&self, state: &mut H) { state.$write(*self) }
            fn hash_slice<H: Hasher>(data: &[$t], state: &mut H) { write_joined(data, Self::to_ne_bytes, state) }
        })*
    };
}
hasher! {
    u8 write_u8 u16 write_u16 u32 write_u32 u64 write_u64 u128 write_u128 usize write_usize
    i8 write_i8 i16 write_i16 i32 write_i32 i64 write_i64 i128 write_i128 isize write_isize
}

macro_rules! hashes {
    ($([$($generics:tt)*] $type:ty => |$value:pat_param, $state:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> Hash for $type { fn hash<H: Hasher>(&self, $state: &mut H) { let $value = self; $body } }
    )*};
}
hashes! {
    [] ! => |_, _| ();
    [] () => |_, _| ();
    [] bool => |value, state| state.write_u8(*value as u8);
    [] char => |c, state| state.write_u32(*c as u32);
    [] str => |text, state| { state.write(text.as_bytes()); state.write_u8(0xff) };
    [T: Hash] [T] => |items, state| { state.write_usize(items.len()); T::hash_slice(items, state) };
    [T: Hash, const N: usize] [T; N] => |items, state| Hash::hash(items.as_slice(), state);
    [T: ?Sized + Hash] &T => |value, state| T::hash(&**value, state);
    [T: ?Sized + Hash] &mut T => |value, state| T::hash(&**value, state);
    [T: ?Sized] *const T => |pointer, state| state.write_usize(pointer.addr());
    [T: ?Sized] *mut T => |pointer, state| state.write_usize(pointer.addr());
    [F: FnPtr] F => |function, state| state.write_usize(intrinsics::function_address(*function));
}

pub trait BuildHasher {
    type Hasher: Hasher;
    fn build_hasher(&self) -> Self::Hasher;
    fn hash_one<T: Hash>(&self, x: T) -> u64 where Self: Sized {
        let mut hasher = self.build_hasher();
        x.hash(&mut hasher);
        hasher.finish()
    }
}

pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);
impl<H> BuildHasherDefault<H> { pub const fn new() -> Self { BuildHasherDefault(PhantomData) } }
impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> { type Hasher = H; fn build_hasher(&self) -> H { H::default() } }
impl<H> Clone for BuildHasherDefault<H> { fn clone(&self) -> Self { Self::new() } }
impl<H> Default for BuildHasherDefault<H> { fn default() -> Self { Self::new() } }
impl<H> PartialEq for BuildHasherDefault<H> { fn eq(&self, _: &Self) -> bool { true } }
impl<H> Eq for BuildHasherDefault<H> {}
debug_struct! { [H] BuildHasherDefault[H] {} }
