import { deflateSync } from "fflate";
import { expect, test } from "vitest";
import { analyze, run } from "../../src/engine/index.ts";
import { compile } from "../../src/engine/pipeline.ts";
import { readLink, TOO_LARGE } from "../../src/ui/share/link.ts";
import { checksum } from "../../src/ui/share/packing.ts";

const times = (count, line, between = "\n") => Array.from({ length: count }, (_, n) => line(n)).join(between);
const inMain = (body) => `fn main() {\n${body}\n}`;
const rethrow = (error) => {
  throw error;
};
const check = (source) => analyze(source, { onInternalError: rethrow });

const nestedBlocks = (depth) => inMain("{".repeat(depth) + "}".repeat(depth));
const sum = (terms) => inMain(`let x = 0${" + 1".repeat(terms)};`);
const calls = (count) => inMain(`let x = 0u8${".max(1)".repeat(count)};`);
const elseIfs = (count) => inMain(`${times(count, (n) => `if 1 == ${n} {} else`)} {}`);
const doubling = (count, first) => inMain(`let a = ${first};\n${times(count, () => "let a = (a, a);")}`);
const alternatives = (count) =>
  `fn f(t: (${times(count, () => "Result<u8, u8>", ",")})) {
    match t { (${times(count, (n) => `Ok(a${n}) | Err(a${n})`, ",")}) if a0 > 1 => {} _ => {} }
  }`;
const pinnedAwaits = (count) =>
  `async fn g(_: &u8) {}
  async fn f() { ${times(count, (n) => `let a${n} = 1; let mut p${n} = Box::pin(g(&a${n})); p${n}.as_mut().await;`)} }`;
const loansAtOnce = (count, use) =>
  `fn look(_: &u8) {}
  fn f(c: bool) { ${times(count, (n) => `let x${n} = 1; let r${n} = &x${n};`)} ${times(count, (n) => use(`look(r${n});`))} }`;
/** Whenever a `bool` is written, each pin is asked whether it depends on that one. */
const pinsAmongFlags = (count) =>
  `use std::{marker::PhantomPinned, pin::pin};
  fn f0(_: &PhantomPinned) { ${times(50, () => "let flag = true;")} }
  ${times(12, (n) => `fn f${n + 1}(p: &PhantomPinned) { f${n}(p); f${n}(p); }`)}
  ${inMain(`${times(count, () => "let p = pin!(PhantomPinned);")} f12(&p);`)}`;
const imports = (count) =>
  `struct A0; ${times(count, (n) => `use A${count - n - 1} as A${count - n};`)} fn f(_: A${count}) {}`;
const munching = (count, limit) =>
  `#![recursion_limit = "${limit}"] macro_rules! m { () => {}; ($a:tt $($t:tt)*) => { m!{$($t)*} } } m!{${"a ".repeat(count)}}`;

const doublingStructs = (first) => `${first} ${times(40, (n) => `struct S${n + 1}(S${n}, S${n});`)}`;

/** One pigeon more than holes: some pigeon has no hole, or two share one. That is hard to prove case by case. */
function pigeonholes(holes) {
  const arm = (valueAt) =>
    `(${times((holes + 1) * holes, (n) => valueAt(Math.floor(n / holes), n % holes), ",")}) => {}`;
  const homeless = times(holes + 1, (one) => arm((pigeon) => (pigeon === one ? "false" : "_")));
  const sharing = (one, other, shared) =>
    arm((pigeon, hole) => (hole === shared && (pigeon === one || pigeon === other) ? "true" : "_"));
  const shared = times(holes + 1, (one) => times(one, (other) => times(holes, (hole) => sharing(one, other, hole))));
  return `fn f(t: (${times((holes + 1) * holes, () => "bool", ",")})) { match t { ${homeless} ${shared} } }`;
}

