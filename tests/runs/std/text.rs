fn main() {
    let text = "  Grüße, wide\tworld!\n";
    println!("{:?} {:?} {} {}", text.trim(), text.trim_end(), text.len(), text.chars().count());
    println!("{:?}", text.split_whitespace().rev().collect::<Vec<_>>());
    println!("{} {} {:?}", text.trim().to_uppercase(), "ΟΔΟΣ".to_lowercase(), text.char_indices().nth(5));
    println!("{:?}", (text.find("wide"), text.rfind('w'), text.find(char::is_uppercase), text.get(4..5), &text[2..4]));
    println!("{:?} {:?}", "a,b,,c,".split(',').collect::<Vec<_>>(), "a,b,,c,".rsplit_terminator(',').collect::<Vec<_>>());
    println!("{:?} {:?}", "ab".split("").collect::<Vec<_>>(), "ab".rsplit("").collect::<Vec<_>>());
    println!("{:?} {:?}", "a b c".splitn(2, ' ').collect::<Vec<_>>(), "a b c".rsplitn(2, ' ').collect::<Vec<_>>());
    println!("{:?} {:?}", "a\r\n\nb\n".lines().collect::<Vec<_>>(), "a\n\nb".lines().rev().collect::<Vec<_>>());
    println!("{:?}", "aaaba".match_indices("aa").chain("aaaba".rmatch_indices("aa")).collect::<Vec<_>>());
    println!("{:?}", ("k=v=w".split_once('='), "k=v=w".rsplit_once("="), "xxaxx".trim_matches('x'), "ab".strip_prefix("a")));
    println!("{} {} {}", "banana".replace("an", "_"), "banana".replacen(['a', 'b'], "", 2), "ab".repeat(2));
    println!("{} {} {:?}", ["a", "b"].join("-"), ["a", "b"].concat(), "né€😀".chars().rev().collect::<String>());
    println!("{:?} {:?}", std::str::from_utf8(&vec![97, 0xE2, 0x82]), "é😀".encode_utf16().collect::<Vec<_>>());
    println!("{:?}", ('f'.to_digit(16), char::from_digit(11, 16), char::from_u32(0xD800), 'a'.to_ascii_uppercase(), '\'', '"', "'\"\0"));
    println!("{} {:>4}|{:*^7.2}|", "é\n".escape_default(), "é", "abc");
    println!("{:?}", ("a" < "b", "ab".cmp("a"), "Ab".eq_ignore_ascii_case("aB"), "true".parse::<bool>(), "xy".parse::<char>()));
}
//> "Grüße, wide\tworld!" "  Grüße, wide\tworld!" 23 21
//> ["world!", "wide", "Grüße,"]
//> GRÜSSE, WIDE	WORLD! οδος Some((6, 'ß'))
//> (Some(11), Some(16), Some(2), None, "Gr")
//> ["a", "b", "", "c", ""] ["c", "", "b", "a"]
//> ["", "a", "b", ""] ["", "b", "a", ""]
//> ["a", "b c"] ["c", "a b"]
//> ["a", "", "b"] ["b", "", "a"]
//> [(0, "aa"), (1, "aa")]
//> (Some(("k", "v=w")), Some(("k=v", "w")), "a", Some("b"))
//> b__a nana abab
//> a-b ab "😀€én"
//> Err(Utf8Error { valid_up_to: 1, error_len: None }) [233, 55357, 56832]
//> (Some(15), Some('b'), None, 'A', '\'', '"', "'\"\0")
//> \u{e9}\n    é|**ab***|
//> (true, Greater, true, Ok(true), Err(ParseCharError { kind: TooManyChars }))
