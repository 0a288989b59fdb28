use std::mem::MaybeUninit;

#[repr(C)]
struct Header { kind: u8, size: u32, rest: [u16; 3] }

fn main() {
    let mut header = Header { kind: 1, size: 2, rest: [3, 4, 5] };
    let base = &raw mut header;
    unsafe {
        *(base as *mut u8) += 1;
        *(base as *mut u8).add(4).cast::<u32>() += 1;
        let rest = &raw mut (*base).rest as *mut u16;
        *((rest as usize + 2) as *mut u16) = 9;
        println!("{} {}", rest as usize - base as usize, (*rest.byte_sub(8).cast::<Header>()).size);
        println!("{:?}", (&raw const header.size).cast::<[u8; 4]>().read());
    }
    println!("{} {} {:?}", header.kind, header.size, header.rest);
    let mut text = String::from("dropped, then forgotten");
    unsafe { std::ptr::drop_in_place(&mut text) };
    std::mem::forget(text);
    let mut slots: [MaybeUninit<String>; 2] = unsafe { MaybeUninit::uninit().assume_init() };
    for slot in &mut slots { slot.write("x".into()); }
    println!("{:?}", unsafe { std::mem::transmute::<_, [String; 2]>(slots) });
}

//> 8 3
//> [3, 0, 0, 0]
//> 2 3 [3, 9, 5]
//> ["x", "x"]
