import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isLiveAt } from "../../src/engine/index.ts";
import { flawsOf } from "./timeline-rules.ts";
import { picture, timelinesOf } from "./timeline-text.ts";

test("a reborrow suspends its parent, and each band ends at its last use", () => {
  expect(
    picture(`let mut data = vec![1];
let all = &mut data;
let part: &mut Vec<u8> = all;
part[0] = 2;
*all = Vec::new();
let done = true;`),
  ).toMatchInlineSnapshot(`
    "
                                   data  all  part  (&mut *part)  done
    let mut data = vec![1];        │
    let all = &mut data;           │/    M
    let part: &mut Vec<u8> = all;  │/    M/   M                         all is reborrowed, not moved
    part[0] = 2;                   │/    M/   M     M                   last use: all is free again
    *all = Vec::new();             │/    M                              last use: data is free again
    let done = true;               │_                             │_    drops data
    "
  `);
});

test("a reference without a type is moved, not reborrowed", () => {
  expect(
    picture(`let mut n = 1;
let x = &mut n;
let y = x;
*y += 1;
*x += 1;`),
  ).toMatchInlineSnapshot(`
    "
                     n    x   y
    let mut n = 1;   │
    let x = &mut n;  │/   M
    let y = x;       │/   .>  M  x moves to y
    *y += 1;         │/   .   M
    *x += 1;         │/_  .X
    "
  `);
});

test("a loan has a gap in the branch that does not need it", () => {
  expect(
    picture(`fn pick(reset: bool) {
    let mut n = 1;
    let r = &n;
    if reset {
        n = 0;
    } else {
        let _copy = *r;
    }
}`),
  ).toMatchInlineSnapshot(`
    "
                             reset  n   r  _copy
    fn pick(reset: bool) {   │
        let mut n = 1;       │      │
        let r = &n;          │      │=  S
        if reset {           │      │=  S
            n = 0;           │      │             the loan in r is not live on this path
        } else {             │      │=  S
            let _copy = *r;  │      │=  S  │      last use: n is free again
        }                    │      │      │_
    }                        │_     │_
    "
  `);
});

test("the next round of a loop keeps a loan alive", () => {
  expect(
    picture(`let mut n = 0;
let r = &n;
while n < 3 {
    let _copy = *r;
    n += 1;
}
n = 9;`),
  ).toMatchInlineSnapshot(`
    "
                         n    r   _copy
    let mut n = 0;       │
    let r = &n;          │=   S
    while n < 3 {        │=   S
        let _copy = *r;  │=   S   │
        n += 1;          │=X  S   │
    }                    │=   S↑  │_     the loan in r is needed again in the next round
    n = 9;               │_
    "
  `);
});

test("moves are whole, partial or conditional, and drops come in reverse order", () => {
  expect(
    picture(`fn split(flag: bool) {
    let pair = (String::new(), String::new());
    let left = pair.0;
    let other = left;
    if flag {
        drop(other);
    }
    let _last = 0;
}`),
  ).toMatchInlineSnapshot(`
    "
                                                    flag  pair  left  other  _last
    fn split(flag: bool) {                          │
        let pair = (String::new(), String::new());  │     │
        let left = pair.0;                          │     ╎>    │                   pair.0 moves to left
        let other = left;                           │     ╎     │>    │             left moves to other
        if flag {                                   │     ╎           │
            drop(other);                            │     ╎           .>            other moves into drop
        }                                           │     ╎           ?
        let _last = 0;                              │     ╎           ?      │
    }                                               │_    ╎_          ?_     │_     drops other (if not moved), then pair
    "
  `);
});

test("fields are lent apart", () => {
  expect(
    picture(`let mut pair = (1, 2);
let a = &pair.0;
let b = &mut pair.1;
*b += *a;
*b += 1;
let _end = 0;`),
  ).toMatchInlineSnapshot(`
    "
                            pair  a  b  _end
    let mut pair = (1, 2);  │
    let a = &pair.0;        │=    S
    let b = &mut pair.1;    │=/   S  M
    *b += *a;               │=/   S  M
    *b += 1;                │/       M        last use: pair is free again
    let _end = 0;           │_          │_
    "
  `);
});

