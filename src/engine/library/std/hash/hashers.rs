//! The standard hashers.

use super::{BuildHasher, Hasher};
use crate::intrinsics;

/// SipHash, with `ROUNDS` rounds for each word and `FINAL_ROUNDS` at the end.
#[derive(Clone, Copy, Debug)]
struct Sip<const ROUNDS: u32, const FINAL_ROUNDS: u32> { v: [u64; 4], word: u64, len: u64 }

impl<const ROUNDS: u32, const FINAL_ROUNDS: u32> Sip<ROUNDS, FINAL_ROUNDS> {
    fn new(key0: u64, key1: u64) -> Self {
        Sip { v: [key0 ^ 0x736f_6d65_7073_6575, key1 ^ 0x646f_7261_6e64_6f6d, key0 ^ 0x6c79_6765_6e65_7261, key1 ^ 0x7465_6462_7974_6573], word: 0, len: 0 }
    }
    fn rounds(&mut self, count: u32) {
        let [mut a, mut b, mut c, mut d] = self.v;
        for _ in 0..count {
            a = a.wrapping_add(b);
            c = c.wrapping_add(d);
            b = (b << 13 | b >> 51) ^ a;
            d = (d << 16 | d >> 48) ^ c;
            a = (a << 32 | a >> 32).wrapping_add(d);
            c = c.wrapping_add(b);
            b = (b << 17 | b >> 47) ^ c;
            d = (d << 21 | d >> 43) ^ a;
            c = c << 32 | c >> 32;
        }
        self.v = [a, b, c, d];
    }
    fn absorb(&mut self, word: u64) {
        self.v[3] ^= word;
        self.rounds(ROUNDS);
        self.v[0] ^= word;
        self.word = 0;
    }
    fn write(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.word |= (*byte as u64) << (self.len % 8 * 8);
            self.len += 1;
            if self.len % 8 == 0 { self.absorb(self.word); }
        }
    }
    fn finish(mut self) -> u64 {
        self.absorb(self.word | self.len << 56);
        self.v[2] ^= 0xff;
        self.rounds(FINAL_ROUNDS);
        self.v[0] ^ self.v[1] ^ self.v[2] ^ self.v[3]
    }
}

#[derive(Clone, Debug)]
pub struct SipHasher(Sip<2, 4>);
impl SipHasher {
    pub fn new() -> SipHasher { SipHasher::new_with_keys(0, 0) }
    pub fn new_with_keys(key0: u64, key1: u64) -> SipHasher { SipHasher(Sip::new(key0, key1)) }
}
impl Default for SipHasher { fn default() -> Self { Self::new() } }
impl Hasher for SipHasher {
    fn finish(&self) -> u64 { self.0.finish() }
    fn write(&mut self, bytes: &[u8]) { self.0.write(bytes) }
}

/// Made by `new`, it gives the hashes that real std gives. Made by a `RandomState`, whose hashes no program can
/// predict, it is FNV-1a over whole integers, which costs the interpreter far fewer steps.
#[derive(Clone, Debug)]
pub struct DefaultHasher { exact: Option<Sip<1, 3>>, quick: u64 }
impl DefaultHasher {
    pub fn new() -> DefaultHasher { DefaultHasher { exact: Some(Sip::new(0, 0)), quick: 0 } }
    fn mix(&mut self, word: u64) { self.quick = intrinsics::overflowing_mul(self.quick ^ word, 0x100_0000_01b3).0 }
}
impl Default for DefaultHasher { fn default() -> Self { Self::new() } }

macro_rules! whole_integers {
    ($($t:ident $write:ident)*) => {
        impl Hasher for DefaultHasher {
            fn finish(&self) -> u64 { match self.exact { Some(sip) => sip.finish(), None => self.quick ^ (self.quick >> 32) } }
            fn write(&mut self, bytes: &[u8]) { match &mut self.exact { Some(sip) => sip.write(bytes), None => for byte in bytes { self.mix(*byte as u64); } } }
            $(fn $write(&mut self, i: $t) { match &mut self.exact { Some(sip) => sip.write(&i.to_ne_bytes()), None => self.mix(i as u64) } })*
        }
    };
}
whole_integers!(u8 write_u8 u32 write_u32 u64 write_u64 usize write_usize i32 write_i32 i64 write_i64 isize write_isize);

#[derive(Clone, Debug, Default)]
pub struct RandomState(());
impl RandomState { pub fn new() -> RandomState { RandomState(()) } }
impl BuildHasher for RandomState {
    type Hasher = DefaultHasher;
    fn build_hasher(&self) -> DefaultHasher { DefaultHasher { exact: None, quick: 0xcbf2_9ce4_8422_2325 } }
}
