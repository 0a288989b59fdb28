/** Temporary lifetime extension: in `let r = &make();` the temporary lives as long as `r`. The rules are syntactic. */
import type { Expr, Pattern } from "../../types/thir/thir.ts";
import { subpatternsOf } from "../../types/thir/walk.ts";
import type { Builder } from "./builder.ts";
import type { Scope } from "./scopes.ts";

export function extendInitializer(b: Builder, pattern: Pattern | null, value: Expr, scope: Scope | null): void {
  extendBorrowsIn(b, value, scope);
  if (pattern && hasWrittenRef(pattern)) extendPlace(b, value, scope);
}

function hasWrittenRef(pattern: Pattern): boolean {
  if (pattern.kind === "binding") return pattern.mode !== "value" && !pattern.isModeImplicit;
  if (pattern.kind === "deref" && !pattern.isImplicit) return false;
  return subpatternsOf(pattern).some(hasWrittenRef);
}

/** The expression as written, without the steps that type checking put around it. */
function unadjusted(expr: Expr): Expr {
  switch (expr.kind) {
    case "borrow":
    case "rawBorrow":
    case "deref":
      return expr.cause === "written" ? expr : unadjusted(expr.operand);
    case "coerce":
      return unadjusted(expr.operand);
    case "call":
      return expr.origin === "deref" && expr.args[0] ? unadjusted(expr.args[0]) : expr;
    default:
      return expr;
  }
}

function extendBorrowsIn(b: Builder, adjusted: Expr, scope: Scope | null): void {
  const expr = unadjusted(adjusted);
  const extend = (part: Expr | null) => part && extendBorrowsIn(b, part, scope);
  switch (expr.kind) {
    case "borrow":
    case "rawBorrow":
      extend(expr.operand);
      extendPlace(b, expr.operand, scope);
      break;
    case "adt":
      for (const field of expr.fields) extend(field.value);
      break;
    case "tuple":
    case "array":
      expr.elements.forEach(extend);
      break;
    case "cast":
      extend(expr.operand);
      break;
    case "block":
      b.extendedBlocks.set(expr, scope);
      extend(expr.tail);
      break;
    case "if":
      extend(expr.consequent);
      extend(expr.alternative);
      break;
    case "match":
      if (expr.source === "match") for (const arm of expr.arms) extend(arm.body);
      break;
    default:
  }
}

function extendPlace(b: Builder, expr: Expr, scope: Scope | null): void {
  b.extended.set(expr, scope);
  switch (expr.kind) {
    case "borrow":
    case "rawBorrow":
    case "deref":
    case "coerce":
      extendPlace(b, expr.operand, scope);
      break;
    case "field":
    case "index":
      extendPlace(b, expr.base, scope);
      break;
    case "call":
      if ((expr.origin === "deref" || expr.origin === "index") && expr.args[0]) extendPlace(b, expr.args[0], scope);
      break;
    default:
  }
}
