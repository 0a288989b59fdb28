/** Where each token stands among the delimiters, for text that may not parse. */
import { lexFile } from "../syntax/lexer.ts";
import type { SourceFile } from "../syntax/span.ts";
import { isCloser, isGroup, type Token } from "../syntax/token.ts";

export interface Group {
  readonly kind: string;
  /** The tokens that lead up to the opening delimiter, since the last `;`, `{` or `}`. Only the nearest are kept. */
  readonly header: readonly Token[];
  /** Within a macro or an attribute, any tokens may be valid. */
  readonly takesAnyTokens: boolean;
  readonly parent: Group | null;
}

export interface Placed {
  readonly token: Token;
  readonly previous: Token | undefined;
  readonly next: Token | undefined;
  readonly group: Group | null;
  readonly beginsLine: boolean;
}

const LONGEST_HEADER = 40;

function opensMacroOrAttribute(header: readonly Token[]): boolean {
  const [last, second, third] = [header.at(-1), header.at(-2), header.at(-3)];
  if (last?.kind === "#" || (last?.kind === "!" && (second?.kind === "ident" || second?.kind === "#"))) return true;
  return second?.kind === "!" && third?.text === "macro_rules";
}

export function placedTokens(file: SourceFile): Placed[] {
  let group: Group | null = null;
  let headerStart = 0;
  return lexFile(file, []).map((token, index, tokens) => {
    if (isCloser(token)) group = group?.parent ?? null;
    const previous = index > 0 ? tokens[index - 1] : undefined;
    const beginsLine = !previous || file.text.slice(previous.end, token.start).includes("\n");
    const placed = { token, previous, next: tokens.at(index + 1), group, beginsLine };
    if (isGroup(token)) {
      const header = tokens.slice(Math.max(headerStart, index - LONGEST_HEADER), index);
      const mayOpen = token.kind === "[" || header.at(-1)?.kind !== "#";
      const takesAnyTokens = group?.takesAnyTokens || (mayOpen && opensMacroOrAttribute(header));
      group = { kind: token.kind, header, takesAnyTokens, parent: group };
    }
    if (token.kind === ";" || token.kind === "{" || token.kind === "}") headerStart = index + 1;
    return placed;
  });
}
