import { analyze, run, type Trace } from "../engine/index.ts";
import type { Invocation } from "./arguments.ts";
import { EXIT } from "./failure.ts";
import { type Input, readInput } from "./input.ts";
import { formatReport, painterFor } from "./report.ts";

function exitCodeOf({ outcome, exitCode, rejection }: Trace): number {
  if (outcome === "violation") return EXIT.violation;
  if (outcome === "rejected" || rejection) return EXIT.rejected;
  if (outcome === "limit" || outcome === "unsupported") return EXIT.unknown;
  return exitCode ?? (outcome === "panicked" ? 101 : 0);
}

function endingText(input: Input, { outcome, ending, rejection }: Trace): string {
  if (outcome === "returned" || outcome === "panicked") {
    if (!rejection) return "";
    const guarantees = new Set(rejection.errors.map((error) => error.guarantee));
    return `note: this run did no harm. ${[...guarantees].join(" ")}\n`;
  }
  const { message, span, notes } = ending;
  const severity = outcome === "unsupported" ? "unsupported" : "error";
  if (!span || outcome === "rejected") return `${severity}: ${message}\n`;
  return formatReport(input, { severity, code: null, message, span, labels: notes }, painterFor(process.stderr));
}

export async function runFile({ files, edition, json }: Invocation): Promise<number> {
  const input = await readInput(files[0]);
  const trace = run(input.source, { edition });
  if (json) {
    process.stdout.write(`${JSON.stringify({ file: input.name, ...trace, recording: undefined })}\n`);
    return exitCodeOf(trace);
  }
  if (trace.outcome === "rejected" || trace.rejection) {
    const { diagnostics } = analyze(input.source, { edition });
    for (const diagnostic of diagnostics)
      process.stderr.write(formatReport(input, diagnostic, painterFor(process.stderr)));
    if (trace.rejection)
      process.stderr.write("note: rustc would stop here. The program is run to show what could go wrong.\n");
  }
  process.stdout.write(trace.stdout);
  process.stderr.write(trace.stderr + endingText(input, trace));
  return exitCodeOf(trace);
}
