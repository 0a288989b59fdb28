import { expect, test } from "vitest";
import { instructionAt } from "../../src/engine/mir/mir.ts";
import { spellPlace } from "../../src/engine/mir/place-names.ts";
import { compile } from "../../src/engine/pipeline.ts";
import { spanText } from "../../src/engine/syntax/span.ts";

const factsOf = (lines) => compile(lines.join("\n")).outcomes.find(({ owner }) => owner.kind === "fn").facts[0];
const lineOf = ({ file, start }) => file.text.slice(0, start).split("\n").length;
const loanOf = (facts, place) => facts.loans.find((loan) => spellPlace(facts.body, loan.place) === place);
const story = ({ problem }) => problem.labels.map(({ role, span }) => `${role} ${lineOf(span)}`);

function linesOfWrites({ body }, points) {
  const written = points.map((point) => instructionAt(body, point)).filter(({ cause }) => cause === "written");
  return [...new Set(written.map(({ span }) => lineOf(span)))].sort();
}

test("a loan leaves out the branch that does not need it", () => {
  const facts = factsOf([
    "fn f(c: bool, x: u8, mut y: u8) {",
    "  let r = &x;",
    "  if c {",
    "    y = *r;",
    "  } else {",
    "    y = 2;",
    "  }",
    "  y = 3;",
    "}",
  ]);
  expect(linesOfWrites(facts, facts.livePoints(loanOf(facts, "x")).toArray())).toEqual([3, 4]);
});

test("a reborrow knows its parent, and keeps it in force", () => {
  const facts = factsOf(["fn f(mut x: u8) {", "  let a = &mut x;", "  let b: &mut u8 = a;", "  *b = 1;", "}"]);
  const [parent, child] = [loanOf(facts, "x"), loanOf(facts, "*a")];
  expect(child.cause).toBe("reborrow");
  expect(facts.parentsOf(child)).toEqual([parent]);
  expect(facts.parentsOf(parent)).toEqual([]);
  expect(spanText(facts.whyLive(parent, facts.livePoints(parent).toArray().at(-1)).span)).toBe("*b = 1");
  expect(linesOfWrites(facts, facts.livePoints(parent).toArray())).toContain(4);
});

test("a conflict is labelled with the loan and the later use", () => {
  const facts = factsOf(["fn f(mut x: u8) -> u8 {", "  let r = &x;", "  x = 1;", "  *r", "}"]);
  expect(facts.errors.map(story)).toEqual([["loan 2", "conflict 3", "laterUse 4"]]);
});

test("a dangling loan is labelled with the drop", () => {
  const facts = factsOf(["fn f() -> u8 {", "  let r; {", "    let x = 1;", "    r = &x;", "  }", "  *r", "}"]);
  expect(facts.errors.map(story)).toEqual([["declaration 3", "loan 4", "drop 5", "laterUse 6"]]);
});

test("a lifetime error has the chain of constraints from one lifetime to the other", () => {
  const [error] = factsOf(["fn f<'a, 'b>(x: &'a u8) -> &'b u8 {", "  let y = x;", "  y", "}"]).errors;
  expect(error.regions.map(({ name }) => name)).toEqual(["'a", "'b"]);
  const named = error.chain.filter(({ category }) => !category.startsWith("boring"));
  expect(named.map(({ category, span }) => `${category} ${lineOf(span)}`)).toEqual(["assignment 2", "return 3"]);
});

test("each drop knows how much is left to drop", () => {
  const facts = factsOf([
    "fn f(c: bool, kept: String, gone: String, maybe: String, part: (String, String)) {",
    "  drop((gone, part.0));",
    "  if c { drop(maybe) }",
    "}",
  ]);
  const { body } = facts;
  const drops = body.blocks
    .filter(({ isCleanup, terminator }) => !isCleanup && terminator.kind === "drop")
    .map(({ lastPoint, terminator: { place } }) => [spellPlace(body, place), facts.initState(place, lastPoint)]);
  expect(drops).toEqual([
    ["part", "partial"],
    ["maybe", "maybe"],
    ["gone", "uninitialized"],
    ["kept", "initialized"],
  ]);
});

test("a call or a coercion of std asks the same of regions each time that it is met", () => {
  const lines = [
    "fn f<'a>(v: &mut Vec<(&'a i16, u64)>, pair: &[&'a i16; 2]) {",
    "  let all: &[&i16] = pair;",
    "  let x = 1;",
    "  v.push((all[0], 1));",
    "  v.push((&x, 2));",
    "}",
  ];
  const [first, second] = [factsOf(lines), factsOf(lines)];
  const demands = ({ constraints }) =>
    Array.from({ length: constraints.count }, (_, edge) => constraints.at(edge)).map(({ span, ...rest }) => ({
      ...rest,
      line: lineOf(span),
    }));
  expect(demands(second)).toEqual(demands(first));
  expect(second.errors.map(({ problem }) => `${problem.code} ${lineOf(problem.span)}`)).toEqual(["E0597 5"]);
});
