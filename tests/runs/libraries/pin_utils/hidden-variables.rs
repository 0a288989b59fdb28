//@ needs: pin_utils
use pin_utils::pin_mut;

struct Loud(&'static str);
impl Drop for Loud {
    fn drop(&mut self) { println!("drop {}", self.0) }
}
struct Fixed(Loud, std::marker::PhantomPinned);
fn fixed(name: &'static str) -> Fixed { Fixed(Loud(name), std::marker::PhantomPinned) }

fn main() {
    {
        let (a, b) = (fixed("a"), fixed("b"));
        pin_mut!(b, a,);
        std::mem::forget(a);
        drop(b);
        println!("handles gone");
    }
    let count = 1;
    {
        pin_mut!(count);
        *count = 2;
    }
    println!("{count}");
}
//> handles gone
//> drop a
//> drop b
//> 1
