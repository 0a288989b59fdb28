import { type Analysis, analyze } from "../engine/index.ts";
import type { Invocation } from "./arguments.ts";
import { EXIT, UsageError } from "./failure.ts";
import { type Input, readInput } from "./input.ts";
import { formatReport, painterFor } from "./report.ts";

function summaryOf({ name }: Input, { verdict, diagnostics }: Analysis): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (verdict === "rejected") return `${name}: rejected, with ${errors} error${errors === 1 ? "" : "s"}`;
  return verdict === "accepted"
    ? `${name}: accepted`
    : `${name}: unknown, because it uses something that is not modelled`;
}

async function checkFile(path: string, { edition, json }: Invocation): Promise<number> {
  const input = await readInput(path);
  const analysis = analyze(input.source, { edition });
  const { verdict, diagnostics } = analysis;
  if (json) process.stdout.write(`${JSON.stringify({ file: input.name, verdict, diagnostics })}\n`);
  else {
    for (const diagnostic of diagnostics)
      process.stderr.write(formatReport(input, diagnostic, painterFor(process.stderr)));
    process.stderr.write(`${summaryOf(input, analysis)}\n`);
  }
  return EXIT[verdict];
}

/** One unreadable file does not stop the others from being checked. */
export async function check(invocation: Invocation): Promise<number> {
  const codes: number[] = [];
  for (const path of invocation.files) {
    try {
      codes.push(await checkFile(path, invocation));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      process.stderr.write(`borrowline: ${error.message}\n`);
      codes.push(EXIT.usage);
    }
  }
  return [EXIT.usage, EXIT.rejected, EXIT.unknown].find((code) => codes.includes(code)) ?? EXIT.accepted;
}
