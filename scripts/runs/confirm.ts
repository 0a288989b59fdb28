/**
 * Confirms the cases of tests/runs against the local rustc: that it accepts or rejects each as stated, and for one
 * that returns or panics, its outcome and output. Usage: confirm.ts [PART_OF_A_NAME…]
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type RunCase, readRunCases } from "./cases.ts";

const scratch = mkdtempSync(join(tmpdir(), "runs-"));

function disagreement({ source, edition, outcome, stdout, isRejected }: RunCase): string | null {
  const isRun = !isRejected && (outcome === "returned" || outcome === "panicked");
  const program = join(scratch, "case.exe");
  const flags = [`--edition=${edition}`, "--cap-lints=allow", `--emit=${isRun ? "link" : "metadata"}`, "-o", program];
  const compiled = spawnSync("rustc", ["-", ...flags], { input: source, encoding: "utf8", cwd: scratch });
  if (compiled.error) throw new Error("rustc is not on the PATH");
  const isRefused = compiled.status !== 0;
  if (isRefused !== (isRejected || outcome === "rejected")) return isRefused ? compiled.stderr : "rustc accepts it";
  if (!isRun) return null;
  const ran = spawnSync(program, { encoding: "utf8", timeout: 20_000 });
  const actual = ran.status === 101 || ran.signal === "SIGABRT" ? "panicked" : "returned";
  return actual === outcome && ran.stdout === stdout ? null : `it ${actual} and printed:\n${ran.stdout}`;
}

const filters = process.argv.slice(2);
const cases = readRunCases().filter(({ name }) => filters.length === 0 || filters.some((part) => name.includes(part)));
let failures = 0;
try {
  for (const runCase of cases) {
    const problem = disagreement(runCase);
    if (problem === null) continue;
    failures++;
    console.error(`${runCase.name}: ${problem}`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(`rustc confirms ${cases.length - failures} of ${cases.length} runs`);
process.exitCode = failures > 0 ? 1 : 0;
