//@ needs: bytemuck
use bytemuck::Zeroable;
use std::marker::PhantomData;

#[derive(Zeroable, Debug)]
struct Settings { level: u8, is_on: bool, next: Option<Box<u8>>, id: Option<std::num::NonZeroU8> }
#[derive(Zeroable, Debug)]
#[zeroable(bound = "")]
#[repr(u8)]
enum Maybe<T> { Present(T) = 1, Absent = 0 }
#[derive(Zeroable)]
#[zeroable(bound = "T: Copy")]
struct Row<T, Unit, const N: usize>([T; N], PhantomData<Unit>);
#[derive(Zeroable)]
struct Level(u8);
impl Drop for Level {
    fn drop(&mut self) { println!("drop {}", self.0) }
}

fn main() {
    println!("{:?}", Settings::zeroed());
    println!("{:?} {:?}", Maybe::<String>::zeroed(), Row::<f32, String, 2>::zeroed().0);
    let mut numbers = [1, 2];
    bytemuck::fill_zeroes(&mut numbers);
    println!("{numbers:?} {:?}", bytemuck::zeroed_box::<(char, *const u8)>());
    bytemuck::write_zeroes(&mut Level(5));
}
//> Settings { level: 0, is_on: false, next: None, id: None }
//> Absent [0.0, 0.0]
//> [0, 0] ('\0', 0x0)
//> drop 5
//> drop 0
