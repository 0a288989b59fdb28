/**
 * Confirms the cases of tests/runs against the local rustc: that it accepts or rejects each as stated, and for one
 * that returns or panics, its outcome and output. Usage: confirm.ts [PART_OF_A_NAME…]
 */
import { needsCrate } from "../support/marked.ts";
import { isChosen } from "../support/options.ts";
import { runDisagreement } from "../support/rustc-run.ts";
import { readRunCases } from "./cases.ts";

const cases = readRunCases().filter((runCase) => isChosen(runCase.name) && !needsCrate(runCase));
let failures = 0;
for (const runCase of cases) {
  const problem = runDisagreement(runCase);
  if (problem === null) continue;
  failures++;
  console.error(`${runCase.name}: ${problem}`);
}
console.log(`rustc confirms ${cases.length - failures} of ${cases.length} runs`);
process.exitCode = failures > 0 ? 1 : 0;
