use std::num::{NonZeroU8, Saturating, Wrapping};

fn main() {
    println!("{} {} {}", i32::MAX, i64::MIN, u128::MAX);
    println!("{:?}", (250u8.checked_add(9), 250u8.wrapping_add(9), 250u8.saturating_add(9), 250u8.overflowing_add(9)));
    println!("{:?}", ((-100i8).saturating_mul(2), (-100i8).saturating_sub(100), 3u8.saturating_sub(9), (-3i8).saturating_pow(5)));
    println!("{:?}", (i8::MIN.checked_div(-1), i8::MIN.wrapping_div(-1), i8::MIN.checked_rem(-1), 9u8.checked_div(0), 255u8.wrapping_div(255)));
    println!("{:?}", ((-7i32).div_euclid(2), (-7i32).rem_euclid(2), (-7i32).div_euclid(-2), 7u32.div_ceil(2), (-7i32).midpoint(2)));
    println!("{:?}", (2u64.pow(40), 2u8.checked_pow(8), 1000u32.ilog10(), 1025u32.ilog2(), 99u32.isqrt(), 17u32.next_power_of_two()));
    println!("{:?}", (40u8.count_ones(), 40u8.leading_zeros(), 40u8.trailing_zeros(), 0u8.trailing_zeros(), (-2i8).rotate_left(1), 1u8.reverse_bits()));
    println!("{:?}", (258u16.to_be_bytes(), (-2i16).to_le_bytes(), u32::from_be_bytes([0, 0, 1, 2]), i8::MIN.unsigned_abs(), 3i32.abs_diff(-4)));
    println!("{:?}", (u8::try_from(300i32), u8::try_from(-1i8), i8::try_from(200u8), u128::try_from(-1i128), u8::try_from(7usize)));
    for text in ["12", "+12", "-128", "-129", "128", "", "-", "1x"] {
        println!("{:?} {:?}", text.parse::<i8>(), text.parse::<u8>().map_err(|error| error.to_string()));
    }
    println!("{:?} {:?}", u32::from_str_radix("fF", 16), NonZeroU8::new(0).or(NonZeroU8::new(3)));
    println!("{} {}", Wrapping(250u8) + Wrapping(10), Saturating(250u8) + Saturating(10));
    println!("{:5}|{:<5}|{:^5}|{:+05}|{:#x}|{:#010b}|{:o}|{:X}|{:e}", 1, 2, 3, 4, 255, 5, 8, -1i8, 1200);
}
//> 2147483647 -9223372036854775808 340282366920938463463374607431768211455
//> (None, 3, 255, (3, true))
//> (-128, -128, 0, -128)
//> (None, -128, None, None, 1)
//> (-4, 1, 4, 4, -2)
//> (1099511627776, None, 3, 10, 9, 32)
//> (2, 2, 3, 8, -3, 128)
//> ([1, 2], [254, 255], 258, 128, 7)
//> (Err(TryFromIntError(())), Err(TryFromIntError(())), Err(TryFromIntError(())), Err(TryFromIntError(())), Ok(7))
//> Ok(12) Ok(12)
//> Ok(12) Ok(12)
//> Ok(-128) Err("invalid digit found in string")
//> Err(ParseIntError { kind: NegOverflow }) Err("invalid digit found in string")
//> Err(ParseIntError { kind: PosOverflow }) Ok(128)
//> Err(ParseIntError { kind: Empty }) Err("cannot parse integer from empty string")
//> Err(ParseIntError { kind: InvalidDigit }) Err("invalid digit found in string")
//> Err(ParseIntError { kind: InvalidDigit }) Err("invalid digit found in string")
//> Ok(255) Some(3)
//> 4 255
//>     1|2    |  3  |+0004|0xff|0b00000101|10|FF|1.2e3