test.each([
  ["source size", `//${"a".repeat(1_000_000)}`, "1,000,000 characters"],
  ["nested blocks", nestedBlocks(5000), "200 levels"],
  ["brackets that never close", "(".repeat(50_000), "200 levels"],
  ["nested types", `type T = ${"Box<".repeat(5000)}u8${">".repeat(5000)};`, "200 levels"],
  ["nested patterns", inMain(`let ${"&".repeat(5000)}x = 1;`), "200 levels"],
  ["a chain of else-ifs", elseIfs(2000), "200 levels"],
  ["a chain of operators", sum(10_000), "400 levels"],
  ["a chain of methods", calls(10_000), "400 levels"],
  ["a chain of imports", imports(450), "400 imports"],
  ["a long path", inMain(`${"a::".repeat(5000)}b;`), "200 segments"],
  ["exhaustiveness", pigeonholes(7), "too many combinations"],
  [
    "a macro that doubles its input",
    "macro_rules! m { ($($t:tt)*) => { m!{$($t)* $($t)*} } } m!{a}",
    "1,000,000 tokens",
  ],
  ["trait recursion", `trait T {} impl<X> T for X where Box<X>: T {} fn f<X: T>() {} ${inMain("f::<u8>();")}`, "limit"],
  ["a type that doubles", doubling(40, "1u8"), "larger than the limit"],
  ["a type that doubles before it is known", doubling(40, "1"), "the limit"],
  [
    "an alias that doubles",
    `type A0 = u8; ${times(40, (n) => `type A${n + 1} = (A${n}, A${n});`)} fn f(_: A40) {}`,
    "the limit",
  ],
  [
    "closures that double",
    inMain(`let a = || 1; ${times(40, () => "let b = a; let a = move || a() + b();")}`),
    "the limit",
  ],
  [
    "a constant in a pattern that doubles",
    `#[derive(PartialEq)] struct N(Option<(&'static N, &'static N)>); const C0: N = N(None);
    ${times(40, (n) => `const C${n + 1}: N = N(Some((&C${n}, &C${n})));`)} fn f(x: N) { if let C40 = x {} }`,
    "the limit",
  ],
  ["a long byte string in a pattern", `fn f(a: &[u8]) { if let b"${"a".repeat(100_000)}" = a {} }`, "the limit"],
  ["or-patterns that multiply", alternatives(24), "the limit"],
  ["loans that are live across many branches", loansAtOnce(2000, (call) => `if c { ${call} }`), "more steps to check"],
])("past the limit on %s, the answer is unknown and says why", (_, source, cause) => {
  const { verdict, diagnostics } = check(source);
  expect(diagnostics[0]).toMatchObject({ severity: "unsupported", message: expect.stringContaining(cause) });
  expect(verdict).toBe("unknown");
});

test.each([
  ["nested blocks", nestedBlocks(60)],
  ["else-ifs", elseIfs(100)],
  ["operators", sum(200)],
  ["methods", calls(390)],
  ["iterator adapters", inMain(`let n: i32 = (0..3)${".map(|x| x + 1).filter(|x| *x > 0)".repeat(16)}.sum();`)],
  ["a large type", doubling(8, "1")],
  ["imports", imports(50)],
  ["a raised recursion limit", munching(300, 512)],
  ["exhaustiveness", pigeonholes(3)],
  ["or-patterns", alternatives(6)],
  ["loans that are live across branches", loansAtOnce(300, (call) => `if c { ${call} }`)],
  ["pinned awaits", pinnedAwaits(100)],
])("within the limits: %s", (_, source) => {
  expect(check(source).diagnostics).toEqual([]);
});

test("in straight code, the steps do not grow with the number of loans that are live at once", () => {
  const source = loansAtOnce(4000, (call) => call).replace("let x7 = 1;", "let mut x7 = 1;");
  const { problems } = compile(source.replace("look(r7);", "x7 = 2; look(r7);"), { onInternalError: rethrow });
  expect(problems.map(({ code }) => code)).toEqual(["E0506"]);
});

test("a function that meets a limit leaves the borrow errors of those before it", () => {
  const source = `fn first(s: String) { drop(s); drop(s); }\n${alternatives(24)}`;
  const found = check(source).diagnostics.map(({ severity, code, span }) => [code ?? severity, span.startLine]);
  expect(found).toEqual([
    ["E0382", 1],
    ["unsupported", 2],
  ]);
});

test("too many loans at once cost the picture of their function, but not the verdict", () => {
  const outcomeOf = (count) => {
    const { verdict, timelines } = check(loansAtOnce(count, (call) => call));
    return [verdict, timelines.at(-1).status];
  };
  expect(outcomeOf(1000)).toEqual(["accepted", "checked"]);
  expect(outcomeOf(3000)).toEqual(["accepted", "unsupported"]);
});

test("a macro that never ends is an error, as for rustc", () => {
  expect(check("macro_rules! m { () => { m!{} } } m!{}").diagnostics[0].message).toContain("recursion limit");
  const raised = '#![recursion_limit = "1000000"] macro_rules! m { () => { m!{} } } m!{}';
  expect(check(raised).diagnostics[0].message).toContain("recursion limit");
});

