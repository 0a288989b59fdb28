import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";
import { storiesOf } from "../../src/ui/analysis/steps.ts";
import { stepsOf } from "../../src/ui/classroom/steps.ts";
import { slideOf } from "../../src/ui/share/deck.ts";
import { withoutVerdict } from "../../src/ui/snippet/conceal.ts";
import { differingLines } from "../../src/ui/snippet/differences.ts";
import { narrate } from "../../src/ui/snippet/narrate.ts";

const DANGLING = `struct Unused;
fn main() {
    let kept;
    {
        // It lives for this block.
        let short = String::new();
        kept = &short;
    }
    println!("{kept}");
}
`;

describe("differing lines", () => {
  test("a changed, an added and a moved line are found, but not indentation", () => {
    expect(differingLines("a\nb\nc", "a\nx\nc")).toEqual([[2], [2]]);
    expect(differingLines("a\nb", "a\n{\n  b\n\n}")).toEqual([[], [2, 5]]);
    expect(differingLines("a\nb\nc\nd", "a\nc\nb\nd")).toEqual([[2], [3]]);
  });

  test("the lines that are left are the same on both sides", () => {
    const lines = fc.array(fc.constantFrom("a", "b", "c"));
    const leaveTheSame = (a, b) => {
      const only = differingLines(a.join("\n"), b.join("\n"));
      const [left, right] = [a, b].map((side, at) => side.filter((_, index) => !only[at].includes(index + 1)));
      expect(left).toEqual(right);
    };
    fc.assert(fc.property(lines, lines, leaveTheSame), { seed: 1 });
  });
});

test("a presentation stops at each line of code in a function, and then at the verdict", () => {
  const steps = stepsOf(slideOf({ source: DANGLING, edition: 2024 }), [analyze(DANGLING)]);
  expect(steps.map(({ line }) => line)).toEqual([0, 3, 4, 6, 7, 8, 9, 10, undefined]);
  expect(steps.findIndex(({ showsVerdict }) => showsVerdict)).toBe(steps.length - 1);
});

test("with the verdict hidden, neither a mark nor a sentence gives it away", () => {
  const { timelines } = analyze(DANGLING);
  expect(JSON.stringify(timelines)).toMatch(/"conflict"/);
  expect(JSON.stringify(timelines)).toMatch(/"dangling"/);
  expect(JSON.stringify(withoutVerdict(timelines))).not.toMatch(/conflict|dangl|E0597/);
});

test("the text of a timeline tells every mark and every step of an error, in the order of the lines", () => {
  const { timelines, diagnostics } = analyze(DANGLING);
  const lines = narrate(DANGLING, timelines, storiesOf(diagnostics));
  for (const { from, sentence } of timelines.flatMap(({ marks }) => marks)) {
    expect(lines.find(({ line }) => line === from.line).sentences).toContain(sentence);
  }
  expect(lines.find(({ code }) => code === "kept = &short;").sentences.join()).toContain("Error E0597");
  expect(lines.map(({ line }) => line)).toEqual(lines.map(({ line }) => line).sort((a, b) => a - b));
});
