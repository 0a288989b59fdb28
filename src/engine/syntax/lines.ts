import { attached } from "./attached.ts";
import { countUpTo } from "./collections.ts";
import { type SourceFile, type Span, userSpan } from "./span.ts";

/** A range of the user's text. Lines and columns count from 1; columns are UTF-16 units, as in the editor. */
export interface SourceRange {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

const lineStartsByFile = attached<SourceFile, readonly number[]>();

function lineStarts(file: SourceFile): readonly number[] {
  const known = lineStartsByFile.get(file);
  if (known) return known;
  const starts = [0];
  for (let at = file.text.indexOf("\n"); at >= 0; at = file.text.indexOf("\n", at + 1)) starts.push(at + 1);
  lineStartsByFile.set(file, starts);
  return starts;
}

/** The line that was found last. The next is mostly the same. */
let latestLine = 1;

function lineAt(starts: readonly number[], offset: number): number {
  const isSame = latestLine < starts.length && starts[latestLine - 1] <= offset && offset < starts[latestLine];
  if (!isSame) latestLine = countUpTo(starts, offset) || 1;
  return latestLine;
}

export function positionOf(file: SourceFile, offset: number): { line: number; column: number } {
  const starts = lineStarts(file);
  const line = lineAt(starts, offset);
  return { line, column: offset - starts[line - 1] + 1 };
}

/** A column past the end of its line stands for that end. */
export function offsetOf(file: SourceFile, { line, column }: { line: number; column: number }): number {
  const starts = lineStarts(file);
  const lineEnd = line < starts.length ? starts[line] - 1 : file.text.length;
  return Math.min((starts[line - 1] ?? lineEnd) + column - 1, lineEnd);
}

/** Where a span is shown. One that never reaches the user's text is shown at its first character. */
export function rangeOf(span: Span): SourceRange {
  const { file, start, end } = userSpan(span);
  if (!file.isUser) return { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
  return rangeBetween(file, start, end);
}

export function rangeBetween(file: SourceFile, start: number, end: number): SourceRange {
  const starts = lineStarts(file);
  const startLine = lineAt(starts, start);
  const isOneLine = start <= end && (startLine === starts.length || end < starts[startLine]);
  const endLine = isOneLine ? startLine : lineAt(starts, end);
  return {
    startLine,
    startColumn: start - starts[startLine - 1] + 1,
    endLine,
    endColumn: end - starts[endLine - 1] + 1,
  };
}