test("a loan that outlives its owner dangles up to its last use", () => {
  expect(
    picture(`let r;
{
    let n = 1;
    r = &n;
}
let _copy = *r;`),
  ).toMatchInlineSnapshot(`
    "
                     n     r  _copy
    let r;
    {
        let n = 1;   │
        r = &n;      │=    S
    }                │=_X  !
    let _copy = *r;        !  │_
    "
  `);
});

test("a destructor is the last use", () => {
  expect(
    picture(`fn hold(cell: std::cell::RefCell<u8>) {
    let guard = cell.borrow();
    let _other = 1;
}`),
  ).toMatchInlineSnapshot(`
    "
                                             cell  in guard  guard  _other
    fn hold(cell: std::cell::RefCell<u8>) {  │
        let guard = cell.borrow();           │=    S         │
        let _other = 1;                      │=    S         │      │
    }                                        │=_   S         │_     │_      guard is dropped: that is its last use
    "
  `);
});

test("a returned loan outlives the function from its own return", () => {
  expect(
    picture(`fn find<'a>(list: &'a mut [u8; 2], first: bool) -> &'a mut u8 {
    if first {
        return &mut list[0];
    }
    &mut list[1]
}`),
  ).toMatchInlineSnapshot(`
    "
                                                                     'a  list  result  result  first
    fn find<'a>(list: &'a mut [u8; 2], first: bool) -> &'a mut u8 {  :   M                     │      the caller chooses 'a
        if first {                                                   :   M                     │
            return &mut list[0];                                     :   M/    M               │      returned: lasts for all of 'a
        }                                                            :   M                     │
        &mut list[1]                                                 :   M/            M       │      returned: lasts for all of 'a
    }                                                                :   M/            M       │_
    "
  `);
});

test("a closure borrows in its parent and has lanes of its own", () => {
  expect(
    picture(`let mut n = 0;
let mut bump = || {
    let r = &mut n;
    *r += 1;
};
bump();
let _end = n;`),
  ).toMatchInlineSnapshot(`
    "
                         n   bump  (&mut bump)  _end
    let mut n = 0;       │
    let mut bump = || {  │/  M                        the closure borrows n
        let r = &mut n;  │/  M
        *r += 1;         │/  M
    };                   │/  M
    bump();              │/  M     M                  last use: n is free again
    let _end = n;        │_                     │_

                         n   r
    let mut bump = || {  M
        let r = &mut n;  M/  M
        *r += 1;         M/  M  last use: n is free again
    };                   M
    "
  `);
});

test("the parameters of an async function arrive with the call", () => {
  expect(
    picture(`async fn wait(key: &u8, list: Vec<u8>) -> u8 {
    let first = &list[0];
    async {}.await;
    *first + *key
}`),
  ).toMatchInlineSnapshot(`
    "
                                                    key  list  first
    async fn wait(key: &u8, list: Vec<u8>) -> u8 {  S    │
        let first = &list[0];                       S    │=    S
        async {}.await;                             S    │=    S
        *first + *key                               S    │=    S      last use: list is free again
    }                                               S    │_           drops list
    "
  `);
});

test("a loan's extent is exact between the statements of one line", () => {
  const source =
    "let mut n = 1; /*a*/ let r = &n; /*b*/ if n > 0 { /*c*/ } else { /*d*/ let _m = *r; /*e*/ } /*f*/ n = 2;";
  const { loan } = timelinesOf(source)[0].marks.find((mark) => mark.loan);
  const live = [..."abcdef"].filter((spot) => isLiveAt(loan, 1, source.indexOf(`/*${spot}*/`) + 1));
  expect(live).toEqual(["b", "d"]);
});

