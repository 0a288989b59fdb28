/** Compiles a program with the local rustc, and runs it. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunCase } from "../runs/cases.ts";

const scratch = mkdtempSync(join(tmpdir(), "runs-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** What happens instead of what is stated, or null. Only a program that should return or panic is run. */
export function runDisagreement(stated: Omit<RunCase, "name" | "violation">): string | null {
  const { source, edition, outcome, stdout, isRejected } = stated;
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
