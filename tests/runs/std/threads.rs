use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, LazyLock, Mutex, mpsc};
use std::thread;

static GREETING: LazyLock<String> = LazyLock::new(|| "hello".repeat(2));
thread_local!(static OWN: Cell<u8> = Cell::new(1));

fn main() {
    let total = AtomicUsize::new(0);
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| total.fetch_add(OWN.replace(9) as usize, Ordering::SeqCst));
        }
    });
    println!("{total:?} {} {}", OWN.get(), *GREETING);

    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || (0..3).for_each(|number| sender.send(number).unwrap()));
    println!("{:?}", receiver.iter().collect::<Vec<_>>());

    let shared = Arc::new((Mutex::new(false), Condvar::new()));
    let theirs = Arc::clone(&shared);
    thread::spawn(move || {
        *theirs.0.lock().unwrap() = true;
        theirs.1.notify_one();
    });
    drop(shared.1.wait_while(shared.0.lock().unwrap(), |ready| !*ready));

    let theirs = Arc::clone(&shared);
    let outcome = thread::spawn(move || {
        let _guard = theirs.0.lock();
        panic!("while locked")
    });
    println!("{:?} {:?}", outcome.join().unwrap_err().downcast_ref::<&str>(), shared.0);
}

//> 3 1 hellohello
//> [0, 1, 2]
//> Some("while locked") Mutex { data: true, poisoned: true, .. }
