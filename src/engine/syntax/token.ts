import type { Fragment } from "./ast.ts";
import type { Edition, Span } from "./span.ts";

/** The macro expansions that wrote a name, innermost first. Compared by identity. */
export interface Hygiene {
  readonly parent: Hygiene | null;
  readonly macro: object;
}

/** A token, or a delimited group of them. It serves as its own span. */
export interface Token extends Span {
  /**
   * A keyword or an operator is its own kind, and a group has that of its opening delimiter. The others are "ident",
   * "lifetime", "literal", "fragment", "end", and "error" for reported text.
   */
  readonly kind: string;
  readonly text: string;
  readonly hygiene: Hygiene | null;
  /** The tokens of a group or a fragment, or how to get them. Read it through `contentsOf`. */
  contents: readonly Token[] | (() => readonly Token[]) | null;
  /** What a macro has already parsed, such as an `$e:expr`. */
  readonly fragment: Fragment | null;
  /** Where the caller wrote a name that a macro has put in the place of its `$name`. */
  readonly written: Span | null;
  /** A group in which delimiters were repaired. */
  isBroken: boolean;
}

export const NO_TOKENS: readonly Token[] = [];

export function makeToken(kind: string, text: string, span: Span, hygiene: Hygiene | null = null): Token {
  return {
    file: span.file,
    start: span.start,
    end: span.end,
    expansion: span.expansion,
    kind,
    text,
    hygiene,
    contents: null,
    fragment: null,
    written: null,
    isBroken: false,
  };
}

export function fragmentToken(
  { file, start, end, expansion }: Span,
  contents: readonly Token[],
  fragment: Fragment,
): Token {
  return {
    file,
    start,
    end,
    expansion,
    kind: "fragment",
    text: "",
    hygiene: null,
    contents,
    fragment,
    written: null,
    isBroken: false,
  };
}

export function contentsOf(group: Token): readonly Token[] {
  if (typeof group.contents === "function") group.contents = group.contents();
  return group.contents ?? NO_TOKENS;
}

export function isGroup(token: Token): boolean {
  return token.kind === "(" || token.kind === "{" || token.kind === "[";
}

export function isCloser(token: Token): boolean {
  return token.kind === ")" || token.kind === "}" || token.kind === "]";
}

export function closerOf(opener: string): string {
  return opener === "(" ? ")" : opener === "[" ? "]" : "}";
}

export function nameSpan(name: Token): Span {
  return name.written ?? name;
}

export function subspan(span: Span, start: number, end: number): Span {
  return { file: span.file, start, end, expansion: span.expansion };
}

/** A group that served as a span would keep all its tokens alive for as long as the syntax tree. */
export const spanOfGroup = (group: Span) => subspan(group, group.start, group.end);

function expansionDepth(span: Span): number {
  let depth = 0;
  for (let current = span; current.expansion; current = current.expansion.callSite) depth++;
  return depth;
}

/** From the start of one span to the end of another. If only one is inside a macro, it stands for both. */
export function joinSpans(first: Span, last: Span): Span {
  if (first === last) return (first as Partial<Token>).contents ? spanOfGroup(first) : first;
  if (first.expansion === last.expansion && first.file === last.file) {
    return subspan(first, Math.min(first.start, last.start), Math.max(first.end, last.end));
  }
  return expansionDepth(last) > expansionDepth(first) ? last : first;
}

/** The words of a list, as V8 keeps literals: those compare by address, and the pieces of a `split` do not. */
export const kindsIn = (list: string) => Object.keys(Object.fromEntries(list.split(/\s/).map((kind) => [kind, true])));

const KEYWORD_LIST = `as async await break const continue crate dyn else enum extern false fn for if impl in let loop
match mod move mut pub ref return self Self static struct super trait true type unsafe use where while
abstract become box do final gen macro override priv try typeof unsized virtual yield`;

export const KEYWORDS: ReadonlyMap<string, string> = new Map(kindsIn(KEYWORD_LIST).map((word) => [word, word]));

/** The kind of a word that is a keyword in this edition. */
export function keywordOf(word: string, edition: Edition): string | undefined {
  const keyword = KEYWORDS.get(word);
  return keyword === "gen" && edition < 2024 ? undefined : keyword;
}

/** An identifier or a keyword. */
export function isWord(token: Token): boolean {
  return token.kind === "ident" || token.kind === "$crate" || KEYWORDS.has(token.kind);
}

export function describeToken(token: Token): string {
  if (token.kind === "end") return token.text ? `\`${token.text}\`` : "the end of the input";
  if (token.fragment) return `\`${token.fragment.kind}\` metavariable`;
  return KEYWORDS.has(token.kind) ? `keyword \`${token.text}\`` : `\`${token.text}\``;
}
