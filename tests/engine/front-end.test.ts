import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { realStd } from "../../src/engine/library/real-std.ts";
import { stdSources } from "../../src/engine/library/sources.ts";
import { loadLibrary, loadUserCrate } from "../../src/engine/resolve/crate.ts";
import { rangeOf } from "../../src/engine/syntax/lines.ts";

const std = loadLibrary("std", stdSources, new Map());

function load(text, crates = {}) {
  const file = { name: "main.rs", text, edition: 2024, isUser: true };
  return loadUserCrate(file, new Map(Object.entries({ std, ...crates })), realStd);
}

const functionsOf = (crate) => crate.allDefs().filter((def) => def.kind === "fn");
const flawsOf = (text) => Object.fromEntries(functionsOf(load(text)).map((def) => [def.name, def.body?.flaw]));
const findingsOf = (text) =>
  load(text).problems.map(({ severity, code, span }) => `${rangeOf(span).startLine}: ${code ?? severity}`);

describe("half-typed code breaks only its own function", () => {
  test.each([
    ["a missing operand", "fn broken() {\n    let a = ;\n}"],
    ["an unclosed brace", "fn broken() {\n    if true {\n        let a = 1;\n}"],
    ["an unclosed body", "fn broken() {\n    let a = 1;"],
    ["an unclosed parenthesis", "fn broken() {\n    drop(1;\n}"],
    ["an unclosed string", 'fn broken() {\n    let a = "text;\n}'],
    ["an extra brace", "fn broken() {\n    let a = 1; }\n}"],
    ["a broken header", "fn broken(a: ) {}"],
  ])("%s", (_, broken) => {
    const text = `fn before() {}\n${broken}\nfn after() {\n    before();\n}\n`;
    expect(flawsOf(text)).toMatchObject({ before: null, after: null });
    expect(load(text).problems).toHaveLength(1);
  });

  test("inside an impl", () => {
    const text = "struct S;\nimpl S {\n    fn broken(&self) {\n        if true {\n    }\n    fn after(&self) {}\n}\n";
    expect(flawsOf(text)).toEqual({ broken: "syntax", after: null });
  });
});

describe("loose statements", () => {
  test("become the body of main, among items", () => {
    const crate = load('struct S;\nlet a = S;\nfn helper() {}\nprintln!("hi");\nhelper();');
    const main = functionsOf(crate).find((def) => def.isImplicitMain);
    expect(crate.problems).toEqual([]);
    expect(main.body.value.statements.map(({ span }) => rangeOf(span).startLine)).toEqual([2, 4, 5]);
  });

  test("do not include macros that make items", () => {
    const text = "macro_rules! make { () => { fn made() {} } }\nmake!();\nthread_local!(static A: u8 = 1);";
    expect(functionsOf(load(text)).some((def) => def.isImplicitMain)).toBe(false);
  });

  test("are seen by later macros, but not by functions", () => {
    expect(findingsOf("let a = 1;\nmacro_rules! get { () => { a } }\nget!();\nfn f() -> u8 { a }")).toEqual([
      "4: E0434",
    ]);
  });

  test("are an error beside a written main", () => {
    expect(findingsOf("fn main() {}\nlet a = 1;")).toEqual(["2: error"]);
  });
});

describe("what is not modelled is never the user's error", () => {
  test.each([
    ["a crate", "use rand::Rng;\nfn f(r: impl Rng) { rand::random::<u8>(); }", "rand"],
    ["a glob of a crate", "use rayon::prelude::*;\nfn f(_: Pool) { join!(); }", "rayon"],
    ["the macros of a crate", "#[macro_use] extern crate log;\nfn f() { info!(); }", "log"],
    ["a derive", "use serde::Serialize;\n#[derive(Serialize)] struct S;", "serde"],
    ["an attribute macro", "#[tokio::main] async fn main() {}", "tokio::main"],
    ["a part of std", "use std::arch::x86_64::__m128;", "std::arch"],
    ["the model's own items", "use std::ops::Try;", "Try"],
    ["a nightly feature", "#![feature(never_type)]", "nightly"],
    ["another file", "mod other;\nfn f() { other::g(); }", "other"],
  ])("%s", (_, text, named) => {
    const { problems } = load(text);
    expect(problems[0].message).toContain(named);
    expect(problems.filter(({ severity }) => severity !== "unsupported")).toEqual([]);
  });
});

test.each([
  ["fn f() { let total = 1; totl; }", "did you mean `total`?"],
  ["fn f(_: HashMap<u8, u8>) {}", "use std::collections::HashMap;"],
  ["enum E { Leaf }\nfn f() { Leaf; }", "use crate::E::Leaf;"],
  ["struct S { size: u8 }\nimpl S { fn f(&self) { size; } }", "`self.size`"],
  ['fn f() { println("a"); }', "write `println!`"],
  ["fn f() { printn!(); }", "did you mean `print"],
  ["fn f(a: bool) { if a and a {} }", "write `&&`"],
  ["fn f(a: u8): u8 { a }", "`->`"],
])("hints at the fix of %j", (text, hint) => {
  expect(load(text).problems[0].message).toContain(hint);
});

test.each([
  ["parentheses", `fn f() { ${"(".repeat(5000)}1${")".repeat(5000)}; }`, "nested"],
  ["a chain", `fn f() { ${"1 + ".repeat(5000)}1; }`, "chained"],
  ["a doubling macro", "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } }\nm!(a);", "tokens"],
  ["a forking macro", "macro_rules! m { () => { m!(); m!(); } }\nm!();", "recursion limit"],
  ["backtracking", `macro_rules! m { (${"$(a)* ".repeat(9)} b) => {} }\nm!(${"a ".repeat(80)});`, "too many ways"],
])("refuses runaway %s with one message", (_, text, reason) => {
  expect(load(text).problems.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
});

test("follows a long chain of renames", () => {
  const renames = Array.from({ length: 100 }, (_, step) => `use name${step + 1} as name${step};`);
  expect(findingsOf(`${renames.join("\n")}\nfn name100() { name0() }`)).toEqual([]);
});

test("loads another library by name, with its macros", () => {
  const source = "pub fn one() -> u8 { 1 }\n#[macro_export]\nmacro_rules! two { () => { $crate::one() + 1 }; }";
  const numbers = loadLibrary("numbers", new Map([["lib.rs", source]]), new Map([["std", std]]));
  expect(load("use numbers::two;\nfn f() -> u8 { two!() + numbers::one() }", { numbers }).problems).toEqual([]);
});

test("answers any soup of tokens, with every problem inside the text", () => {
  const words = `fn let mut struct enum impl trait use mod pub for in if else match self Self a b Some 'a 1 "s" ' "
macro_rules m println $ ! # ( ) [ ] { } < > :: : ; , . .. = => -> & * | ? _ \n`.split(" ");
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 40 }), (soup) => {
      const text = soup.join(" ");
      for (const { span } of load(text).problems)
        expect(rangeOf(span).endLine).toBeLessThanOrEqual(text.split("\n").length);
    }),
    { numRuns: 2000, seed: 1 },
  );
});
