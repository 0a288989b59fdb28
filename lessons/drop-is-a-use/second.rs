struct Report<'a>(&'a Vec<u8>);

impl Drop for Report<'_> {
    fn drop(&mut self) { println!("{:?}", self.0); }
}

fn main() {
    let mut data = vec![1, 2];
    let report = Report(&data);
    println!("{} items", report.0.len());
    data.push(3);
}
