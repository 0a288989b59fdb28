/** Prints a diagnostic with its lines of code, as rustc does. */
import stringWidth from "string-width";
import type { SourceRange } from "../engine/index.ts";
import type { Input } from "./input.ts";

export interface Report {
  readonly severity: "error" | "warning" | "unsupported";
  readonly code: string | null;
  readonly message: string;
  readonly span: SourceRange;
  readonly labels: readonly { readonly span: SourceRange; readonly message: string }[];
}

const COLOURS = { error: 31, warning: 33, unsupported: 35, margin: 34, plain: 39 } as const;
type Paint = (text: string, colour: keyof typeof COLOURS) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const hasColours = stream.isTTY && stream.hasColors();
  return (text, colour) => (hasColours ? `\u001b[1;${COLOURS[colour]}m${text}\u001b[0m` : text);
}

/** Control characters in the user's text must not steer the terminal. */
const shown = (text: string) => text.replaceAll("\t", "    ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

function underline(text: string, { startLine, startColumn, endLine, endColumn }: SourceRange, mark: string): string {
  const before = stringWidth(shown(text.slice(0, startColumn - 1)));
  const marked = stringWidth(shown(text.slice(startColumn - 1, endLine === startLine ? endColumn - 1 : undefined)));
  return " ".repeat(before) + mark.repeat(Math.max(1, marked));
}

export function formatReport({ name, source }: Input, report: Report, paint: Paint): string {
  const { severity, code, message, span } = report;
  const isPrimary = (range: SourceRange) =>
    range.startLine === span.startLine && range.startColumn === span.startColumn;
  const labels = report.labels.some((label) => isPrimary(label.span))
    ? report.labels
    : [{ span, message: "" }, ...report.labels];
  const numbers = [...new Set(labels.map((label) => label.span.startLine))].sort((a, b) => a - b);
  const lines = source.split(/\r?\n/);
  const gutter = String(numbers.at(-1)).length;
  const margin = (number = "") => paint(`${number.padStart(gutter)} |`, "margin");
  const column = [...(lines[span.startLine - 1] ?? "").slice(0, span.startColumn - 1)].length + 1;

  const output = [
    paint(code ? `${severity}[${code}]` : severity, severity) + paint(`: ${shown(message)}`, "plain"),
    `${" ".repeat(gutter)}${paint("-->", "margin")} ${shown(name)}:${span.startLine}:${column}`,
    margin(),
  ];
  const quote = (number: number) =>
    output.push(`${margin(String(number))} ${shown(lines[number - 1] ?? "")}`.trimEnd());
  for (const [index, number] of numbers.entries()) {
    const skipped = index > 0 ? number - numbers[index - 1] - 1 : 0;
    if (skipped === 1) quote(number - 1);
    else if (skipped > 1) output.push(paint("...", "margin"));
    quote(number);
    for (const label of labels.filter((label) => label.span.startLine === number)) {
      const marks = underline(lines[number - 1] ?? "", label.span, isPrimary(label.span) ? "^" : "-");
      output.push(
        `${margin()} ${paint(`${marks} ${shown(label.message)}`.trimEnd(), isPrimary(label.span) ? severity : "margin")}`,
      );
    }
  }
  return `${output.join("\n")}\n\n`;
}
