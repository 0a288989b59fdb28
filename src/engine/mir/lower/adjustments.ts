/** Implicit steps around a block or a branch, which would otherwise take the blame for what is written inside. */
import type { Span } from "../../syntax/span.ts";
import { signatureOf } from "../../types/items.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import type { Builder } from "./builder.ts";

function unadjusted(expr: Expr): Expr {
  const { kind } = expr;
  if (kind === "coerce") return expr.coercion === "unsize" ? unadjusted(expr.operand) : expr;
  return (kind === "borrow" || kind === "deref") && expr.cause !== "written" ? unadjusted(expr.operand) : expr;
}

/** A step that adjusts a block points at the block's tail. */
export function spanOfValue(expr: Expr): Span {
  const base = unadjusted(expr);
  if (base === expr) return expr.span;
  return base.kind === "block" && base.tail ? spanOfValue(base.tail) : expr.span;
}

const enclosingKinds = new Set<Expr["kind"]>(["block", "if", "match", "loop", "dropTemporaries"]);

/** A parameter that is declared with the lifetime of the function's result. */
function hasResultLifetime(b: Builder, expr: Expr): boolean {
  if (expr.kind !== "variable" || b.owner.kind !== "fn" || b.closure) return false;
  const { inputs, output } = signatureOf(b.program, b.owner);
  const input = inputs[(b.variables.get(expr.variable) ?? 0) - 1];
  if (input?.kind !== "ref" || output.kind !== "ref") return false;
  return input.region.sort === "param" && output.region.sort === "param" && input.region.param === output.region.param;
}

/** rustc joins each later arm of a `match` with the expected type. A lifetime of its own makes that a new type. */
function widensMatch(b: Builder, arm: Expr): boolean {
  const value = unadjusted(arm);
  return (
    value.ty.kind === "ref" &&
    value.kind !== "coerce" &&
    value.kind !== "literal" &&
    !enclosingKinds.has(value.kind) &&
    !hasResultLifetime(b, value)
  );
}

/** Where the branches have been coerced already, rustc puts no `&*` around all of them. */
export function withoutIdleReborrow(b: Builder, expr: ExprOf<"borrow">): Expr {
  if (expr.mutable || expr.cause !== "reborrow" || expr.operand.kind !== "deref") return expr;
  const { operand } = expr.operand;
  if (!enclosingKinds.has(operand.kind) || operand.ty.kind !== "ref" || operand.ty.mutable) return expr;
  return operand.kind === "match" && operand.arms.slice(1).some((arm) => widensMatch(b, arm.body)) ? expr : operand;
}
