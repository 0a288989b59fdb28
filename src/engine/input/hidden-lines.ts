/** In an example from documentation, `# ` begins a line that rustdoc compiles but does not show. */
import type { SourceFile } from "../syntax/span.ts";
import { blanked } from "./edits.ts";
import { placedTokens } from "./surroundings.ts";

export function withHiddenLinesShown(file: SourceFile): SourceFile {
  if (!/^[^\S\n]*#(?:\s|$)/m.test(file.text)) return file;
  const marks = placedTokens(file).filter(({ token, next, beginsLine }, index, all) => {
    const isAttribute = next?.kind === "[" || (next?.kind === "!" && all[index + 1].next?.kind === "[");
    return token.kind === "#" && beginsLine && next?.start !== token.end && !isAttribute;
  });
  // Valid Rust can have such a `#` only in a macro.
  if (marks.every(({ group }) => group?.takesAnyTokens)) return file;
  const hashes = marks.map(({ token }) => token);
  return blanked(file, hashes);
}
