pub const fn zeroed<T: crate::Zeroable>() -> T { unsafe { std::mem::zeroed() } }
