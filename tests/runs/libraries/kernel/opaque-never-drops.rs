//@ needs: kernel
use kernel::{prelude::*, types::Opaque};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

#[pin_data]
struct Timer {
    #[pin]
    raw: Opaque<[u32; 2]>,
    #[pin]
    spare: Opaque<String>,
}

fn main() -> Result {
    drop(Opaque::new(Loud("opaque")));
    let timer = KBox::pin_init(
        pin_init!(Timer { raw <- Opaque::ffi_init(|raw: *mut [u32; 2]| unsafe { raw.write([1, 2]) }), spare <- pin_init::init_zeroed() }),
        GFP_KERNEL,
    )?;
    pr_info!("{:?} {}\n", unsafe { *timer.raw.get() }, Opaque::cast_into(&timer.raw) == timer.raw.get());
    Ok(())
}
//> [1, 2] true
