/** Prints a diagnostic to standard error, with its lines of code, as rustc does. */
import type { Diagnostic, SourceRange } from "../engine/index.ts";
import { excerptOf, type Label } from "./excerpt.ts";
import type { Input } from "./input.ts";
import { paint, printable } from "./terminal.ts";

export interface Report extends Omit<Diagnostic, "labels"> {
  readonly labels: readonly { readonly span: SourceRange; readonly message: string }[];
}

/** Those at the report's own place are primary. If there is none, that place is marked without words. */
function labelsOf({ severity, span, labels }: Report): Label[] {
  const startsAlike = (other: SourceRange) =>
    other.startLine === span.startLine && other.startColumn === span.startColumn;
  const isSame = (other: SourceRange) =>
    startsAlike(other) && other.endLine === span.endLine && other.endColumn === span.endColumn;
  const isPrimary = labels.some((label) => isSame(label.span)) ? isSame : startsAlike;
  const all = labels.some((label) => isPrimary(label.span)) ? labels : [{ span, message: "" }, ...labels];
  return all.map((label) =>
    isPrimary(label.span) ? { ...label, sign: "^", colour: severity } : { ...label, sign: "-", colour: "margin" },
  );
}

export function printReport({ name, lines }: Input, report: Report): void {
  const { severity, code, message, span, story, repair } = report;
  const rows = excerptOf(lines, labelsOf(report));
  const width = String(rows.findLast(({ number }) => typeof number === "number")?.number).length;
  const margin = (sign: string, number: number | null = null) =>
    paint(`${String(number ?? "").padStart(width)}${sign}`, "margin");
  // rustc counts characters, where the engine counts UTF-16 units.
  const column = [...(lines[span.startLine - 1] ?? "").slice(0, span.startColumn - 1)].length + 1;
  const remarks = [story && `note: ${story.rule}`, repair && `help: ${repair.title}`].filter(
    (text) => text !== undefined,
  );
  const output = [
    paint(code ? `${severity}[${code}]` : severity, severity) + paint(`: ${printable(message)}`, "plain"),
    `${margin("-->")} ${printable(name)}:${span.startLine}:${column}`,
    margin(" |"),
    ...rows.map(({ number, text }) =>
      `${number === "..." ? paint(number.padEnd(width + 2), "margin") : margin(" |", number)} ${text}`.trimEnd(),
    ),
    ...(remarks.length > 0 ? [margin(" |")] : []),
    ...remarks.map((remark) => `${margin(" =")} ${printable(remark)}`),
  ];
  process.stderr.write(`${output.join("\n")}\n\n`);
}
