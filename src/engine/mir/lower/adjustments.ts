/** Implicit steps around a block or a branch, which would otherwise take the blame for what is written inside. */
import type { Span } from "../../syntax/span.ts";
import type { Expr } from "../../types/thir/thir.ts";

function adjustedOperand(expr: Expr): Expr | null {
  if (expr.kind === "coerce") return expr.coercion === "unsize" ? expr.operand : null;
  return (expr.kind === "borrow" || expr.kind === "deref") && expr.cause !== "written" ? expr.operand : null;
}

/** A step that adjusts a block points at the block's tail. */
export function spanOfValue(expr: Expr): Span {
  let base = expr;
  for (let inner = adjustedOperand(base); inner; inner = adjustedOperand(base)) base = inner;
  return base !== expr && base.kind === "block" && base.tail ? spanOfValue(base.tail) : expr.span;
}

const enclosingKinds = new Set<Expr["kind"]>(["block", "if", "match", "loop", "dropTemporaries"]);

/** The branches have been coerced already, so `&*` around all of them changes nothing. */
export function withoutIdleReborrow(expr: Expr): Expr {
  if (expr.kind !== "borrow" || expr.mutable || expr.cause !== "reborrow" || expr.operand.kind !== "deref") return expr;
  const { operand } = expr.operand;
  return enclosingKinds.has(operand.kind) && operand.ty.kind === "ref" && !operand.ty.mutable ? operand : expr;
}
