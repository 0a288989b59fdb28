//@ rejected
fn main() {
    let outer;
    {
        let inner = 1;
        outer = &inner;
    }
    let copy = *outer; //~ useAfterScope
}
