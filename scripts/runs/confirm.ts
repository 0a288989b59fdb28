/**
 * Confirms the cases of tests/runs against the local rustc: that it accepts or rejects each as stated, and for one
 * that returns or panics, its outcome and output. Usage: confirm.ts [PART_OF_A_NAME…]
 */
import { runDisagreement } from "../support/rustc-run.ts";
import { readRunCases } from "./cases.ts";

const filters = process.argv.slice(2);
// rustc has no say on crates that it does not have.
const cases = readRunCases()
  .filter(({ source }) => !/^\/\/@ needs: /m.test(source))
  .filter(({ name }) => filters.length === 0 || filters.some((part) => name.includes(part)));
let failures = 0;
for (const runCase of cases) {
  const problem = runDisagreement(runCase);
  if (problem === null) continue;
  failures++;
  console.error(`${runCase.name}: ${problem}`);
}
console.log(`rustc confirms ${cases.length - failures} of ${cases.length} runs`);
process.exitCode = failures > 0 ? 1 : 0;
