/** Gives back the indentation that code lost on its way here. Only white space between tokens changes. */
import { lexFile } from "../syntax/lexer.ts";
import type { Repair } from "../syntax/problem.ts";
import type { SourceFile } from "../syntax/span.ts";
import { isCloser, isGroup } from "../syntax/token.ts";
import { type Change, linesOf, repairOf } from "./edits.ts";

const INDENT = "    ";
const DEEPEST = 40;
const FLAT_BLOCK = /\{[ \t]*(?:\/\/[^\n{]*)?\n+[^\s}]/;
const INDENTED_BLOCK = /\{[ \t]*(?:\/\/[^\n{]*)?\n+[ \t]+\S/;

/** Null unless the code has blocks and none of their lines is indented. */
export function indentationFor(file: SourceFile): Repair | null {
  const { text } = file;
  if (!FLAT_BLOCK.test(text) || INDENTED_BLOCK.test(text)) return null;
  const tokens = lexFile(file, []);
  /** For each open delimiter, the level of the line that opened it. */
  const open: number[] = [];
  const changes: Change[] = [];
  let index = 0;
  for (const line of linesOf(text)) {
    const first = tokens.at(index)?.start === line.start ? tokens[index] : null;
    const isInString = index > 0 && tokens[index - 1].end > line.start;
    const inner = (open.at(-1) ?? -1) + 1;
    const level = first && isCloser(first) ? Math.max(0, inner - 1) : inner + (first?.kind === "." ? 1 : 0);
    if (level > 0 && !isInString && /^\S/.test(line.text)) {
      changes.push({ start: line.start, end: line.start, text: INDENT.repeat(Math.min(level, DEEPEST)) });
    }
    // In `) -> T {`, the block belongs to the line that opened the parenthesis.
    let base = level;
    for (; index < tokens.length && tokens[index].start < line.end; index++) {
      if (isGroup(tokens[index])) open.push(base);
      else if (isCloser(tokens[index])) base = Math.min(base, open.pop() ?? 0);
    }
  }
  return changes.length > 1 ? repairOf(file, "Indent the code", changes) : null;
}
