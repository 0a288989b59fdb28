struct Parcel {
    label: String,
    contents: String,
}

fn main() {
    let note = String::from("fragile");
    let label = note;
    let contents = String::from("teapot");
    let parcel = Parcel { label, contents };

    let gift = parcel.contents;
    println!("{}", parcel.label);

    if gift.len() > 3 {
        give_away(gift);
    }
    // Try it: use `gift` here.
}

fn give_away(thing: String) {
    println!("goodbye, {thing}");
}
