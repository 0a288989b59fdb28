//@ needs: kernel
use kernel::sync::{Arc, CondVar, SpinLock, new_condvar, new_spinlock};

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

#[pin_data]
struct Queue {
    name: Loud,
    #[pin]
    items: SpinLock<KVec<u8>>,
    #[pin]
    filled: CondVar,
    limit: u8,
}

fn queue(name: &'static str, limit: i32) -> impl PinInit<Queue, Error> {
    try_pin_init!(Queue {
        name: Loud(name),
        items <- new_spinlock!(KVec::new(), "Queue::items"),
        filled <- new_condvar!(),
        limit: limit.try_into()?,
    })
}

pr_err!("{:?}\n", Arc::pin_init(queue("refused", -1), GFP_KERNEL).err());
let shared: Arc<Queue> = Arc::pin_init(queue("shared", 4), GFP_KERNEL)?;
let other = shared.clone();
let producer = std::thread::spawn(move || {
    other.items.lock().push(other.limit, GFP_ATOMIC).unwrap();
    other.filled.notify_one();
});
let mut items = shared.items.lock();
while items.is_empty() {
    shared.filled.wait(&mut items);
}
producer.join().unwrap();
pr_info!("{:?} {:?}\n", *items, kernel::c_str!("done"));
Err(EBUSY)?;
pr_info!("not reached\n");
//> drop refused
//> Some(EINVAL)
//> [4] "done"
//> drop shared
