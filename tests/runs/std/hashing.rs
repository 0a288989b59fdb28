#![allow(deprecated)]
use std::hash::{DefaultHasher, Hash, Hasher, SipHasher};

#[derive(Hash, PartialEq, Eq)]
enum Key {
    Name(&'static str, Option<char>),
    Path(Vec<u16>),
}

fn digest(key: &Key, mut hasher: impl Hasher) -> u64 {
    key.hash(&mut hasher);
    hasher.finish()
}

fn main() {
    for key in [Key::Name("a longer name", Some('é')), Key::Path(vec![1, 2, 300])] {
        println!("{:x} {:x}", digest(&key, DefaultHasher::new()), digest(&key, SipHasher::new_with_keys(1, 2)));
    }
}
//> fce3dd0a0b60229f 560ca2df77f8f708
//> 993c96d4df5ad805 f2c041cfba70c05d
