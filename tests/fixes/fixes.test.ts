import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { composed, settled } from "../../src/engine/explain/fixes/edits.ts";
import { analyze, applyFix, fixesFor } from "../../src/engine/index.ts";
import { changed } from "../../src/engine/input/edits.ts";
import { examples, textsOf } from "./examples.ts";

function onInternalError(error: unknown): never {
  throw error;
}
const fixesOf = (source: string) => fixesFor(source, { onInternalError })[0]?.fixes ?? [];
const kindsOf = (source: string) => fixesOf(source).map(({ kind }) => kind);

test.each(examples)("%s: %s", (kind, _, marked) => {
  const { before, after } = textsOf(marked);
  const fix = fixesOf(before).find((one) => one.kind === kind);
  expect(fix && applyFix(before, fix)).toBe(after);
  expect(fix?.cost).toMatch(/^\S.*\.$/);
  expect(analyze(after).verdict).toBe("accepted");
});

describe("what is offered", () => {
  const moved = "fn f(s: String) { let t = s; s.len(); }";

  test("puts the fix that changes least first", () => {
    expect(kindsOf(moved)).toEqual(["borrow", "reorder", "clone"]);
  });

  test("is plain data, at the span of the diagnostic", () => {
    const found = fixesFor(moved);
    expect(JSON.parse(JSON.stringify(found))).toEqual(found);
    expect(found[0].span).toEqual(analyze(moved).diagnostics[0].span);
  });

  test("lands in the right place whatever ends the lines", () => {
    const source = "fn f() {\r\n  let n = 1;\r\n  n = 2;\r\n}";
    expect(applyFix(source, fixesOf(source)[0])).toBe("fn f() {\n  let mut n = 1;\n  n = 2;\n}");
  });

  test("may leave the other errors", () => {
    const found = fixesFor("fn f(a: u8, b: u8) { a = 1; b = 2; }");
    expect(found.map(({ fixes }) => fixes.map(({ errorsLeft }) => errorsLeft))).toEqual([[1], [1]]);
  });

  test("leaves the choice of the lender to the user", () => {
    const titles = fixesOf('fn f(a: &str, b: &str) -> &str { "" }').map(({ title }) => title);
    expect(titles.slice(0, 2)).toEqual([
      "Say that the result borrows from `a`",
      "Say that the result borrows from `b`",
    ]);
  });
});

describe("what is not offered", () => {
  test("an edit that trades the error for another", () => {
    expect(kindsOf("fn f(n: &u8) { *n = 1; } fn g(k: u8) { let r = &k; f(&k); let _s = r; }")).not.toContain("mutable");
  });

  test("an import that uncovers an error", () => {
    expect(fixesFor("fn f() { let m = HashMap::new(); m.insert(1, 2); }")).toEqual([]);
  });

  test("anything, beside code that cannot be checked", () => {
    expect(fixesFor("fn f(n: u8) { n = 1; } fn g() { unknown_crate::go(); }")).toEqual([]);
    expect(fixesFor("fn f(n: &u8) { *n = 1; } fn g() { f(&1) + ; }")).toEqual([]);
    expect(fixesFor("fn f(n: &u8) { *n = 1; } fn g(,) { f(&1); }")).toEqual([]);
  });

  test("an order in which a name means another variable", () => {
    expect(kindsOf("fn f(s: String, t: String) { let t = s; s.contains(&t); }")).not.toContain("reorder");
  });

  test("an order in which a statement is never reached", () => {
    expect(kindsOf("fn f(s: String) -> usize { drop(s); return s.len(); }")).not.toContain("reorder");
  });

  test("a lifetime parameter on `main`", () => {
    expect(kindsOf("fn main() { let _r: &'a u8; }")).toEqual([]);
  });

  test("more than the budget can confirm", () => {
    const source = "fn f(a: u8, b: u8) { a = 1; b = 2; }";
    expect([0, 1].map((maxRechecks) => fixesFor(source, { maxRechecks }).length)).toEqual([0, 1]);
  });
});

test("a half-typed program never makes the search fail", () => {
  for (const [, , marked] of examples) {
    const { before } = textsOf(marked);
    for (const length of [0, before.length >> 1, before.length - 1]) {
      expect(() => fixesFor(before.slice(0, length), { onInternalError })).not.toThrow();
    }
  }
});

test("two rounds of edits compose into one", () => {
  const editsOf = (text: string, seeds: [number, number, string][]) =>
    settled(
      seeds.map(([at, length, inserted]) => {
        const start = at % (text.length + 1);
        return { start, end: Math.min(start + length, text.length), text: inserted };
      }),
    ) ?? [];
  const seeds = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.string({ maxLength: 3 })), { maxLength: 3 });
  fc.assert(
    fc.property(fc.string(), seeds, seeds, (source, firstSeeds, secondSeeds) => {
      const first = editsOf(source, firstSeeds);
      const between = changed(source, first);
      const second = editsOf(between, secondSeeds);
      expect(changed(source, composed(source, first, second))).toBe(changed(between, second));
    }),
  );
});