test("a constant that takes too long is said to be unchecked", () => {
  expect(check("const N: u32 = { let mut n = 0; while n < 9_000_000 { n += 1 } n };")).toMatchObject({
    verdict: "accepted",
    diagnostics: [{ severity: "warning", message: expect.stringContaining("not checked for panics") }],
  });
});

test("many constants that take too long share one limit", () => {
  const { verdict, diagnostics } = check(
    times(300, (n) => `const N${n}: u32 = { let mut n = 0; while n < 9_000_000 { n += 1 } n };`),
  );
  expect(verdict).toBe("unknown");
  expect(diagnostics.at(-1).message).toContain("more steps to check");
});

test("an error before the limit is kept, and the next source is checked as ever", () => {
  const wrong = "fn f(s: String) { drop(s); drop(s); }";
  const severities = check(`${wrong}\n${doubling(40, "1u8")}`).diagnostics.map(({ severity }) => severity);
  expect(severities).toEqual(["error", "unsupported"]);
  expect(check(wrong).diagnostics.map(({ code }) => code)).toEqual(["E0382"]);
});

test("too many pins cost their marks and say so, but not the verdict", () => {
  expect(check(pinsAmongFlags(400))).toMatchObject({
    verdict: "accepted",
    diagnostics: [{ severity: "warning", message: expect.stringContaining("pins are neither drawn nor checked") }],
  });
});

test("pinning a value with billions of fields costs the pins, but not the verdict", () => {
  const source = `${doublingStructs("struct S0(std::marker::PhantomPinned);")} fn f(_: std::pin::Pin<&mut S40>) {}`;
  expect(check(source)).toMatchObject({
    verdict: "accepted",
    diagnostics: [{ severity: "warning", message: expect.stringContaining("pins are neither drawn nor checked") }],
  });
});

test.each([
  ["a value that is larger than memory", "let none: Option<[u8; 1 << 32]> = None; drop(none);", "memory"],
  ["room for such a value", "let _room = std::mem::MaybeUninit::<[u8; 1 << 32]>::uninit();", "memory"],
  [
    "large frames",
    "fn f(n: u32) -> [u8; 1 << 20] { if n == 0 { [0; 1 << 20] } else { f(n - 1) } } f(100_000);",
    "depth",
  ],
  [
    "types that multiply",
    `struct S0<A>(A); ${times(40, (n) => `struct S${n + 1}<A>(S${n}<(A,)>, S${n}<[A; 1]>);`)} size_of::<S40<u8>>();`,
    "memory",
  ],
  [
    "a hidden type that doubles",
    `fn f0() -> impl Copy {} ${times(40, (n) => `fn f${n + 1}() -> impl Copy { (f${n}(), f${n}()) }`)} f40();`,
    "depth",
  ],
  ["a length that it cannot count to", "[(); usize::MAX].len();", "unsupported"],
])("a run stops at %s", (_, source, kind) => {
  expect(run(source, { onInternalError: rethrow }).ending.kind).toBe(kind);
});

test("a run refuses what is past a limit, and stops at a type that grows without end", () => {
  expect(run(doubling(40, "1u8")).outcome).toBe("unsupported");
  const growing = "fn f<T: Copy>(t: T) { f((t, t)) } fn main() { f(1u8) }";
  expect(run(growing, { onInternalError: rethrow }).outcome).toBe("limit");
});

test("a small link that inflates past the limit is refused", () => {
  const body = `v1.2024.${Buffer.from(deflateSync(new Uint8Array(20_000_000).fill(32))).toString("base64url")}`;
  expect(readLink(new URL(`https://example.org/#${body}.${checksum(body)}`))).toEqual({
    kind: "broken",
    reason: TOO_LARGE,
  });
});

test.each([
  "#[repr(packed)] struct Whole(S9);",
  "#[repr(packed)] struct Whole(S9); fn f(whole: &Whole) -> &S9 { &whole.0 }",
  "#[repr(transparent)] struct Whole(S9, u8);",
  "#[repr(transparent)] struct Whole([S9; 0], u8);",
])("%s is checked without a walk over its billions of fields", (whole) => {
  const levels = times(9, (n) => `struct S${n + 1}(${times(25, () => `S${n}`, ",")});`);
  expect(check(`struct S0; ${levels} ${whole}`).verdict).toBe("accepted");
});
