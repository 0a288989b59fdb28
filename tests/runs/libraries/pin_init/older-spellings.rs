//@ needs: pin_init
use pinned_init::*;

#[pin_data]
struct Buffer {
    len: u8,
    bytes: [u8; 3],
}

fn buffer(len: i32) -> impl PinInit<Buffer, Box<dyn std::error::Error>> {
    try_pin_init!(Buffer { len: u8::try_from(len)?, bytes <- zeroed() }? Box<dyn std::error::Error>)
}

fn main() {
    println!("{:?}", Box::try_pin_init(buffer(2)).map(|buffer| (buffer.len, buffer.bytes)).ok());
    println!("{}", Box::try_pin_init(buffer(-2)).is_err());
}
//> Some((2, [0, 0, 0]))
//> true
