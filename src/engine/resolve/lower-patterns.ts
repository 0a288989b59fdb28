import { GENERATED } from "../expand/ast-builder.ts";
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { appended, mapped } from "../syntax/collections.ts";
import { parsePattern } from "../syntax/parse-patterns.ts";
import { withSpan } from "../syntax/span.ts";
import { nameSpan, type Token } from "../syntax/token.ts";
import type { Expr, Parameter, Pattern, Variable } from "./hir.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { lowerExpansion } from "./macros.ts";
import { nounOf } from "./path-errors.ts";
import { lookUpLexical, lowerPath } from "./paths.ts";
import { type Context, inherit, type LocalsRib, nested, reject } from "./scope.ts";

interface Bound {
  readonly name: Token;
  readonly variable: Variable;
  readonly pattern: ast.PatternOf<"name">;
}

export type PatternSource = "let" | "match" | "for" | "function parameter";

interface Bindings {
  readonly source: PatternSource;
  /** One for each name, whichever alternatives it stands in. */
  all: Bound[];
  /** The names of the alternative that is being lowered, and of the patterns around it. */
  current: Bound[];
}

const isSame = (first: Token, second: Token) => first.text === second.text && first.hygiene === second.hygiene;

/** A name is a constant or a unit variant if there is one in scope, and else a new variable. */
function lowerName(
  cx: Context,
  bindings: Bindings,
  pattern: ast.PatternOf<"name">,
  inner = pattern.subpattern,
): Pattern {
  const { name, span, byRef, isMutable } = pattern;
  const isFromLibrary = name.hygiene === GENERATED || (cx.crate.isUser && !nameSpan(name).file.isUser);
  const found = isFromLibrary ? null : lookUpLexical(cx, name, "value")?.found;
  const isBare = !byRef && !isMutable && !inner;
  if (found?.kind === "error" && isBare && /^\p{Lu}/u.test(name.text)) return inherit(cx, span, found);
  if (
    found &&
    (found.kind === "variant"
      ? found.shape !== "named"
      : found.kind === "const" || found.kind === "static" || found.kind === "constParam")
  ) {
    const isMatchable = found.kind === "variant" ? found.shape === "unit" : found.kind !== "static";
    if (isBare && found.kind === "constParam")
      return reject(cx, span, "E0158", "constant parameters cannot be used in patterns");
    if (isBare && isMatchable) return { kind: "path", span, path: lowerPath(cx, ast.pathOfName(name), "unitPattern") };
    reject(
      cx,
      nameSpan(name),
      "E0530",
      `${bindings.source} bindings cannot shadow the ${nounOf(found)} \`${name.text}\``,
    );
  }
  if (bindings.current.some((other) => isSame(other.name, name))) {
    const [code, place] =
      bindings.source === "function parameter" ? ["E0415", "this parameter list"] : ["E0416", "the same pattern"];
    reject(cx, nameSpan(name), code, `identifier \`${name.text}\` is bound more than once in ${place}`);
  }
  const first = bindings.all.find((other) => isSame(other.name, name));
  const isInconsistent = first && (first.pattern.byRef !== byRef || first.pattern.isMutable !== isMutable);
  if (isInconsistent && !bindings.current.some((other) => other.variable === first.variable)) {
    reject(cx, nameSpan(name), "E0409", `variable \`${name.text}\` is bound inconsistently across \`|\` patterns`);
  }
  const variable: Variable = first?.variable ?? {
    kind: "variable",
    name: name.text,
    span: nameSpan(name),
    isWritten: true,
  };
  const bound = { name, variable, pattern };
  if (!first) bindings.all = appended(bindings.all, bound);
  bindings.current = appended(bindings.current, bound);
  const subpattern = inner && lowerPattern(cx, bindings, inner);
  return { kind: "binding", span, variable, byRef, isMutable, subpattern };
}

function lowerAlternatives(cx: Context, bindings: Bindings, written: readonly ast.Pattern[]): Pattern[] {
  const before = bindings.current;
  const counts = new Map<Variable, number>();
  const added: Bound[] = [];
  const alternatives = written.map((alternative) => {
    bindings.current = [...before];
    const lowered = lowerPattern(cx, bindings, alternative);
    for (const bound of bindings.current.slice(before.length)) {
      if (!counts.has(bound.variable)) added.push(bound);
      counts.set(bound.variable, (counts.get(bound.variable) ?? 0) + 1);
    }
    return { lowered, bound: bindings.current };
  });
  for (const { variable } of added) {
    if ((counts.get(variable) ?? 0) >= written.length) continue;
    const lacking = alternatives.find(({ bound }) => !bound.some((other) => other.variable === variable));
    reject(
      cx,
      lacking?.lowered.span ?? variable.span,
      "E0408",
      `variable \`${variable.name}\` is not bound in all patterns`,
    );
  }
  bindings.current = [...before, ...added];
  return alternatives.map(({ lowered }) => lowered);
}

