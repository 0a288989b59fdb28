import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analyze, run } from "../../src/engine/index.ts";
import { lessonIn } from "../../src/ui/lessons/address.ts";
import { LESSONS } from "../../src/ui/lessons/catalogue.ts";
import { changedLines } from "../../src/ui/lessons/change.ts";
import { readTopics } from "../../src/ui/lessons/lesson.ts";

describe.each(LESSONS)("$id", (lesson) => {
  test.each(["first", "second"])("the %s program does what the lesson states", (name) => {
    const { source, edition, ...stated } = lesson[name];
    const { verdict, diagnostics } = analyze(source, { edition });
    const findings = diagnostics.map(({ severity, code }) => (severity === "error" ? (code ?? severity) : severity));
    const { outcome, stdout } = run(source, { edition });
    expect({ verdict, findings, outcome, stdout: verdict === "accepted" ? stdout : "" }).toEqual(stated);
  });

  test("the programs barely differ, and each wrong choice gets a reply", () => {
    const [first, second] = [lesson.first.source, lesson.second.source];
    const size = Math.max(changedLines(first, second).length, changedLines(second, first).length);
    expect(size).toBeGreaterThan(0);
    expect(size).toBeLessThanOrEqual(3);
    expect(lesson.choices.filter(({ isRight, reply }) => !isRight && reply === "")).toEqual([]);
  });
});

test("the contents name each folder once", () => {
  const entries = readdirSync(new URL("../../lessons", import.meta.url), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  expect(LESSONS.map(({ id }) => id).sort()).toEqual(folders.sort());
});

test("a change is narrowed to its words, unless the line has only moved", () => {
  expect(changedLines("a\n  let y: u8 = x;\nb", "a\n  let y = x;\nb")).toEqual([
    { number: 2, parts: ["let y", ": u8", " = x;"] },
  ]);
  expect(changedLines("a\nb\nc", "b\na\nc")).toEqual([
    { number: 1, parts: ["a", "", ""] },
    { number: 2, parts: ["b", "", ""] },
  ]);
  expect(changedLines("a\nc", "a\nb\nc")).toEqual([]);
});

test("the addresses of lessons keep their form", () => {
  expect(["#lessons", "#lessons/", "#lessons/moves", "#lessonsx", ""].map(lessonIn)).toEqual([
    "",
    "",
    "moves",
    null,
    null,
  ]);
});

test.each([
  ["# T\n\n## Read\n\nText.", "the sections"],
  ["# T\n\n## Read\n\n## Predict\n\n- [ ] a\n- [ ] b\n\n## Why", "exactly one"],
  ["# T\n\n- first: fine\n\n## Read\n\n## Predict\n\n- [x] a\n- [ ] b\n\n## Why", '"- first: '],
  [undefined, "the file is missing"],
])("a mistake in a lesson names its file and cause: %#", (text, cause) => {
  const read = () => readTopics((path) => (path === "contents.md" ? "# All\n\n## Topic\n\n- one" : text));
  expect(read).toThrow("lessons/one/lesson.md: ");
  expect(read).toThrow(cause);
});
