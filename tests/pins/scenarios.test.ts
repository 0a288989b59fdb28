/** The warnings of these programs are checked with the other fixtures. Here they are run, and drawn. */
import { expect, test } from "vitest";
import { readFixtures } from "../../scripts/fixtures/fixture.ts";
import { analyze, run } from "../../src/engine/index.ts";

const scenarios = readFixtures().filter(({ name }) => name.startsWith("pins"));

test.each(scenarios)("$name", async ({ name, source, expected }) => {
  expect((await run(source)).outcome).toBe(/^\/\/@ run: (\w+)/.exec(source)[1]);
  expect(expected.length > 0).toBe(name.includes("unsound"));

  const marks = analyze(source).timelines.flatMap(({ marks }) => marks.filter(({ kind }) => kind === "pin"));
  const flagged = marks.filter(({ role }) => role === "breach" || role === "exposure");
  const drawn = flagged.map(({ from }) => `${from.line}: warning`);
  if (expected.length === 0) expect(drawn).toEqual([]);
  else expect(drawn).toEqual(expect.arrayContaining([...expected]));
});
