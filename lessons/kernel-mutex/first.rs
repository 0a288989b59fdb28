use kernel::prelude::*;
use kernel::sync::{Mutex, new_mutex};

#[pin_data]
struct Device { #[pin] opens: Mutex<u32> }

fn main() -> Result {
    let init = pin_init!(Device { opens <- new_mutex!(0) });
    let device: Pin<KBox<Device>> =
        KBox::pin_init(init, GFP_KERNEL)?;
    let mut guard = device.opens.lock();
    *guard += 1;
    Ok(())
}
