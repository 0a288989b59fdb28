/** Finds the Rust in Markdown, and blanks the fences and the prose around it. */
import { type Problem, unsupportedAt } from "../syntax/problem.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import { blanked, type Line, linesOf } from "./edits.ts";
import { placedTokens } from "./surroundings.ts";

interface Block {
  /** With the fences. */
  readonly outer: Span;
  readonly code: Span;
  /** The first word after the opening fence. */
  readonly language: string;
}

/** It may be the first thing in an item of a list. */
const OPENING = /^\s*(?:[-*] +)?(`{3,}|~{3,})(.*)$/s;
const RUST = /^(?:rust|rs|ignore|no_run|should_panic|compile_fail|edition\d+)$/;
const TOOL_OUTPUT = /^\s*(?:error(?:\[E\d+\])?: |warning: |\$ |Compiling |thread '|\[(?:package|dependencies)\])/;
const LINE_OF_CODE = /^\s*\}|(?:\{|\);)$|^\s*(?:let|use|fn|struct)\b.*[;}]$/;
const DEFINITION = /^(?:pub )?(?:async )?(?:fn|struct|enum|trait) (\w+)/gm;

const textOf = ({ file, start, end }: Span) => file.text.slice(start, end);
const looksLikeCode = (text: string) => text.split("\n").some((line) => LINE_OF_CODE.test(line.trimEnd()));

/** A fence in a comment, a string or a macro is part of valid Rust. Any other is not. */
function hasBareFence(file: SourceFile): boolean {
  return placedTokens(file).some(({ token, group, beginsLine }) => {
    if (token.kind === "~") return beginsLine && !group?.takesAnyTokens && file.text.startsWith("~~~", token.start);
    // Prose such as `src/*.rs` opens a comment that swallows the fences.
    return token.kind === "error" && (token.text.startsWith("```") || (token.text === "/*" && !beginsLine));
  });
}

/** Where the closing fence starts. In chats it often follows the last line of code directly. */
function closingIn(line: Line, fence: string, from: number): number | null {
  const text = line.text.trimEnd();
  let at = text.length;
  while (at > from && text[at - 1] === fence[0]) at--;
  const isFence = text.length - at >= fence.length && !text.includes("//");
  return isFence ? line.start + text.slice(0, at).trimEnd().length : null;
}

function blocksOf(file: SourceFile): Block[] {
  const span = (start: number, end: number): Span => ({ file, start, end, expansion: null });
  const lines = linesOf(file.text);
  const blocks: Block[] = [];
  for (let index = 0; index < lines.length; index++) {
    const first = lines[index];
    const [, fence, rest] = OPENING.exec(first.text) ?? [];
    if (!fence) continue;
    const afterFence = first.text.length - rest.length;
    const beginsCode = /[;(]|.\s\{/.test(rest);
    let closing = closingIn(first, fence, afterFence);
    while (closing === null && ++index < lines.length) closing = closingIn(lines[index], fence, 0);
    const end = closing ?? file.text.length;
    blocks.push({
      outer: span(first.start, lines[index]?.end ?? end),
      code: span(Math.min(beginsCode ? first.start + afterFence : first.end, end), end),
      language: beginsCode ? "" : (/[\w+#-]+/.exec(rest)?.[0].toLowerCase() ?? ""),
    });
  }
  return blocks;
}

/** Blocks add up to one program, except for one that is another version of the code before it. */
function withoutRewrites(blocks: readonly Block[], problems: Problem[]): Block[] {
  const defined = new Set<string>();
  return blocks.filter(({ code, outer }) => {
    const names = Array.from(textOf(code).matchAll(DEFINITION), ([, name]) => name);
    const repeated = names.find((name) => defined.has(name));
    if (repeated === undefined) for (const name of names) defined.add(name);
    else {
      const message = `this Markdown block is not checked, because it defines \`${repeated}\` again: paste it alone`;
      problems.push(unsupportedAt({ ...outer, end: code.start }, message));
    }
    return repeated === undefined;
  });
}

function gapsBetween(file: SourceFile, spans: readonly Span[]): Span[] {
  const ends = [0, ...spans.map(({ end }) => end)];
  return ends.map((start, index) => ({ file, start, end: spans[index]?.start ?? file.text.length, expansion: null }));
}

export function withoutMarkdown(file: SourceFile, problems: Problem[]): SourceFile {
  if (!/```|~~~/.test(file.text) || !hasBareFence(file)) return file;
  const blocks = blocksOf(file);
  // Only the end of a block was copied, with its fence.
  if (blocks.length === 0) {
    const end = file.text.trimEnd().length;
    return file.text.endsWith("```", end) ? blanked(file, [{ start: end - 3, end }]) : file;
  }
  const outers = blocks.map(({ outer }) => outer);
  // Code outside of the fences is never passed over as prose.
  const outside = gapsBetween(file, outers).filter((gap) => looksLikeCode(textOf(gap)));
  const mayBeRust = blocks.filter(({ language, code }) =>
    language === "" ? !TOOL_OUTPUT.test(textOf(code)) : RUST.test(language),
  );
  const isAnyNamed = outside.length > 0 || mayBeRust.some(({ language }) => language !== "");
  const rust = mayBeRust.filter(({ language, code }) => language !== "" || !isAnyNamed || looksLikeCode(textOf(code)));
  const kept = [...withoutRewrites(rust, problems).map(({ code }) => code), ...outside];
  kept.sort((a, b) => a.start - b.start);
  if (kept.length === 0) problems.push(unsupportedAt(blocks[0].outer, "this Markdown has no block of Rust code"));
  return blanked(file, gapsBetween(file, kept));
}
