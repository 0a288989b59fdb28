use std::time::{Duration, Instant};

fn main() {
    for nanos in [0, 999, 1_500, 2_000_001, 1_250_000_000, 999_999_999] {
        let span = Duration::from_nanos(nanos);
        println!("{span:?} {span:.1?} {span:>12.0?}");
    }
    let total: Duration = [Duration::from_millis(700), Duration::from_secs_f64(0.55)].iter().sum();
    println!("{:?} {} {:?}", total * 3 / 2, total.subsec_millis(), total.checked_sub(Duration::MAX));
    let start = Instant::now();
    std::thread::sleep(Duration::from_millis(5));
    println!("{}", start.elapsed() >= Duration::from_millis(5));
}

//> 0ns 0.0ns          0ns
//> 999ns 999.0ns        999ns
//> 1.5µs 1.5µs          2µs
//> 2.000001ms 2.0ms          2ms
//> 1.25s 1.2s           1s
//> 999.999999ms 1000.0ms       1000ms
//> 1.875s 250 None
//> true
