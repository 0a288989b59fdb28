/** Cuts the inside of a library's impl or trait into its members, so that one can be parsed without the others. */
import type { Problem } from "../syntax/problem.ts";
import { contentsOf, type Token } from "../syntax/token.ts";
import { lazyTrees } from "../syntax/token-trees.ts";

/** The build puts it after each member of std's top-level impls and traits. To the lexer it is a space. */
export const MEMBER_END = "\v";

/** One member, or a macro call that writes some. */
export interface Piece {
  /** Null if it has to be parsed to tell. */
  readonly name: string | null;
  readonly tokens: () => readonly Token[];
}

const MEMBER_NAME =
  /\s*(?:#\[[^\]]*\]\s*)*(?:pub\S* )?(?:const (?=fn|unsafe))?(?:unsafe )?(?:fn|const|type) (\w+)[(<:; ]/y;

function markedPieces({ file, start: opening, end: closing }: Token, problems: Problem[]): Piece[] {
  const text = file.text.slice(0, closing);
  const pieces: Piece[] = [];
  for (let next = opening + 1; ; ) {
    const start = next;
    const end = text.indexOf(MEMBER_END, start);
    if (end < 0) return pieces;
    MEMBER_NAME.lastIndex = start;
    const name = MEMBER_NAME.exec(text)?.[1] ?? null;
    pieces.push({ name, tokens: () => lazyTrees(file, start, end, problems) });
    next = end + MEMBER_END.length;
  }
}

function lexedPieces(tokens: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  let name: string | null = null;
  let hasValue = false;
  for (let at = 0; at < tokens.length; at++) {
    const { kind } = tokens[at];
    if (name === null && (kind === "fn" || kind === "const" || kind === "type") && tokens[at + 1].kind === "ident") {
      name = tokens[at + 1].text;
      hasValue = kind !== "fn";
    } else if (kind === ";" || (kind === "{" && !hasValue) || at === tokens.length - 1) {
      const own = tokens.slice(start, at + 1);
      pieces.push({ name, tokens: () => own });
      start = at + 1;
      name = null;
      hasValue = false;
    }
  }
  return pieces;
}

export function piecesOf(braces: Token, problems: Problem[]): Piece[] {
  const marked = braces.expansion ? [] : markedPieces(braces, problems);
  return marked.length > 0 ? marked : lexedPieces(contentsOf(braces));
}
