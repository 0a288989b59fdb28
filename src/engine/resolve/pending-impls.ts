/** A macro of the std model writes dozens of impls, of which a program needs a few. The others stay tokens. */
import { lastName } from "../syntax/ast.ts";
import type { Token } from "../syntax/token.ts";
import { UNNAMED } from "./defs.ts";

/** An impl of a library that is declared only when a search names its trait and its head. */
export interface PendingImpl {
  readonly trait: string;
  readonly head: string;
  readonly declare: () => void;
}

const ANGLE_DEPTHS: ReadonlyMap<string, number> = new Map([
  ["<", 1],
  [">", -1],
  [">>", -2],
]);

/** The index of the token after the `<…>` that begins at `start`, if one does. */
function afterAngles(tokens: readonly Token[], start: number): number {
  let at = start;
  if (tokens[at].kind !== "<") return at;
  for (let depth = 0; at === start || (depth > 0 && at < tokens.length); at++)
    depth += ANGLE_DEPTHS.get(tokens[at].kind) ?? 0;
  return at;
}

/** Null unless it is plain from the first tokens of the type. Where the impl has parameters, a name could be one. */
function headAt(tokens: readonly Token[], at: number, hasParameters: boolean): string | null {
  const { kind, text, fragment } = tokens[at];
  if (kind === "&" || kind === "[") return UNNAMED;
  if (hasParameters || tokens[at + 1].kind === "::") return null;
  if (fragment?.kind === "ty" && fragment.type.kind === "path") return lastName(fragment.type.path).text;
  return kind === "ident" ? text : null;
}

/** Takes each `impl Trait for Type {…}` with a plain header out of a list of items. Returns the other tokens. */
export function withoutPlainImpls(
  tokens: readonly Token[],
  putOff: (trait: string, head: string, impl: readonly Token[]) => void,
): Token[] {
  const rest: Token[] = [];
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    while (end < tokens.length - 1 && tokens[end].kind !== "{" && tokens[end].kind !== ";") end++;
    const item = tokens.slice(start, ++end);
    const traitAt = item[0].kind === "impl" ? afterAngles(item, 1) : 0;
    const forAt = traitAt > 0 && item[traitAt].kind === "ident" ? afterAngles(item, traitAt + 1) : 0;
    const head =
      item[forAt].kind === "for" ? headAt(item, forAt + 1, item[1].kind === "<" && item[2].kind !== ">") : null;
    if (head === null) rest.push(...item);
    else putOff(item[traitAt].text, head, item);
  }
  return rest;
}
