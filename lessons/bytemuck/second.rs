use bytemuck::Zeroable;

#[derive(Zeroable, Debug)]
struct Entry {
    hits: u32,
    next: &'static u8,
}

fn main() {
    let entry = Entry::zeroed();
    println!("{entry:?}");
}
