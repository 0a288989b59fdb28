/** Adds, removes and wraps code in the manner of the code around it. */
import type { Expr } from "../../syntax/ast.ts";
import { type Edit, insert, type Range, remove } from "./edits.ts";
import { textOf, tokensIn } from "./find.ts";
import type { ExprNode, Outline } from "./outline.ts";

const lineStart = ({ source }: Outline, at: number) => (at === 0 ? 0 : source.lastIndexOf("\n", at - 1) + 1);

function lineEnd({ source }: Outline, at: number): number {
  const end = source.indexOf("\n", at);
  return end < 0 ? source.length : end;
}

export function indentAt(outline: Outline, at: number): string {
  return /^[ \t]*/.exec(outline.source.slice(lineStart(outline, at), at))?.[0] ?? "";
}

const beginsLine = (outline: Outline, at: number) => lineStart(outline, at) + indentAt(outline, at).length === at;

/** With the comments just above it and beside it, if it has its lines to itself. */
function withComments(outline: Outline, range: Range): Range | null {
  const end = lineEnd(outline, range.end);
  if (!beginsLine(outline, range.start) || !/^\s*(\/\/.*)?$/.test(outline.source.slice(range.end, end))) return null;
  let { start } = range;
  while (lineStart(outline, start) > 0) {
    const above = lineStart(outline, lineStart(outline, start) - 1);
    const indent = /^[ \t]*(?=\/\/(?!!))/.exec(outline.source.slice(above, start));
    if (!indent) break;
    start = above + indent[0].length;
  }
  return { start, end };
}

/** What parts a statement from the next: a line break and its indent, or a space where they share a line. */
export function separatorAt(outline: Outline, at: number): string {
  return beginsLine(outline, at) ? `\n${indentAt(outline, at)}` : " ";
}

export function addBefore(outline: Outline, statement: Range, text: string): Edit {
  const { start } = withComments(outline, statement) ?? statement;
  return insert(start, text + separatorAt(outline, statement.start));
}

export function addAfter(outline: Outline, statement: Range, text: string): Edit {
  const lines = withComments(outline, statement);
  return lines ? insert(lines.end, separatorAt(outline, statement.start) + text) : insert(statement.end, ` ${text}`);
}

/** The text of a range, for a line with another indent. A string that spans lines must stay as it is. */
export function reindented(outline: Outline, range: Range, indent: string): string {
  const text = textOf(outline, range);
  if (tokensIn(outline, range).some((token) => token.kind === "literal" && token.text.includes("\n"))) return text;
  return text.replace(new RegExp(`\\n${indentAt(outline, range.start)}(?!\\n)`, "g"), `\n${indent}`);
}

/** Takes statements out, and gives their text as it should stand next to `neighbour`. */
export function cut(outline: Outline, statements: Range, neighbour: Range): { removal: Edit; text: string } {
  const { source } = outline;
  const lines = withComments(outline, statements);
  const taken = lines && withComments(outline, neighbour) ? lines : statements;
  const text = reindented(outline, taken, indentAt(outline, neighbour.start));
  if (taken !== lines) return { text, removal: remove(taken.start, taken.end + (source[taken.end] === " " ? 1 : 0)) };
  const start = lineStart(outline, taken.start);
  if (taken.end === source.length) return { text, removal: remove(Math.max(0, start - 1), taken.end) };
  // No blank line is left doubled, or at the top of a block.
  const isLeftBlank = /[{\n]\n$/.test(source.slice(0, start)) && source[taken.end + 1] === "\n";
  return { text, removal: remove(start, taken.end + (isLeftBlank ? 2 : 1)) };
}

const POSTFIX = ["path", "paren", "field", "index", "call", "methodCall", "macro", "literal", "try", "await"];
const takesSuffix = ({ kind }: Expr) => [...POSTFIX, "tuple", "array"].includes(kind);

function hasSuffix({ expr, parent }: ExprNode): boolean {
  return parent !== null && parent.span.start === expr.span.start && POSTFIX.includes(parent.kind);
}

/** Turns `Point { x }` into `Point { x: x }`, so that the value can change. */
const fieldLabel = (outline: Outline, node: ExprNode) => (node.isShorthand ? `${textOf(outline, node)}: ` : "");

export function prefixed(outline: Outline, node: ExprNode, prefix: string): Edit[] {
  if (hasSuffix(node)) return [insert(node.start, `(${prefix}`), insert(node.end, ")")];
  return [insert(node.start, fieldLabel(outline, node) + prefix)];
}

export function suffixed(outline: Outline, node: ExprNode, suffix: string): Edit[] {
  if (!takesSuffix(node.expr)) return [insert(node.start, "("), insert(node.end, `)${suffix}`)];
  return [...(node.isShorthand ? prefixed(outline, node, "") : []), insert(node.end, suffix)];
}

export function wrapped(outline: Outline, node: ExprNode, before: string, after: string): Edit[] {
  return [insert(node.start, fieldLabel(outline, node) + before), insert(node.end, after)];
}
