/** The borrows and dereferences that type checking puts around expressions and into patterns. */

import { spanText } from "../../syntax/span.ts";
import type { Expr, Pattern } from "../../types/thir/thir.ts";
import { childrenOf, forEachBinding } from "../../types/thir/walk.ts";
import type { Hint, HintKind } from "../model.ts";
import { code, excerpt, quote, typeName } from "../words.ts";
import { captureHints } from "./closures.ts";
import { hint, isWritten } from "./hint.ts";

interface Adjusted {
  /** The expression as written. */
  readonly inner: Expr;
  /** Innermost first. */
  readonly derefs: readonly { readonly from: Expr; readonly to: Expr; readonly method: string | null }[];
  readonly borrow: (Expr & { readonly kind: "borrow" }) | null;
}

function peel(outer: Expr): Adjusted {
  const isImplicitBorrow = outer.kind === "borrow" && outer.cause !== "written" && outer.cause !== "operator";
  const borrow = isImplicitBorrow ? outer : null;
  const derefs: Adjusted["derefs"][number][] = [];
  let inner = borrow?.operand ?? outer;
  while (inner.kind === "deref" && inner.cause !== "written" && inner.cause !== "operator") {
    const { operand } = inner;
    const receiver = operand.kind === "call" && operand.origin === "deref" ? operand.args[0] : null;
    if (operand.kind === "call" && operand.origin === "index") break;
    const from = receiver?.kind === "borrow" ? receiver.operand : operand;
    const method = receiver?.kind === "borrow" ? (receiver.mutable ? "deref_mut" : "deref") : null;
    derefs.unshift({ from, to: inner, method });
    inner = from;
  }
  return { inner, derefs, borrow };
}

function stepsClause({ inner, derefs }: Adjusted): string {
  const steps = derefs.map(({ to, method }) => ` → ${typeName(to.ty)}${method ? ` (by ${code(method)})` : ""}`);
  return typeName(inner.ty) + steps.join("");
}

/** Whether a two-phase borrow makes a difference: a later argument mentions the variable that it borrows from. */
function isReadMeanwhile(inner: Expr, parent: Expr | null, outer: Expr): boolean {
  let root = inner;
  while (root.kind === "field" || root.kind === "deref") root = root.kind === "field" ? root.base : root.operand;
  if (root.kind !== "variable" || parent?.kind !== "call") return false;
  const { variable } = root;
  const mentions = (expr: Expr): boolean =>
    expr.kind === "variable" ? expr.variable === variable : childrenOf(expr).some(mentions);
  return parent.args.slice(parent.args.indexOf(outer) + 1).some(mentions);
}

function wording(adjusted: Adjusted, spelled: string, isTwoPhase: boolean): [HintKind, string] | null {
  const { inner, derefs, borrow } = adjusted;
  const name = quote(inner.span);
  const isPlain = derefs.length === 1 && inner.ty.kind === "ref";
  if (!borrow) {
    // Reaching a field through a reference is too common to point out.
    return isPlain ? null : ["autoderef", `${name} is dereferenced on the way: ${stepsClause(adjusted)}`];
  }
  if (isTwoPhase)
    return [
      "twoPhase",
      `${spelled} is only reserved while the other arguments are evaluated, so they may still read ${name}. It becomes exclusive at the call`,
    ];
  if (isPlain) {
    // A fresh borrow or a shared reference is no different for being reborrowed.
    const isPlace =
      inner.kind === "variable" || inner.kind === "field" || inner.kind === "deref" || inner.kind === "index";
    if (!isPlace || (inner.ty.kind === "ref" && !inner.ty.mutable)) return null;
    return [
      "reborrow",
      `${name} is reborrowed as ${spelled}, not moved, so it can be used again once that borrow ends`,
    ];
  }
  if (borrow.cause !== "autoref")
    return ["derefCoercion", `${name} becomes a ${typeName(borrow.ty)}: ${stepsClause(adjusted)}, borrowed again`];
  const way = derefs.length > 0 ? `, by way of ${stepsClause(adjusted)}` : "";
  return [
    "autoref",
    `the call takes ${borrow.operand.ty.kind === "closure" ? "the closure by reference" : `a ${typeName(borrow.ty)}`}, so ${name} is passed as ${spelled}${way}`,
  ];
}

function adjustmentHints(outer: Expr, adjusted: Adjusted, parent: Expr | null): Hint[] {
  const { inner, derefs, borrow } = adjusted;
  if (inner === outer || !isWritten(inner.span) || (parent && !parent.span.file.isUser)) return [];
  const prefix = (borrow ? (borrow.mutable ? "&mut " : "&") : "") + "*".repeat(derefs.length);
  const isTwoPhase = borrow?.isTwoPhase === true && isReadMeanwhile(inner, parent, outer);
  const worded = wording(adjusted, code(prefix + excerpt(inner.span)), isTwoPhase);
  if (!worded) return [];
  // `&**b` says the same as `&***&b`.
  if (worded[0] === "derefCoercion" && inner.kind === "borrow" && isWritten(inner.operand.span))
    return [hint(worded[0], inner.operand.span, "*".repeat(derefs.length - 1), "", worded[1])];
  const { file, end } = inner.span;
  const isReceiver = /^\s*[.[(]/.test(file.text.slice(end, end + 200)) && parent?.span.start === inner.span.start;
  const mark = isTwoPhase ? "two-phase " : "";
  return [
    hint(worded[0], inner.span, isReceiver ? `(${mark}${prefix}` : mark + prefix, isReceiver ? ")" : "", worded[1]),
  ];
}

function patternsOf(expr: Expr): Pattern[] {
  if (expr.kind === "let") return [expr.pattern];
  if (expr.kind === "match") return expr.arms.map(({ pattern }) => pattern);
  if (expr.kind === "closure") return expr.params.map(({ pattern }) => pattern);
  return expr.kind === "block" ? expr.statements.flatMap((one) => (one.kind === "let" ? one.pattern : [])) : [];
}

export function bindingHints(pattern: Pattern): Hint[] {
  const hints: Hint[] = [];
  forEachBinding(pattern, ({ isModeImplicit, mode, variable, variableTy }) => {
    if (!isModeImplicit || mode === "value" || !isWritten(variable.span)) return;
    const clause = `the pattern matches through a reference, so ${code(spanText(variable.span))} is a ${typeName(variableTy)}, and nothing moves`;
    hints.push(hint("binding", variable.span, mode === "mutable" ? "ref mut " : "ref ", "", clause));
  });
  return hints;
}

/** Outer expressions come first, which is the order of their inlays at one position. */
export function expressionHints(root: Expr): Hint[] {
  const hints: Hint[] = [];
  const pending: [Expr, Expr | null][] = [[root, null]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [outer, parent] = next;
    const adjusted = peel(outer);
    const { inner } = adjusted;
    hints.push(...adjustmentHints(outer, adjusted, parent), ...patternsOf(inner).flatMap(bindingHints));
    if (inner.kind === "closure") hints.push(...captureHints(inner.closure));
    const isTransparent = inner.kind === "coerce" || (inner.kind === "borrow" && inner.cause === "operator");
    for (const child of childrenOf(inner)) pending.push([child, isTransparent ? parent : inner]);
  }
  return hints;
}
