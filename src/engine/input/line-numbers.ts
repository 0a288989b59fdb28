/** Line numbers that were copied with the code: before each line, between the lines, or in a column above them. */
import { errorAt, type Problem } from "../syntax/problem.ts";
import type { SourceFile } from "../syntax/span.ts";
import { blanked, type Change, type Line, linesOf, repairOf } from "./edits.ts";

const NUMBERED = /^\s*(\d{1,6})(?:\s*[|│](?!\S)|[:.)](?![\d.])|:)?/;
/** No item begins with a number, but a loose statement such as `1 + 2;` or `5.max(6);` can. */
const STARTS_WITH_NUMBER =
  /^\s*\d{1,6}(?:[^\S\n]*\n|(?:[^\S\n]*[|│:]|[.)](?=\s))?\s*(?:(?!as )[a-z]{2,}[ !]|\/[/*]|#|\d+\s))/;

interface Numbered {
  readonly line: Line;
  /** The length of the number, with the sign that follows it. */
  readonly width: number;
  readonly rest: string;
}

function numberedLines(lines: readonly Line[]): Numbered[] {
  // An excerpt may skip lines. That is safe to allow only where no line of code lacks a number.
  const maySkip = lines.every(({ text }) => /^\s*\d+\D.*\S|^\s*\.\.\./.test(text));
  let expected: number | null = null;
  return lines.flatMap((line) => {
    const [prefix, digits] = NUMBERED.exec(line.text) ?? [];
    if (prefix === undefined || (expected !== null && Number(digits) !== expected && !maySkip)) return [];
    expected = Number(digits) + 1;
    return [{ line, width: prefix.length, rest: line.text.slice(prefix.length) }];
  });
}

function removals(numbered: readonly Numbered[], text: string): Change[] {
  const withCode = numbered.filter(({ rest }) => rest.trim() !== "");
  const gap = withCode.reduce((least, { rest }) => Math.min(least, rest.search(/\S/)), Number.POSITIVE_INFINITY);
  return numbered.map(({ line, width }) => {
    const end = withCode.length > 0 ? Math.min(line.start + width + gap, line.end) : line.end + 1;
    return { start: line.start, end: Math.min(end, text.length), text: "" };
  });
}

export function withoutLineNumbers(file: SourceFile, problems: Problem[]): SourceFile {
  const start = file.text.search(/\S/);
  if (!STARTS_WITH_NUMBER.test(file.text.slice(start, start + 200))) return file;
  const lines = linesOf(file.text).filter(({ text }) => text.trim() !== "");
  const numbered = numberedLines(lines);
  if (numbered.length < 2 || numbered.length * 3 < lines.length) return file;
  const changes = removals(numbered, file.text);
  const span = { file, start, end: numbered[0].line.start + numbered[0].width, expansion: null };
  problems.push({
    ...errorAt(span, null, "line numbers were copied with the code, and they are not Rust"),
    repair: repairOf(file, "Remove the line numbers", changes),
  });
  return blanked(file, changes);
}
