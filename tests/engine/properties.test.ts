import { dirname } from "node:path";
import fc from "fast-check";
import { test } from "vitest";
import { readFixtures } from "../../scripts/fixtures/fixture.ts";
import { reformatted } from "../../scripts/fuzz/edits.ts";
import { checkAlike, checkAnswers, propertiesOf } from "../../scripts/fuzz/properties.ts";
import { needsCrate } from "../../scripts/support/marked.ts";
import * as engine from "../../src/engine/index.ts";

const fixtures = readFixtures();

test.each(Object.entries(propertiesOf(engine, fixtures)))("%s", (name, property) => {
  fc.assert(property, { seed: 7, numRuns: /verdict/.test(name) ? 30 : 100 });
});

test.each(fixtures.filter(needsCrate))("the layout of $name does not choose its libraries", (fixture) => {
  checkAlike(engine, fixture, reformatted(fixture, ["\n", " /* kernel::x */ ", " // GFP_KERNEL\n"]));
});

/** The shortest valid program of each folder of fixtures, so that each part of the language is cut off somewhere. */
const shortest = new Map(
  fixtures
    .filter(({ expected }) => expected.length === 0)
    .toSorted((a, b) => b.source.length - a.source.length)
    .map((fixture) => [dirname(fixture.name), fixture]),
);

test.each([...shortest.values()])("every prefix of $name gets an answer", ({ source, edition }) => {
  for (let end = 0; end <= source.length; end++) checkAnswers(engine, source.slice(0, end), edition);
});
