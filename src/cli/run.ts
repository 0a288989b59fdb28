import { analyze, run, type Trace } from "../engine/index.ts";
import type { Invocation } from "./arguments.ts";
import { EXIT } from "./failure.ts";
import { type Input, readInput } from "./input.ts";
import { printReport } from "./report.ts";
import { printable } from "./terminal.ts";

function exitCodeOf({ outcome, exitCode, rejection }: Trace): number {
  if (outcome === "violation") return EXIT.violation;
  if (outcome === "rejected" || rejection) return EXIT.rejected;
  if (outcome === "limit" || outcome === "unsupported") return EXIT.unknown;
  return exitCode ?? (outcome === "panicked" ? 101 : 0);
}

function printEnding(input: Input, { outcome, ending, rejection }: Trace): void {
  const { message, span, notes } = ending;
  const severity = outcome === "unsupported" ? "unsupported" : "error";
  if (outcome === "returned" || outcome === "panicked") {
    const guarantees = new Set(rejection?.errors.map((error) => error.guarantee));
    if (rejection) process.stderr.write(`note: this run did no harm. ${[...guarantees].join(" ")}\n`);
  } else if (!span || outcome === "rejected") process.stderr.write(`${severity}: ${printable(message)}\n`);
  else printReport(input, { severity, code: null, message, span, labels: notes });
}

export async function runFile({ files, edition, json }: Invocation): Promise<number> {
  const input = await readInput(files[0]);
  if (json) {
    const trace = run(input.source, { edition });
    process.stdout.write(`${JSON.stringify({ file: input.name, ...trace, recording: undefined })}\n`);
    return exitCodeOf(trace);
  }
  const { verdict, diagnostics, canRun } = analyze(input.source, { edition });
  if (verdict === "rejected") {
    for (const diagnostic of diagnostics) printReport(input, diagnostic);
    if (canRun) process.stderr.write("note: rustc would stop here. The program is run to show what could go wrong.\n");
  }
  const trace = run(input.source, { edition, onOutput: (stream, text) => process[stream].write(text) });
  printEnding(input, trace);
  return exitCodeOf(trace);
}
