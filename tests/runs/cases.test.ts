import { expect, test } from "vitest";
import { readRunCases } from "../../scripts/runs/cases.ts";
import { run } from "../../src/engine/index.ts";

const rethrow = (error) => {
  throw error;
};

for (const { name, source, edition, outcome, stdout, isRejected, violation } of readRunCases()) {
  test(name, () => {
    // Recording gives every variable an address, which must change nothing.
    for (const record of [false, true]) {
      const trace = run(source, { edition, record, limits: { steps: 5_000_000 }, onInternalError: rethrow });
      expect(trace.outcome, `${trace.ending.message}\n${trace.stderr}`).toBe(outcome);
      expect(trace.stdout).toBe(stdout);
      expect(trace.rejection !== null).toBe(isRejected);
      if (violation) expect({ kind: trace.ending.kind, line: trace.ending.span?.startLine }).toEqual(violation);
    }
  });
}
