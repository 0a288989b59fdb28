/** Lines of code with labels under them, laid out as rustc does. */
import stringWidth from "string-width";
import type { SourceRange } from "../engine/index.ts";
import { type Colour, paint, printable } from "./terminal.ts";

export interface Label {
  readonly span: SourceRange;
  readonly message: string;
  readonly sign: "^" | "-";
  readonly colour: Colour;
}

/** A row under a line has no number, and one that stands for omitted lines has "...". */
export interface Row {
  readonly number: number | "..." | null;
  readonly text: string;
}

/** A label within one line, in the terminal's columns. */
interface Underline {
  readonly label: Label;
  readonly start: number;
  readonly end: number;
}

/** One painted piece for each column, or a hole. */
type Cells = (string | undefined)[];

const LONGEST_LINE = 160;
const CONTEXT = 60;
/** Of a label that spans many lines, this many after the first are quoted, and the last two. */
const LEADING_LINES = 3;

const joined = (cells: Cells) => Array.from(cells, (cell) => cell ?? " ").join("");
const spansLines = ({ span }: Label) => span.endLine > span.startLine;

/** The line as it is printed, cut down to the given columns if it is long, and where each column of it lands. */
function shownLine(text: string, columns: readonly number[]) {
  const isLong = text.length > LONGEST_LINE;
  const from = isLong && columns.length > 0 ? Math.max(0, Math.min(...columns) - 1 - CONTEXT) : 0;
  const to = isLong ? Math.max(from + LONGEST_LINE - CONTEXT, ...columns) + CONTEXT : text.length;
  const upTo = (end: number) => (from > 0 ? "..." : "") + printable(text.slice(from, Math.min(end, to)));
  return { text: upTo(to) + (to < text.length ? "..." : ""), place: (column: number) => stringWidth(upTo(column - 1)) };
}

/** The last message follows its underline if no other reaches that far. The others hang below, from right to left. */
function rowsUnder(underlines: readonly Underline[]): Cells[] {
  const marks: Cells = [];
  const longestFirst = underlines.toSorted((a, b) => b.end - b.start - (a.end - a.start));
  for (const { label, start, end } of longestFirst) {
    const sign = paint(label.sign, label.colour);
    for (let at = start; at < end; at++) if (label.sign === "^" || !marks[at]?.includes("^")) marks[at] = sign;
  }
  const hanging = underlines.filter(({ label }) => label.message !== "").sort((a, b) => b.start - a.start);
  const last = hanging.at(0);
  if (last && underlines.every((other) => other === last || other.end <= last.start)) {
    marks[last.end + 1] = paint(printable(last.label.message), last.label.colour);
    hanging.shift();
  }
  const stems = (from: number) => {
    const cells: Cells = [];
    for (const { label, start } of hanging.slice(from)) cells[start] = paint("|", label.colour);
    return cells;
  };
  const messages = hanging.map(({ label, start }, index) =>
    Object.assign(stems(index), { [start]: paint(printable(label.message), label.colour) }),
  );
  return underlines.length === 0 ? [] : hanging.length === 0 ? [marks] : [marks, stems(0), ...messages];
}

/** A gap of one line is quoted, since "..." would take as much room. */
function linesToQuote(labels: readonly Label[], bracketed: Label | undefined): number[] {
  const wanted = new Set(labels.map(({ span }) => span.startLine));
  if (bracketed) {
    const { startLine, endLine } = bracketed.span;
    for (let line = startLine; line <= Math.min(endLine, startLine + LEADING_LINES); line++) wanted.add(line);
    wanted.add(endLine - 1).add(endLine);
  }
  const fillers = [...wanted].filter((line) => wanted.has(line + 2)).map((line) => line + 1);
  return [...new Set([...wanted, ...fillers])].sort((a, b) => a - b);
}

/** One label of several lines gets a bracket down the left. Any other is underlined on its first line. */
export function excerptOf(lines: readonly string[], labels: readonly Label[]): Row[] {
  const bracketed = labels.find((label) => spansLines(label) && label.sign === "^") ?? labels.find(spansLines);
  const drawn = (text: string) => (bracketed ? paint(text, bracketed.colour) : "");
  const rows: Row[] = [];
  let rail = drawn("  ");
  const numbers = linesToQuote(labels, bracketed);
  for (const [index, number] of numbers.entries()) {
    if (index > 0 && number > numbers[index - 1] + 1) rows.push({ number: "...", text: rail });
    const text = lines[number - 1] ?? "";
    const own = labels.filter((label) => label !== bracketed && label.span.startLine === number);
    const opensAt = bracketed?.span.startLine === number ? bracketed.span.startColumn : null;
    const closesAt = bracketed?.span.endLine === number ? bracketed.span.endColumn : null;
    const columns = [opensAt, closesAt, ...own.map(({ span }) => span.startColumn)].filter((at) => at !== null);
    const line = shownLine(text, columns);
    const opensLine = opensAt !== null && own.length === 0 && text.slice(0, opensAt - 1).trim() === "";
    rows.push({ number, text: (opensLine ? drawn("/ ") : rail) + line.text });

    const underlines = own.map((label) => {
      const start = line.place(label.span.startColumn);
      const end = line.place(spansLines(label) ? text.length + 1 : label.span.endColumn);
      return { label, start, end: Math.max(start + 1, end) };
    });
    for (const cells of rowsUnder(underlines)) rows.push({ number: null, text: rail + joined(cells) });

    if (bracketed && opensAt !== null) {
      const corner = ` ${"_".repeat(line.place(opensAt) + 1)}${bracketed.sign}`;
      if (!opensLine) rows.push({ number: null, text: drawn(corner) });
      rail = drawn("| ");
    } else if (bracketed && closesAt !== null) {
      const corner = `|${"_".repeat(line.place(closesAt))}${bracketed.sign} ${printable(bracketed.message)}`;
      rows.push({ number: null, text: drawn(corner) });
      rail = drawn("  ");
    }
  }
  return rows;
}
