/** Which marks belong to a position in the code. */
import type { Mark, SourceRange } from "../../engine/index.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

function contains(range: SourceRange, { line, column }: Position): boolean {
  const isAfterStart = range.startLine < line || (range.startLine === line && range.startColumn <= column);
  return isAfterStart && (line < range.endLine || (line === range.endLine && column <= range.endColumn));
}

/** The marks of the code under the cursor, or else those of its line. */
export function marksAt(marks: readonly Mark[], position: Position): Mark[] {
  const under = marks.filter((mark) => mark.ranges.some((range) => contains(range, position)));
  if (under.length > 0) return under;
  return marks.filter((mark) => mark.ranges.some((range) => range.startLine === position.line));
}
