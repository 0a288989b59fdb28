import { type Analysis, analyze } from "../engine/index.ts";
import type { Invocation } from "./arguments.ts";
import { EXIT, reportingMistakes } from "./failure.ts";
import { type Input, readInput } from "./input.ts";
import { printReport } from "./report.ts";
import { printable } from "./terminal.ts";

function summaryOf({ name }: Input, { verdict, diagnostics }: Analysis): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (verdict === "rejected") return `${name}: rejected, with ${errors} error${errors === 1 ? "" : "s"}`;
  return verdict === "accepted" ? `${name}: accepted` : `${name}: unknown, because some of it could not be checked`;
}

async function checkFile(path: string, { edition, json }: Invocation): Promise<number> {
  const input = await readInput(path);
  const analysis = analyze(input.source, { edition });
  const { verdict, diagnostics } = analysis;
  if (json) process.stdout.write(`${JSON.stringify({ file: input.name, verdict, diagnostics })}\n`);
  else {
    for (const diagnostic of diagnostics) printReport(input, diagnostic);
    process.stderr.write(`${printable(summaryOf(input, analysis))}\n`);
  }
  return EXIT[verdict];
}

/** One unreadable file does not stop the others from being checked. */
export async function check(invocation: Invocation): Promise<number> {
  const codes: number[] = [];
  for (const path of invocation.files) codes.push(await reportingMistakes(() => checkFile(path, invocation)));
  return [EXIT.usage, EXIT.rejected, EXIT.unknown].find((code) => codes.includes(code)) ?? EXIT.accepted;
}
