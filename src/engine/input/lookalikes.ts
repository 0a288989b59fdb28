/** Characters that web pages and word processors put in the place of Rust's own. */
import { lexFile } from "../syntax/lexer.ts";
import { errorAt, type Problem } from "../syntax/problem.ts";
import type { SourceFile } from "../syntax/span.ts";
import type { Token } from "../syntax/token.ts";
import { type Change, changed, repairOf } from "./edits.ts";

interface Lookalike {
  readonly pattern: RegExp;
  readonly name: string;
  /** Without it, the character's compatibility form. */
  readonly plain?: string;
  readonly title: string;
}

const LOOKALIKES: readonly Lookalike[] = [
  { pattern: /[\u00a0\u2007\u202f]/, name: "a non-breaking space", plain: " ", title: "Use ordinary spaces" },
  { pattern: /[\u2000-\u200a\u205f\u3000]/, name: "a typographic space", plain: " ", title: "Use ordinary spaces" },
  {
    pattern: /[\u00ad\u200b-\u200d\u2060\ufeff]/,
    name: "an invisible character",
    plain: "",
    title: "Remove the invisible characters",
  },
  { pattern: /[“”„]/, name: 'a curly quote, where Rust needs `"`', plain: '"', title: "Use straight quotes" },
  { pattern: /[‘’´]/, name: "a curly quote, where Rust needs `'`", plain: "'", title: "Use straight quotes" },
  { pattern: /[‐‑–—−]/, name: "a dash, where Rust needs `-`", plain: "-", title: "Use minus signs" },
  {
    pattern: /[\uff01-\uff0f\uff1a-\uff20\uff3b\uff3d\uff5b-\uff5d]/,
    name: "full-width punctuation",
    title: "Use ASCII punctuation",
  },
];
const ANY_LOOKALIKE = new RegExp(LOOKALIKES.map(({ pattern }) => pattern.source).join("|"));

/** The offsets in a token that the lexer refused at which a lookalike stands for syntax, and not for itself. */
function suspectsIn({ text, start, end }: Token): number[] {
  if (/^(?:[“”„].|[‘’][^‘’])/s.test(text)) return [start, end - 1];
  if (/^[bc]?"/.test(text)) return /[“”]/.test(text) ? [start + text.search(/[“”][^“”]*$/)] : [];
  if (text.startsWith("'")) return /[‘’]$/.test(text) ? [end - 1] : [];
  return ANY_LOOKALIKE.test(text[0]) ? Array.from({ length: text.length }, (_, index) => start + index) : [];
}

/** Reports each kind once, and reads on as if it were repaired. Strings and comments may hold any character. */
export function withoutLookalikes(file: SourceFile, problems: Problem[]): SourceFile {
  const { text } = file;
  if (!ANY_LOOKALIKE.test(text)) return file;
  const found = lexFile(file, [])
    .filter(({ kind }) => kind === "error")
    .flatMap(suspectsIn)
    .flatMap((start) => {
      const lookalike = LOOKALIKES.find(({ pattern }) => pattern.test(text[start]));
      return lookalike
        ? [{ start, end: start + 1, text: lookalike.plain ?? text[start].normalize("NFKC"), lookalike }]
        : [];
    });
  for (const title of new Set(found.map(({ lookalike }) => lookalike.title))) {
    const changes = found.filter(({ lookalike }) => lookalike.title === title);
    const { start, end, lookalike } = changes[0];
    const others = changes.length > 1 ? ` (and ${changes.length - 1} more like it)` : "";
    const message = `unknown start of token: \\u{${text.charCodeAt(start).toString(16)}} is ${lookalike.name}${others}`;
    problems.push({
      ...errorAt({ file, start, end, expansion: null }, null, message),
      repair: repairOf(file, title, changes),
    });
  }
  const keepingColumns = found.map((change): Change => ({ ...change, text: change.text || " " }));
  return found.length > 0 ? { ...file, text: changed(text, keepingColumns) } : file;
}
