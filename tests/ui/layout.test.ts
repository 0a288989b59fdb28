import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";
import { storiesOf } from "../../src/ui/analysis/steps.ts";
import { LESSONS } from "../../src/ui/lessons/catalogue.ts";
import { crossingShapes } from "../../src/ui/timeline/crossings.ts";
import { layOut } from "../../src/ui/timeline/layout.ts";
import { rowTop } from "../../src/ui/timeline/metrics.ts";
import { testOnlyLines } from "../../src/ui/timeline/test-code.ts";
import { flawsOf } from "./layout-flaws.ts";

function layoutsOf(source, ...widths) {
  const { timelines, diagnostics } = analyze(source);
  return widths.map((width) => layOut(timelines, storiesOf(diagnostics), width));
}

test.each(LESSONS)("nothing overlaps or loses its words in the lesson $id", ({ first, second }) => {
  const layouts = [first, second].flatMap(({ source }) => layoutsOf(source, 200, 450, 680));
  expect(layouts.flatMap(flawsOf)).toEqual([]);
});

test("a step that has no room in its row takes the free row beside it, and the error keeps its own", () => {
  const [{ captions, width }] = layoutsOf(
    "\nlet mut sizes = vec![0];\nVec::push(&mut sizes, sizes.len());\nlet n = 1;",
    300,
  );
  const steps = captions.filter(({ caption }) => caption.step !== null && caption.line === 3);
  const isInOwnRow = ({ box }) => rowTop(3) < box.top && box.bottom < rowTop(4);
  expect(steps.filter(isInOwnRow).map(({ caption }) => caption.tone)).toEqual(["error"]);
  expect(steps.length).toBeGreaterThan(1);
  expect(width).toBeLessThan(360);
});

test("a link is bridged over a sibling's band, and not over its own parent's", () => {
  const bridges = (second) => {
    const [{ timelines }] = layoutsOf(`let n = 1;\nlet a = &n;\nlet b = ${second};\nlet sum = *a + *b;`, 600);
    return crossingShapes(timelines[0]).filter(({ attributes }) => attributes.class === "bridge");
  };
  expect(bridges("&n")).toHaveLength(1);
  expect(bridges("&*a")).toHaveLength(0);
});

test("code for tests gets one remark, at its outermost attribute", () => {
  const source = `// #[test]
const TEXT: &str = "#[test]";
#[cfg(test)]
use std::fmt;
#[cfg(test)]
mod tests {
    #[test]
    fn inner() { let _ = '}'; }
    #[test]
    fn second() {}
}
#[test]
fn outer() {}
#[cfg(not(test))]
fn kept() {}`;
  const { timelines } = analyze(source);
  expect(timelines.map(({ name }) => name)).toEqual(["kept"]);
  const { captions } = layOut(timelines, [], 600, testOnlyLines(source));
  expect(captions.map(({ caption }) => caption.line)).toEqual([3, 5, 12]);
});
