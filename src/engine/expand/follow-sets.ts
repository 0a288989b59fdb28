/** What may come after a fragment in a macro's pattern. The limits leave room for the grammar to grow. */
import { beginsType } from "../syntax/parse-types.ts";
import { fail } from "../syntax/parser.ts";
import { isWord } from "../syntax/token.ts";
import type { Matcher } from "./macro-rules.ts";

export type Leaf = Exclude<Matcher, { kind: "repetition" }>;

/** The matchers that can take the first token from this position on. `after` stands for what follows them all. */
export function firstLeaves(matchers: readonly Matcher[], from: number, after: readonly Leaf[]): readonly Leaf[] {
  const leaves: Leaf[] = [];
  for (let at = from; at < matchers.length; at++) {
    const matcher = matchers[at];
    if (matcher.kind !== "repetition") return [...leaves, matcher];
    leaves.push(...firstLeaves(matcher.inner, 0, []));
    if (matcher.operator === "+") return leaves;
  }
  return [...leaves, ...after];
}

const AFTER_EXPR = ["=>", ",", ";"];
const AFTER_PATTERN = ["=>", ",", "=", "if", "in"];
const AFTER_TYPE = ["{", "[", "=>", ",", ">", ">>", "=", ":", ";", "|", "as", "where"];

function mayFollow({ specifier, token }: Matcher & { kind: "variable" }, next: Leaf): boolean {
  const kind = next.kind === "variable" ? `$${next.specifier}` : next.token.kind;
  switch (specifier) {
    case "expr":
    case "expr_2021":
    case "stmt":
      return AFTER_EXPR.includes(kind);
    case "pat":
    case "pat_param":
      return AFTER_PATTERN.includes(kind) || (kind === "|" && (specifier === "pat_param" || token.file.edition < 2021));
    case "ty":
    case "path":
      return AFTER_TYPE.includes(kind) || kind === "$block";
    case "vis":
      if (next.kind === "variable") return ["ident", "ty", "path"].includes(next.specifier);
      return kind === "," || (isWord(next.token) && kind !== "priv") || beginsType(next.token);
    default:
      return true;
  }
}

/** It fails as the parser does. */
export function checkFollowSets(matchers: readonly Matcher[], after: readonly Leaf[] = []): void {
  for (const [at, matcher] of matchers.entries()) {
    if (matcher.kind === "token") continue;
    if (matcher.kind === "group") {
      checkFollowSets(matcher.inner);
      continue;
    }
    const following = firstLeaves(matchers, at + 1, after);
    if (matcher.kind === "repetition") {
      checkFollowSets(
        matcher.inner,
        matcher.separator ? [...following, { kind: "token", token: matcher.separator }] : following,
      );
      continue;
    }
    const wrong = following.find((next) => !mayFollow(matcher, next));
    if (!wrong) continue;
    const shown = wrong.kind === "variable" ? `$${wrong.name}:${wrong.specifier}` : wrong.token.text;
    fail(
      wrong.token,
      `\`$${matcher.name}:${matcher.specifier}\` is followed by \`${shown}\`, which is not allowed for \`${matcher.specifier}\` fragments`,
    );
  }
}
