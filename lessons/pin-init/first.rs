use pin_init::*;
use std::marker::PhantomPinned;

#[pin_data]
struct Ring { next: *mut Ring, #[pin] _pin: PhantomPinned }

fn main() {
    let recipe = pin_init!(&this in Ring {
        next: { println!("filling"); this.as_ptr() },
        _pin: PhantomPinned,
    });

    stack_pin_init!(let ring = recipe);
    println!("{}", std::ptr::eq(ring.next, &*ring));
}
