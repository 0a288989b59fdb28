/** Colours Rust where Monaco is not at hand. */

export interface Token {
  readonly text: string;
  readonly kind: "plain" | "keyword" | "type" | "literal" | "comment";
}

const KEYWORDS =
  "as async await break const continue crate dyn else enum extern fn for if impl in let loop match mod move mut " +
  "pub ref return self Self static struct super trait type unsafe use where while true false";

export const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
export const LITERAL = String.raw`\b[bc]?r(?<hashes>#*)"[^]*?(?:"\k<hashes>|$)|[bc]?"(?:\\[^]|[^"\\])*"?|b?'(?:\\.[^'\n]*|[^'\\\n])'|\b\d\w*(?:\.\d\w*)?`;

const PATTERN = new RegExp(
  [
    `(?<comment>${COMMENT})`,
    `(?<literal>${LITERAL})`,
    String.raw`(?<keyword>\b(?:${KEYWORDS.replaceAll(" ", "|")})\b)`,
    String.raw`(?<type>\b(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str)\b)`,
    String.raw`\w+|[^]`,
  ].join("|"),
  "gu",
);
const KINDS = ["comment", "literal", "keyword", "type"] as const;

/** The tokens of each line. */
export function highlight(source: string): Token[][] {
  const lines: Token[][] = [[]];
  for (const match of source.replaceAll("\r\n", "\n").matchAll(PATTERN)) {
    const kind = KINDS.find((name) => match.groups?.[name] !== undefined) ?? "plain";
    for (const [index, text] of match[0].split("\n").entries()) {
      if (index > 0) lines.push([]);
      const line = lines[lines.length - 1];
      const last = line.at(-1);
      if (last?.kind === kind) line[line.length - 1] = { text: last.text + text, kind };
      else if (text !== "") line.push({ text, kind });
    }
  }
  return lines;
}
