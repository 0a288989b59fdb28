import { expect, test } from "vitest";
import { findings, readFixtures } from "../../scripts/fixtures/fixture.ts";
import { analyze } from "../../src/engine/index.ts";

const rethrow = (error) => {
  throw error;
};

test.each(readFixtures())("$name", ({ source, edition, expected }) => {
  const { diagnostics } = analyze(source, { edition, onInternalError: rethrow });
  const marks = diagnostics.map(({ span, code, severity }) => [span.startLine, code ?? severity] as const);
  const messages = diagnostics.map(({ span, message }) => `${span.startLine}: ${message}`).join("\n");
  expect(findings(marks), messages).toEqual(expected);
});
