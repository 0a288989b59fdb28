/** Changes to the user's text, as plain data. */
import { rangeOf } from "../syntax/lines.ts";
import type { Repair, TextEdit } from "../syntax/problem.ts";
import type { SourceFile } from "../syntax/span.ts";

/** An edit by offsets. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function repairOf(file: SourceFile, title: string, changes: readonly Change[]): Repair {
  const edits = changes.map(({ start, end, text }) => ({ span: rangeOf({ file, start, end, expansion: null }), text }));
  return { title, edits };
}

/** The changes are in order and do not overlap. */
export function changed(text: string, changes: readonly Change[]): string {
  const pieces = changes.map((change, index) => text.slice(changes[index - 1]?.end ?? 0, change.start) + change.text);
  return pieces.join("") + text.slice(changes.at(-1)?.end ?? 0);
}

/** Overwrites stretches of the text with spaces, so that everything else keeps its line and column. */
export function blanked(file: SourceFile, ranges: readonly Omit<Change, "text">[]): SourceFile {
  const blank = (start: number, end: number) => file.text.slice(start, end).replace(/[^\n]/g, " ");
  const changes = ranges.map(({ start, end }) => ({ start, end, text: blank(start, end) }));
  return changes.length > 0 ? { ...file, text: changed(file.text, changes) } : file;
}

export interface Line {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function linesOf(text: string): Line[] {
  let next = 0;
  return text.split("\n").map((line) => {
    const start = next;
    next += line.length + 1;
    return { start, end: next - 1, text: line };
  });
}

/** Drops a byte order mark and ends each line with LF. Beside an LF a lone CR ends no line, as for rustc. */
export function withPlainLineEnds(source: string): string {
  const text = source.startsWith("\ufeff") ? source.slice(1) : source;
  return text.replaceAll(text.includes("\n") ? "\r\n" : "\r", "\n");
}

/** The source after the edits of a repair. Its lines then end with LF. */
export function applyEdits(source: string, edits: readonly TextEdit[]): string {
  const text = withPlainLineEnds(source);
  const lines = linesOf(text);
  const offset = (line: number, column: number) => (lines[line - 1]?.start ?? text.length) + column - 1;
  const changes = edits.map(({ span, text }) => ({
    start: offset(span.startLine, span.startColumn),
    end: offset(span.endLine, span.endColumn),
    text,
  }));
  changes.sort((a, b) => a.start - b.start);
  return changed(text, changes);
}
