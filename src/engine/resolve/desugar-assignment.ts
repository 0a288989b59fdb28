/** `(a, b) = value` is `{ let (first, second) = value; a = first; b = second; }`. */
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import { nameSpan } from "../syntax/token.ts";
import type { Expr, Pattern, Statement } from "./hir.ts";
import { bind, block, hiddenVariable, letStatement, read, statement } from "./hir-builder.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { lowerPath, resolvePrefix } from "./paths.ts";
import { type Context, reject } from "./scope.ts";

interface Destructuring {
  readonly cx: Context;
  readonly operatorSpan: Span;
  readonly assignments: Statement[];
}

function namesConstructor(cx: Context, expr: ast.Expr, shape: "tuple" | "unit"): boolean {
  if (expr.kind !== "path" || expr.path.qualifier) return false;
  const { length } = expr.path.segments;
  const prefix = resolvePrefix(cx, expr.path, length, "value");
  if (prefix.kind === "miss") return false;
  if (prefix.length < length) return shape === "tuple" && /^\p{Lu}/u.test(ast.lastName(expr.path).text);
  return prefix.found.kind === "selfType" || (prefix.found.kind === "variant" && prefix.found.shape === shape);
}

const isRest = (expr: ast.Expr) => expr.kind === "range" && !expr.low && !expr.high;

function isDestructuring(cx: Context, expr: ast.Expr): boolean {
  if (expr.kind === "paren") return isRest(expr.inner) || isDestructuring(cx, expr.inner);
  if (expr.kind === "call") return namesConstructor(cx, expr.callee, "tuple");
  return ["tuple", "array", "struct", "underscore"].includes(expr.kind) || namesConstructor(cx, expr, "unit");
}

function elementsOf(state: Destructuring, written: readonly ast.Expr[]) {
  const elements: Pattern[] = [];
  let rest: number | null = null;
  for (const element of written) {
    if (!isRest(element)) elements.push(patternOf(state, element));
    else if (rest === null) rest = elements.length;
    else reject(state.cx, element.span, null, "`..` can only be used once per pattern");
  }
  return { elements, rest };
}

function patternOf(state: Destructuring, expr: ast.Expr): Pattern {
  const { cx, operatorSpan } = state;
  const { span } = expr;
  if (!isDestructuring(cx, expr)) {
    const variable = hiddenVariable("lhs", span);
    state.assignments.push(
      statement({ kind: "assign", span, operatorSpan, left: lowerExpr(cx, expr), right: read(variable) }),
    );
    return bind(variable);
  }
  if (expr.kind === "paren")
    return isRest(expr.inner) ? { kind: "tuple", span, elements: [], rest: 0 } : patternOf(state, expr.inner);
  if (expr.kind === "path") return { kind: "path", span, path: lowerPath(cx, expr.path, "unitPattern") };
  if (expr.kind === "tuple") return { kind: "tuple", span, ...elementsOf(state, expr.elements) };
  if (expr.kind === "call" && expr.callee.kind === "path") {
    return {
      kind: "tupleStruct",
      span,
      path: lowerPath(cx, expr.callee.path, "tuplePattern"),
      ...elementsOf(state, expr.args),
    };
  }
  if (expr.kind === "array") {
    const { elements, rest } = elementsOf(state, expr.elements);
    const after = elements.splice(rest ?? elements.length);
    return { kind: "slice", span, before: elements, rest: rest === null ? null : { kind: "wildcard", span }, after };
  }
  if (expr.kind !== "struct") return { kind: "wildcard", span };
  if (expr.base)
    reject(cx, expr.base.span, "E0797", "functional record updates are not allowed in destructuring assignments");
  const fields = enabledOnly(expr.fields).map(({ name, value }) => ({
    name: { text: name.text, span: nameSpan(name) },
    pattern: patternOf(state, value),
  }));
  return {
    kind: "struct",
    span,
    path: lowerPath(cx, expr.path, "struct"),
    fields,
    hasRest: expr.rest !== null || expr.base !== null,
  };
}

export function lowerAssignment(
  cx: Context,
  { span, operator: operatorSpan, left, right }: ast.ExprOf<"binary">,
): Expr {
  if (!isDestructuring(cx, left))
    return { kind: "assign", span, operatorSpan, left: lowerExpr(cx, left), right: lowerExpr(cx, right) };
  const state: Destructuring = { cx, operatorSpan, assignments: [] };
  const pattern = patternOf(state, left);
  return block(span, [letStatement(span, pattern, lowerExpr(cx, right)), ...state.assignments], null);
}
