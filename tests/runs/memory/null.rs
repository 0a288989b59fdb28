fn main() {
    let value = unsafe { *std::ptr::null::<u8>() }; //~ invalidPointer
}
