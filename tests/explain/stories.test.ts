import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

const rethrow = (error) => {
  throw error;
};

/** The first error's story, a step to a line. */
function told(source: string): string {
  const [{ code, story }] = analyze(source, { onInternalError: rethrow }).diagnostics;
  const steps = story?.steps.map(({ span, sentence }) => `${span.startLine}: ${sentence}`) ?? [];
  return [code ?? "error", ...steps, ...(story?.outlives.length ? [story.outlives.join(" > ")] : [])].join("\n");
}

test("a conflict names the signature and the variables that keep the loan alive", () => {
  expect(
    told(`fn pick<'a>(skip: &str, list: &'a mut Vec<u8>) -> &'a u8 { &list[0] }
fn main() {
    let mut bytes = vec![1];
    let one = pick("", &mut bytes);
    let same = one;
    bytes.len();
    println!("{same}");
}`),
  ).toMatchInlineSnapshot(`
    "E0502
    4: \`bytes\` is lent mutably to \`pick\`.
    4: \`fn pick<'a>(skip: &str, list: &'a mut Vec<u8>) -> &'a u8\` ties its result to \`list\` through \`'a\`, so \`one\` holds the borrow.
    5: The borrow passes from \`one\` to \`same\`. It stays a mutable borrow, although \`same\` can only read.
    6: \`len\` takes \`&self\`, so the call borrows \`bytes\`. But \`bytes\` is still lent mutably to \`same\`.
    7: \`same\` is used afterwards, so the borrow is not over on line 6."
  `);
});

test("a destructor is a later use", () => {
  expect(
    told(`let mut lock = std::sync::Mutex::new(1);
let guard = lock.lock().unwrap();
lock = std::sync::Mutex::new(2);`),
  ).toMatchInlineSnapshot(`
    "E0506
    2: \`lock\` takes \`&self\`, so the call borrows \`lock\`.
    2: The signature of \`lock\` ties its result to \`self\` by an elided lifetime, and the borrow passes through \`lock\` and \`unwrap\` into \`guard\`.
    3: \`lock\` is given a new value. But \`lock\` is still lent to \`guard\`.
    3: \`guard\` is dropped only at the end of its scope, and the destructor of \`MutexGuard<i32>\` could use the borrow then, so the borrow is not over yet."
  `);
});

test("a loop's iterator is a later use", () => {
  expect(told("let mut all = vec![1];\nfor one in &all {\n    all.push(*one);\n}")).toMatchInlineSnapshot(`
    "E0502
    2: \`all\` is borrowed.
    3: \`push\` takes \`&mut self\`, so the call borrows \`all\` mutably. But \`all\` is still lent out.
    2: The loop's iterator holds the borrow and is needed for the next turn, so the borrow is not over on line 3."
  `);
});

test("a borrow that is returned on one path restricts the other", () => {
  expect(
    told(`fn head(all: &mut Vec<u8>) -> &u8 {
    if let Some(one) = all.first() {
        return one;
    }
    all.push(0);
    &all[0]
}`),
  ).toMatchInlineSnapshot(`
    "E0502
    2: \`first\` takes \`&self\`, so the call borrows \`*all\`.
    2: \`fn first(&self) -> Option<&T>\` ties its result to \`self\` by an elided lifetime, so \`one\` holds the borrow.
    3: Returning \`one\` requires the borrow to last until after the function returns. The checker applies that to every path, even the one through line 5.
    5: \`push\` takes \`&mut self\`, so the call borrows \`*all\` mutably. But \`*all\` is still lent out."
  `);
});

test("a bound that asks for 'static is named", () => {
  expect(told('fn main() {\n    let n = 1;\n    std::thread::spawn(|| println!("{n}"));\n}')).toMatchInlineSnapshot(`
    "E0373
    3: Making the closure borrows \`n\`, as its body uses it.
    3: The bound \`F: 'static\` of \`std::thread::spawn\` requires the borrow to last for \`'static\`, the rest of the program.
    4: But \`n\` belongs to this function, and is dropped here."
  `);
});

test("a temporary ends with its statement", () => {
  expect(told('let word = String::new().as_str();\nprintln!("{word}");')).toMatchInlineSnapshot(`
    "E0716
    1: \`String::new()\` makes a temporary, a value that no variable owns, which is borrowed.
    1: \`fn as_str(&self) -> &str\` ties its result to \`self\` by an elided lifetime, so \`word\` holds the borrow.
    1: The temporary is dropped at the end of its statement.
    2: \`word\` is used afterwards, when what it borrows is gone."
  `);
});

test("a lifetime error shows its chain, and the invariance behind it", () => {
  expect(
    told(`fn add<'a, 'b>(list: &mut Vec<&'a str>, word: &'b str) {
    let short = word.trim();
    list.push(short);
}`),
  ).toMatchInlineSnapshot(`
    "error
    1: The caller chooses the lifetime \`'b\` in \`word\`.
    1: The caller chooses the lifetime \`'a\` in \`list\`.
    2: \`fn trim(&self) -> &str\` ties its result to \`self\` by an elided lifetime, so \`short\` holds the reference.
    3: The signature of \`push\` lets it store the reference in \`list\`.
    3: The lifetime inside \`list\` cannot shrink to fit: \`&mut Vec<&str>\` is invariant in what it points to, as that can be written through it.
    3: The call of \`push\` requires \`'b\` to outlive \`'a\`, and nothing in the signature promises \`'b: 'a\`.
    \`'b\` > \`word\` > \`short\` > \`list\` > \`'a\`"
  `);
  expect(told("use std::cell::Cell;\nfn f<'a>(c: Cell<&'static u8>) -> Cell<&'a u8> { c }")).toContain(
    "`Cell<&u8>` is invariant",
  );
});

