/**
 * Confirms what the lessons state against the local rustc: the errors of each program that uses only std, and the
 * outcome and output of each that returns or panics. Usage: confirm.ts [PART_OF_A_NAME…]
 */
import { existsSync, readFileSync } from "node:fs";
import { type Program, readTopics } from "../../src/ui/lessons/lesson.ts";
import { isChosen } from "../support/options.ts";
import { compileAlone } from "../support/rustc.ts";
import { runDisagreement } from "../support/rustc-run.ts";

function read(path: string): string | undefined {
  const file = new URL(`../../lessons/${path}`, import.meta.url);
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

async function disagreement(program: Program): Promise<string | null> {
  const errors = (await compileAlone(program)).toSorted((a, b) => a.line - b.line).map(({ code }) => code ?? "error");
  const stated = program.findings.filter((finding) => finding !== "warning");
  if (errors.join() !== stated.join() || (errors.length === 0) !== (program.verdict === "accepted"))
    return `rustc reports ${errors.join(" ") || "no error"}`;
  return errors.length === 0 ? runDisagreement({ ...program, isRejected: false }) : null;
}

const chosen = readTopics(read)
  .flatMap(({ lessons }) => lessons)
  .filter(({ id }) => isChosen(id));
const judged = chosen.filter(({ crate }) => crate === null);
let failures = 0;
for (const lesson of judged) {
  for (const name of ["first", "second"] as const) {
    const problem = await disagreement(lesson[name]);
    if (problem === null) continue;
    failures++;
    console.error(`lessons/${lesson.id}/${name}.rs: ${problem}`);
  }
}
const [total, others] = [2 * judged.length, 2 * (chosen.length - judged.length)];
console.log(`rustc confirms ${total - failures} of ${total} programs (${others} more need a library)`);
process.exitCode = failures > 0 ? 1 : 0;
