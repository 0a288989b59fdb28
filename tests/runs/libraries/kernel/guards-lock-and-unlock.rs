//@ needs: kernel
use kernel::sync::{Mutex, new_mutex};

struct Balance {
    pounds: u32,
}

#[pin_data]
struct Account {
    id: u32,
    #[pin]
    balance: Mutex<Balance>,
}

impl Account {
    fn new(id: u32) -> impl PinInit<Self> {
        pin_init!(Self {
            id,
            balance <- new_mutex!(Balance { pounds: 5 }),
        })
    }
}

fn pay(balance: &Mutex<Balance>) {
    let mut guard = balance.lock();
    guard.pounds += 10;
    pr_info!("{}\n", balance.try_lock().is_none());
}

let account = KBox::pin_init(Account::new(1), GFP_KERNEL)?;
pay(&account.balance);
pr_info!("{}\n", account.balance.lock().pounds);
pr_info!("{}\n", account.balance.try_lock().is_some());
core::mem::forget(account.balance.lock());
pr_info!("{}\n", account.balance.try_lock().is_some());
Ok::<(), Error>(())
//> true
//> 15
//> true
//> false