test("events on one line keep their order", () => {
  const [{ marks }] = timelinesOf("{ let a = String::new(); let b = String::new(); }");
  const drops = marks.filter(({ kind }) => kind === "drop").sort((a, b) => a.from.offset - b.from.offset);
  expect(drops.map(({ lane }) => lane)).toEqual(["main/b", "main/a"]);
});

test("ids do not depend on positions", () => {
  const source = "let mut v = vec![1];\nlet r = &mut v;\nr.push(2);\ndrop(v);";
  const ids = (text) => timelinesOf(text)[0].marks.map(({ id }) => id);
  expect(ids(`\n\n  ${source}`)).toEqual(ids(source));
});

test("a function that cannot be checked is empty, and the others are drawn", () => {
  const timelines = timelinesOf("fn a() { let = ; }\nfn b() { let _n: u8 = true; }\nfn c(_s: String) {}");
  expect(timelines.map(({ status, lanes }) => [status, lanes.length])).toEqual([
    ["syntaxError", 0],
    ["typeError", 0],
    ["checked", 1],
  ]);
});

test.each(["src/ui/examples", "tests/fixtures/borrows", "tests/fixtures/moves"])(
  "every timeline of %s is well formed",
  (folder) => {
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
    const timelines = files.flatMap((name) => timelinesOf(readFileSync(`${folder}/${name}`, "utf8")));
    expect(timelines.length).toBeGreaterThan(0);
    expect(timelines.flatMap(flawsOf)).toEqual([]);
  },
);

const marksOf = (source: string, kind: string) =>
  timelinesOf(source).flatMap(({ marks }) => marks.filter((mark) => mark.kind === kind));
const notesOf = (source: string) => timelinesOf(source).flatMap(({ notes }) => notes.map(({ text }) => text));

test("a closure that is called once drops its captures, and another keeps them", () => {
  const passedTo = (bound: string) => `fn call(_: impl ${bound}()) {}
fn main() {
    let (text, n) = (String::new(), 1);
    call(move || {
        println!("{text} {n}");
    });
}`;
  const drops = (bound: string) => marksOf(passedTo(bound), "drop").filter(({ id }) => id.includes("closure"));
  expect(drops("FnOnce").map(({ runs, from }) => `${runs} ${from.line}`)).toEqual(["destructor 6", "nothing 6"]);
  expect(drops("Fn")).toEqual([]);
  expect(notesOf(passedTo("Fn"))).toContain("`text` stays in the closure");
});

test("a scope that ends in a panic drops its variables, and one that exits does not", () => {
  const endingIn = (last: string) => `fn fail(a: String) {\n    let b = String::new();\n    ${last};\n}`;
  expect(notesOf(endingIn('panic!("no")'))).toEqual(["unwinding drops `b`, then `a`"]);
  expect(notesOf(endingIn("std::process::exit(1)"))).toEqual([]);
});

test("a conflict stands on the line of its error, also for a lifetime and behind an overloaded deref", () => {
  const lines = (source: string) => marksOf(source, "conflict").map(({ from }) => from.line);
  expect(lines("fn f<'a, 'b>(x: &'a mut &'b mut u8) -> &'b mut u8 {\n    &mut **x\n}")).toEqual([2]);
  expect(lines("let shared = std::rc::Rc::new(1);\nlet r = &mut *shared;\n*r = 2;")).toEqual([2]);
});

test("one note names all that a line sets free or drops", () => {
  const notes = notesOf(`fn main() {
    let (a, b) = (String::new(), String::new());
    let both = (&a, &b);
    println!("{both:?}");
    let a = String::new();
    let a = String::new();
}`);
  expect(notes).toEqual(["last use: `a` and `b` are free again", "drops each `a`, `b`, `a`"]);
});

test("a function of one line is drawn only if something happens in it", () => {
  const isDrawn = (source: string) => timelinesOf(source)[0].lanes.length > 0;
  const sources = ["fn f(x: &mut u8, n: u8) { *x += n; }", "fn f(x: &[u8]) -> &u8 { &x[0] }", "fn f(s: String) {}"];
  expect(sources.map(isDrawn)).toEqual([false, true, true]);
});
