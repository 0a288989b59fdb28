//@ rejected
fn dangle() -> &'static String {
    let text = String::from("gone");
    &text
}

fn main() {
    let length = dangle().len(); //~ useAfterScope
}
