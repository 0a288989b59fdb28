import fc from "fast-check";
import { test } from "vitest";
import { readFixtures } from "../../scripts/fixtures/fixture.ts";
import { checkAnswers, propertiesOf } from "../../scripts/fuzz/properties.ts";
import * as engine from "../../src/engine/index.ts";

const fixtures = readFixtures();

test.each(Object.entries(propertiesOf(engine, fixtures)))("%s", (name, property) => {
  fc.assert(property, { seed: 7, numRuns: /verdict/.test(name) ? 30 : 100 });
});

const short = fixtures.filter(({ source, expected }) => expected.length === 0 && source.length < 900);

test.each(fc.sample(fc.constantFrom(...short), { seed: 7, numRuns: 4 }))(
  "every prefix of $name gets an answer",
  ({ source, edition }) => {
    for (let end = 0; end <= source.length; end++) checkAnswers(engine, source.slice(0, end), edition);
  },
);
