/** What the build does to the text of the library models. */
import { ENTRY_END } from "../../src/engine/resolve/catalogue.ts";
import { MEMBER_END } from "../../src/engine/resolve/pieces.ts";

const LITERAL = String.raw`\b(?=r#*")r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'`;
/** Messages quote signatures as they are written, so only the spaces around braces go. */
const NEEDLESS_SPACE = "(?<=[{}]) | (?=[{}])";
const SKIPPED = new RegExp(String.raw`${LITERAL}|(//[^\n]*|(?<=\n)[ \t]+|${NEEDLESS_SPACE})`, "gsu");
const LINE_ENDS = new RegExp(String.raw`${LITERAL}|((?<=[{};\]\n])\n+)`, "gsu");
const TOKEN = new RegExp(String.raw`${LITERAL}|\bfn \$?\w+|[(){}[\];]`, "gsu");

/** Without comments, indentation and spaces around braces, and with its lines kept. */
export const compact = (text: string) => text.replace(SKIPPED, (whole, _hashes, filler) => (filler ? "" : whole));

/** Of a compact text. Only the tests' messages name lines of a model. */
export const withoutLineEnds = (text: string) => text.replace(LINE_ENDS, (whole, _hashes, ends) => (ends ? "" : whole));

const HOLDS_MEMBERS = /\s*(?:#\[[^\]]*\]\s*)*(?:pub\S* )?(?:unsafe )?(?:impl|trait)\b/y;

/** Marks the end of each top-level item of a compact text, and of each member of those. */
export function withEnds(text: string): string {
  let depth = 0;
  let entryStart = 0;
  let isAmongMembers = false;
  return text.replace(TOKEN, (token, _hashes, at: number) => {
    if (token === "{" && depth === 0) {
      HOLDS_MEMBERS.lastIndex = entryStart;
      isAmongMembers = HOLDS_MEMBERS.test(text);
    }
    if (token === "(" || token === "[" || token === "{") depth++;
    else if (token === ")" || token === "]" || token === "}") depth--;
    if (token !== ";" && (token !== "}" || text[at + 1] === ";")) return token;
    if (depth > 0) return depth === 1 && isAmongMembers ? token + MEMBER_END : token;
    entryStart = at + 1;
    isAmongMembers = false;
    return token + ENTRY_END;
  });
}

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
