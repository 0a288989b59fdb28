import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { compact, split, withEnds, withoutLineEnds } from "../../scripts/build/rust-text.ts";
import { readFixtures } from "../../scripts/fixtures/fixture.ts";
import { analyze } from "../../src/engine/index.ts";

vi.resetModules();
const core = await import("../../src/engine/core.ts");

test("compacting keeps lines and literals", () => {
  expect(compact('a // b\n    "  // c\n  d" \'"\' r#"\n "//"# // e\n')).toBe('a \n"  // c\n  d" \'"\' r#"\n "//"# \n');
});

test("a space or a line end goes only where no token and no quoted signature needs it", () => {
  const text = 'fn f(a: [u8; 2], b: u8) -> u8 {\n    let\n    e = "{ ;\n";\n}\n';
  expect(withoutLineEnds(compact(text))).toBe('fn f(a: [u8; 2], b: u8) -> u8{let\ne = "{ ;\n";}');
});

test("an entry ends with its item", () => {
  const items = [
    "use a::{b, c};",
    "\n#[x] struct S([u8; 1]);",
    "\nconst C: S = S { a: '}' };",
    "\nfn f() { g(); }",
    "",
  ];
  expect(withEnds(items.join("")).split("\f")).toEqual(items);
});

test("only the members of impls and traits have ends of their own", () => {
  const text = "impl T for [u8; 1] { type A = [u8; 1]; fn f() { g(); } } fn g() { h(); }";
  expect(withEnds(text)).toBe("impl T for [u8; 1] { type A = [u8; 1];\v fn f() { g(); }\v }\f fn g() { h(); }\f");
});

test("an outline keeps signatures, constants and what macros need", () => {
  const text = "fn a(x: [u8; 2]) -> fn() { '}'; { 1 } } fn b(); const C: u8 = { 1 }; fn $d() { $e }";
  expect(split(text)).toEqual({
    outline: "fn a(x: [u8; 2]) -> fn() {} fn b(); const C: u8 = { 1 }; fn $d() { $e }",
    bodies: [[26, " '}'; { 1 } "]],
  });
});

test("the first example needs only the core", () => {
  expect(core.createAnalyzer()(readFileSync("src/ui/examples/reborrow.rs", "utf8")).verdict).toBe("rejected");
  expect(core.takeShortfall()).toBe(false);
});

test("the core gives the whole engine's answer, or says that it fell short", { timeout: 300_000 }, () => {
  const fixtures = readFixtures().filter((_, index) => index % 5 === 0);
  const answered = fixtures.filter(({ name, source, edition }) => {
    const analysis = core.createAnalyzer()(source, { edition });
    if (core.takeShortfall()) return false;
    expect(analysis, name).toEqual(analyze(source, { edition }));
    return true;
  });
  expect(answered.length).toBeGreaterThan(fixtures.length / 3);
  expect(answered.length).toBeLessThan(fixtures.length);
});
