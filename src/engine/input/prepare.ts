/** Takes text as people paste it to the Rust in it. Every token keeps its line and column, and valid Rust its meaning. */
import { type Problem, unsupportedAt } from "../syntax/problem.ts";
import type { Edition, SourceFile } from "../syntax/span.ts";
import { withPlainLineEnds } from "./edits.ts";
import { withHiddenLinesShown } from "./hidden-lines.ts";
import { withoutLineNumbers } from "./line-numbers.ts";
import { withoutLookalikes } from "./lookalikes.ts";
import { withoutMarkdown } from "./markdown.ts";
import { unquoted } from "./quotation.ts";

const MAX_SOURCE_LENGTH = 1_000_000;

export function prepare(source: string, edition: Edition): { file: SourceFile; problems: Problem[] } {
  const pasted: SourceFile = { name: "main.rs", text: withPlainLineEnds(source), edition, isUser: true };
  if (pasted.text.length > MAX_SOURCE_LENGTH) {
    const file = { ...pasted, text: "" };
    const message = `a source of more than ${MAX_SOURCE_LENGTH.toLocaleString("en")} characters is not supported`;
    return { file, problems: [unsupportedAt({ file, start: 0, end: 0, expansion: null }, message)] };
  }
  const problems: Problem[] = [];
  const code = withoutLineNumbers(withoutMarkdown(unquoted(pasted), problems), problems);
  return { file: withHiddenLinesShown(withoutLookalikes(code, problems)), problems };
}
