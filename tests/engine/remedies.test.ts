import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

function wordsOf(code) {
  const [{ message, labels }] = analyze(`struct Plain; ${code}`).diagnostics;
  return [message, ...labels.map((label) => label.message)].join("\n");
}

test.each([
  ['fn f(p: Plain) { println!("{p:?}") }', "`Plain` doesn't implement `Debug`", "#[derive(Debug)]"],
  ['fn f(p: Vec<Plain>) { println!("{p:?}") }', "`Plain` doesn't implement `Debug`", "#[derive(Debug)]"],
  ['fn f(p: Plain) { println!("{p}") }', "Display", "{:?}"],
  ["fn f(p: Plain) { p.clone(); }", "no method named `clone`", "#[derive(Clone)]"],
  ["fn f(p: Plain) { p == Plain; }", "binary operation `==`", "#[derive(PartialEq)]"],
  ["fn f(p: &mut Vec<Plain>) { p.dedup() }", "needs `Plain: PartialEq`", "#[derive(PartialEq)]"],
  ["fn f(p: &mut Vec<f64>) { p.sort() }", "`f64: Ord`", "total_cmp"],
  ["fn f<T>(a: T, b: T) { a < b; }", "binary operation `<`", "`T: PartialOrd`"],
  ["fn f(p: std::rc::Rc<u8>) { std::thread::spawn(move || drop(p)); }", "between threads", "`Arc`"],
  ['fn f() -> Option<u8> { "1".parse::<u8>()?; None }', "`?` cannot pass on this `Result`", ".ok()"],
  ['fn f() -> Result<u8, String> { Ok("1".parse::<u8>()?) }', "`ParseIntError` into `String`", "From<ParseIntError>"],
])("%s names what is missing, and a way out", (code, missing, remedy) => {
  expect(wordsOf(code)).toContain(missing);
  expect(wordsOf(code)).toContain(remedy);
});

test("a value that is no pattern is not taken for a closure", () => {
  expect(wordsOf('fn f(part: String) { "a".contains(part); }')).toContain("`String: Pattern`");
});

test("no trait is suggested where several have the method", () => {
  expect(wordsOf("fn f<T>(value: T) { value.fmt(); }")).not.toContain("add the bound");
});

test("function pointers still have the traits that can be derived", () => {
  expect(analyze('fn f(g: fn(&u8)) { println!("{g:?} {g:p}"); [g].sort(); }').verdict).toBe("accepted");
});

test.each([
  ["fn g(text: &str) {} fn f(text: String) { g(text) }", "write `&` before it"],
  ["fn g(count: &mut u8) {} fn f() { g(1) }", "write `&mut` before it"],
  ["fn g(count: &mut u8) {} fn f(count: u8) { g(&count) }", "only for reading"],
  ['fn f() -> String { "text" }', ".to_string()"],
  ["fn f(count: &u8) -> u8 { count }", "this is a reference"],
  ["fn f(a: u8) { [move || a, move || a]; }", "a type of its own"],
  ["fn f(count: int) {}", "did you mean `i32`"],
])("%s says what to write", (code, remedy) => {
  expect(wordsOf(code)).toContain(remedy);
});

test.each(["fn f(count: &mut u8) { count = 1 }", 'fn f(text: String) { match text { "a" => {} _ => {} } }'])(
  "%s gets no remedy that would mislead",
  (code) => {
    expect(wordsOf(code)).toMatch(/^mismatched types[^\n]*$/);
  },
);

const account = `struct Account { balance: u8, owner: u8 }
  impl Account { fn create() {} fn deposit(&self) {} }
  enum Shape { Circle, Square { side: u8 } }
  mod other { pub struct Sealed { secret: u8 } impl Sealed { fn reveal(&self) {} } }`;

test.each([
  ["fn f(a: Box<Account>) { a.balanse; }", "balance"],
  ["fn f() { Account { owner: 1, ballance: 1 }; }", "balance"],
  ["fn f(s: Shape) { if let Shape::Square { sid } = s {} }", "side"],
  ["fn f(a: &Account) { a.depsit(); }", "deposit"],
  ["fn f() { Account::creat(); }", "create"],
  ["fn f() { Shape::Circel; }", "Circle"],
  ["fn f(v: Vec<u8>) { v.itr(); }", "iter"],
  ["fn f(s: String) { s.toUpperCase(); }", "to_uppercase"],
  ["fn f(v: [u8; 2]) { v.length(); }", "len"],
  ["fn f(mut v: Vec<u8>) { v.add(1); }", "push"],
  ["fn f(mut v: std::collections::HashSet<u8>) { v.add(1); }", "insert"],
])("%s suggests the member that is near", (code, name) => {
  expect(wordsOf(`${account} ${code}`)).toContain(`did you mean \`${name}\`?`);
});

test.each([
  "fn f(p: Plain) { p.depsit(); }",
  "fn f(a: Account) { a.creat(); }",
  "fn f(a: Account) { a.length(); }",
  "fn f() { Account { balance: 1, ballance: 1 }; }",
  "fn f(s: other::Sealed) { s.secrit; }",
  "fn f(s: other::Sealed) { s.reveel(); }",
])("%s suggests no member that would fail too", (code) => {
  expect(wordsOf(`${account} ${code}`)).toMatch(/^[^?]*no (method|field)[^?]*$/);
});