function lowerElements(cx: Context, bindings: Bindings, written: readonly ast.Pattern[]) {
  const elements: Pattern[] = [];
  let rest: number | null = null;
  for (const element of written) {
    if (element.kind !== "rest") elements.push(lowerPattern(cx, bindings, element));
    else if (rest === null) rest = elements.length;
    else reject(cx, element.span, null, "`..` can only be used once per tuple pattern");
  }
  return { elements, rest };
}

function lowerSlice(
  cx: Context,
  bindings: Bindings,
  { span, elements }: ast.PatternOf<"tuple" | "slice" | "or">,
): Pattern {
  const before: Pattern[] = [];
  const after: Pattern[] = [];
  let rest: Pattern | null = null;
  for (const element of elements) {
    const isNamedRest = element.kind === "name" && element.subpattern?.kind === "rest";
    if (element.kind !== "rest" && !isNamedRest) (rest ? after : before).push(lowerPattern(cx, bindings, element));
    else if (rest) reject(cx, element.span, null, "`..` can only be used once per slice pattern");
    else rest = isNamedRest ? lowerName(cx, bindings, element, null) : { kind: "wildcard", span: element.span };
  }
  return { kind: "slice", span, before, rest, after };
}

function lowerPatternValue(cx: Context, written: ast.Expr): Expr {
  const value = lowerExpr(cx, written);
  if (value.kind === "variable") {
    return reject(cx, value.span, "E0080", "runtime values cannot be referenced in patterns: use a guard");
  }
  const { kind } = value.kind === "unary" && value.operator === "-" ? value.operand : value;
  if (kind === "literal" || kind === "error" || value.kind === "path") return value;
  return reject(cx, value.span, null, "arbitrary expressions aren't allowed in patterns");
}

function lowerPattern(cx: Context, bindings: Bindings, pattern: ast.Pattern): Pattern {
  return nested(cx, pattern, () => lowerPatternHere(cx, bindings, pattern));
}

function lowerPatternHere(cx: Context, bindings: Bindings, pattern: ast.Pattern): Pattern {
  const { span } = pattern;
  switch (pattern.kind) {
    case "name":
      return lowerName(cx, bindings, pattern);
    case "wildcard":
      return { kind: "wildcard", span };
    case "rest":
      return reject(cx, span, null, "`..` patterns are not allowed here");
    case "paren":
      return withSpan(lowerPattern(cx, bindings, pattern.inner), span);
    case "literal": {
      const value = lowerPatternValue(cx, pattern.value);
      return value.kind === "error" ? { kind: "error", span } : { kind: "literal", span, value };
    }
    case "range": {
      const [low, high] = [pattern.low, pattern.high].map((end) => end && lowerPatternValue(cx, end));
      return { kind: "range", span, low, high, isInclusive: pattern.isInclusive };
    }
    case "path":
      return { kind: "path", span, path: lowerPath(cx, pattern.path, "unitPattern") };
    case "tuple": {
      const { elements, rest } = lowerElements(cx, bindings, pattern.elements);
      return { kind: "tuple", span, elements, rest };
    }
    case "tupleStruct": {
      const path = lowerPath(cx, pattern.path, "tuplePattern");
      const { elements, rest } = lowerElements(cx, bindings, pattern.elements);
      return { kind: "tupleStruct", span, path, elements, rest };
    }
    case "struct": {
      const path = lowerPath(cx, pattern.path, "struct");
      const fields = mapped(enabledOnly(pattern.fields), (field) => ({
        name: { text: field.name.text, span: nameSpan(field.name) },
        pattern: lowerPattern(cx, bindings, field.pattern),
      }));
      return { kind: "struct", span, path, fields, hasRest: pattern.hasRest };
    }
    case "ref":
      return { kind: "ref", span, mutable: pattern.mutable, target: lowerPattern(cx, bindings, pattern.target) };
    case "slice":
      return lowerSlice(cx, bindings, pattern);
    case "or":
      return { kind: "or", span, alternatives: lowerAlternatives(cx, bindings, pattern.elements) };
    case "macro":
      return lowerExpansion(cx, pattern, parsePattern, (inner, expanded) => lowerPattern(inner, bindings, expanded));
  }
}

type Declaring = Context & { readonly rib: LocalsRib };

function declare({ rib, crate }: Declaring, { all }: Bindings): void {
  for (let index = 0; index < all.length; index++) {
    const { name, variable } = all[index];
    rib.locals ??= new Map();
    const shadowed = rib.locals.get(name.text);
    rib.locals.set(name.text, { variable, shadowed, hygiene: name.hygiene, time: ++crate.clock });
  }
}

/** Lowers a pattern and brings its variables into the innermost scope. */
export function declarePattern(cx: Declaring, written: ast.Pattern, source: PatternSource): Pattern {
  const bindings: Bindings = { source, all: [], current: [] };
  const pattern = lowerPattern(cx, bindings, written);
  declare(cx, bindings);
  return pattern;
}

export function lowerParameters(cx: Declaring, written: readonly ast.Parameter[]): Parameter[] {
  const bindings: Bindings = { source: "function parameter", all: [], current: [] };
  const params = mapped(written, ({ span, pattern }) => ({ span, pattern: lowerPattern(cx, bindings, pattern) }));
  declare(cx, bindings);
  return params;
}
