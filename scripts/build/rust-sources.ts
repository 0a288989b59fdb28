/**
 * A Vite plugin that bundles the library models without comments and indentation, and with their lines kept.
 * `x.rs?compact` is the whole text. `x.rs?outline` has its function bodies emptied, and `x.rs?bodies` has what was cut.
 */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

const LITERAL = String.raw`r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'`;
const SKIPPED = new RegExp(String.raw`\b(?=r#*")${LITERAL}|(//[^\n]*|(?<=\n)[ \t]+)`, "gsu");
const TOKEN = new RegExp(String.raw`\b(?=r#*")${LITERAL}|\bfn \$?\w+|[(){}[\];]`, "gsu");

export const compact = (text: string) => text.replace(SKIPPED, (whole, _hashes, filler) => (filler ? "" : whole));

/** Each body is given with the offset in the outline at which it belongs. */
export function split(text: string): { outline: string; bodies: [number, string][] } {
  const bodies: [number, string][] = [];
  // An exported macro writes its functions into the user's crate, where they are checked.
  if (text.includes("#[macro_export]")) return { outline: text, bodies };
  let outline = "";
  let copied = 0;
  let depth = 0;
  let header: { depth: number; bodyStart: number | null } | null = null;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith("fn ")) header ??= { depth, bodyStart: null };
    else if (token === "(" || token === "[" || token === "{") {
      if (token === "{" && header?.depth === depth) header.bodyStart = index + 1;
      depth++;
    } else if (token === ")" || token === "]" || token === "}") depth--;
    if (!header || depth > header.depth || !(depth < header.depth || token === ";" || token === "}")) continue;
    const body = header.bodyStart === null ? "" : text.slice(header.bodyStart, index);
    // A macro's repetition may depend on a variable that only the body names.
    if (header.bodyStart !== null && body !== "" && !body.includes("$")) {
      outline += text.slice(copied, header.bodyStart);
      bodies.push([outline.length, body]);
      copied = index;
    }
    header = null;
  }
  return { outline: outline + text.slice(copied), bodies };
}

export function rustSources(): Plugin {
  return {
    name: "rust-sources",
    enforce: "pre",
    load(id) {
      const [, path, part] = /^(.*\.rs)\?(?:import&)?(compact|outline|bodies)$/.exec(id) ?? [];
      if (!path) return null;
      this.addWatchFile(path);
      const text = compact(readFileSync(path, "utf8").replaceAll("\r\n", "\n"));
      const value = part === "compact" ? text : part === "outline" ? split(text).outline : split(text).bodies;
      return { code: `export default ${JSON.stringify(value)};`, moduleType: "js" };
    },
  };
}
