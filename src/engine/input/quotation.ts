/** A text that is quoted as a whole: by `>` as in Markdown and mail, or by `///` around an example with its fences. */
import type { SourceFile } from "../syntax/span.ts";
import { blanked, linesOf } from "./edits.ts";

export function unquoted(file: SourceFile): SourceFile {
  const sign = /^\s*(>|\/\/\/)/.exec(file.text)?.[1];
  if (!sign || (sign !== ">" && !file.text.includes("```"))) return file;
  const lines = linesOf(file.text).filter(({ text }) => text.trim() !== "");
  if (!lines.every(({ text }) => text.trimStart().startsWith(sign))) return file;
  const signs = lines.map(({ start, text }) => ({ start, end: start + text.indexOf(sign) + sign.length }));
  return blanked(file, signs);
}
