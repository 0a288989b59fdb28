//@ needs: kernel
use kernel::{init::InPlaceInit, init::PinInit, new_mutex, pin_init, sync::Mutex};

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

let account = Box::pin_init(Account::new(1))?;
account.balance.lock().pounds += 1;
pr_info!("{} {}\n", account.id, account.balance.lock().pounds);
//> 1 6
