//@ needs: kernel
//@ outcome: limit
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

let account = KBox::pin_init(Account::new(1), GFP_KERNEL)?;
let _first = account.balance.lock();
pr_info!("locked\n");
let _second = account.balance.lock();
pr_info!("locked again\n");
//> locked
