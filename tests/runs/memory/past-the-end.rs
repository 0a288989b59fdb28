fn main() {
    let numbers = vec![1, 2];
    let third = unsafe { *numbers.as_ptr().add(2) }; //~ invalidPointer
}