test("invariance is not blamed where a reference is merely too short", () => {
  expect(told("fn f<'a>(a: &'a mut u8, b: &mut u8) -> &'a mut u8 { b }")).toMatchInlineSnapshot(`
    "E0621
    1: The lifetime in \`b\` is elided, so the caller chooses it freely: call it \`'1\`.
    1: The caller chooses the lifetime \`'a\` in \`a\` and the result.
    1: Returning \`b\` requires \`'1\` to outlive \`'a\`, and nothing in the signature promises \`'1: 'a\`.
    \`'1\` > \`b\` > the result > \`'a\`"
  `);
});

test("the unwritten 'static of a trait object is pointed out", () => {
  expect(told("fn f(s: &str) -> Box<dyn Fn() -> usize> { Box::new(move || s.len()) }")).toContain(
    "`dyn Trait + 'static`",
  );
});

test("a closure that is stored and then returned must last for the impl Trait", () => {
  expect(told("fn f(s: String) -> impl Fn() -> usize { let c = || s.len(); c }")).toContain(
    "The `impl Trait` that is returned requires",
  );
});

test("lifetimes of an async function belong to its caller", () => {
  expect(told("async fn f<'a>(a: &'a u8, b: &u8) -> &'a u8 { b }")).not.toContain("closure");
});

test.each([
  ["fn eat(food: Vec<u8>) {} eat(v);", "`eat` takes `food` by value, so `v` moves into the call."],
  ["v.into_boxed_slice();", "`into_boxed_slice` takes `self` by value, so `v` moves into the call."],
  ["let c = move || v.len();", "The closure is marked `move`, so `v` moves into it when it is made."],
  ["let c = || drop(v);", "The closure uses `v` by value, so `v` moves into it when it is made."],
  ["for _ in v {}", "A `for` loop consumes what it is given: `v` moves into its iterator."],
  ["let w = vec![v];", "`v` moves into `vec!`."],
  ["let w = Some(v);", "`v` moves into the new `Some`."],
  ["if true { drop(v); }", "but its value is gone on some paths to here."],
  ["loop { drop(v); }", "The next turn needs `v` again"],
])("a move says why: %s", (code, sentence) => {
  const story = told(`let v = vec![1u8];\n${code}\nv.len();`);
  expect(story).toContain("`Vec<u8>` is not `Copy`");
  expect(story).toContain(sentence);
});

test("a generic parameter moves a mutable reference", () => {
  expect(told("fn any<T>(x: T) {}\nlet r = &mut 1;\nany(r);\n*r = 2;")).toMatchInlineSnapshot(`
    "E0382
    2: Using \`r\` by value moves it: a \`&mut\` is never \`Copy\`, as it must stay the only way to its target.
    3: \`any\` takes \`x\` as a generic \`T\`, so \`r\` is moved, not reborrowed.
    4: This needs \`r\`, but its value is gone."
  `);
});

test("a change through `Rc` blames the missing `DerefMut`", () => {
  expect(told("let all = std::rc::Rc::new(vec![1]);\nall.push(2);")).toMatchInlineSnapshot(`
    "E0596
    2: \`Rc<Vec<i32>>\` has \`Deref\` but no \`DerefMut\`, so it gives only a \`&Vec<i32>\`.
    2: But \`push\` takes \`&mut self\`, so the call borrows \`*all\` mutably."
  `);
});

test("a long way is told in a few steps", () => {
  const copies = Array.from({ length: 30 }, (_, n) => `let r${n + 1} = r${n};`).join("\n");
  expect(told(`let mut x = 1;\nlet r0 = &x;\n${copies}\nx = 2;\ndrop(r30);`)).toMatchInlineSnapshot(`
    "E0506
    2: \`x\` is borrowed, and \`r0\` holds the borrow.
    3: The borrow passes from \`r0\` to \`r1\`.
    4: The borrow passes from \`r1\` to \`r2\`.
    31: 27 more steps take the borrow on to \`r29\`.
    32: The borrow passes from \`r29\` to \`r30\`.
    33: \`x\` is given a new value. But \`x\` is still lent to \`r30\`.
    34: \`r30\` is used afterwards, so the borrow is not over on line 33."
  `);
});

test("the stories of the fixtures are whole sentences", () => {
  const stories = ["borrows", "moves", "lifetimes", "closures"].flatMap((topic) => {
    const folder = new URL(`../fixtures/${topic}/`, import.meta.url);
    const sources = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
    return sources.flatMap((source) =>
      analyze(source, { onInternalError: rethrow }).diagnostics.flatMap(({ story }) => story ?? []),
    );
  });
  expect(stories.length).toBeGreaterThan(50);
  for (const { message, sentence } of stories.flatMap(({ steps }) => steps)) {
    expect(sentence).toMatch(/^[A-Z`\d].*\.$/);
    expect(`${message} ${sentence}`).not.toMatch(/\b(undefined|null)\b|``/);
  }
}, 60_000);
