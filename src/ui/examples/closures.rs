fn main() {
    let mut log = Vec::new();
    let mut record = |event: &str| {
        let entry = event.to_uppercase();
        log.push(entry);
    };
    record("start");
    // Try it: read `log` here.
    record("stop");

    let report = move || log.join(", ");
    println!("{}", report());
}
