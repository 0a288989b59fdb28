//@ rejected
enum Slot { Text(String), Number(u64) }

fn main() {
    let mut slot = Slot::Text("a".into());
    let Slot::Text(text) = &slot else { return };
    slot = Slot::Number(1);
    let length = text.len(); //~ useAfterDrop
}
