/** Temporary lifetime extension: in `let r = &make();` the temporary lives as long as `r`. The rules are syntactic. */
import type { Expr, Pattern, Statement } from "../../types/thir/thir.ts";
import { subpatternsOf } from "../../types/thir/walk.ts";
import type { Builder } from "./builder.ts";
import { isPlaceExpr } from "./places.ts";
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

const isSuperLet = (statement: Statement) => statement.kind === "let" && statement.isSuper;

function extendBorrowsIn(b: Builder, adjusted: Expr | null, scope: Scope | null): void {
  if (!adjusted) return;
  const expr = unadjusted(adjusted);
  switch (expr.kind) {
    case "borrow":
    case "rawBorrow":
      extendBorrowsIn(b, expr.operand, scope);
      extendPlace(b, expr.operand, scope);
      break;
    case "adt":
      for (const field of expr.fields) extendBorrowsIn(b, field.value, scope);
      break;
    case "tuple":
    case "array":
      for (const element of expr.elements) extendBorrowsIn(b, element, scope);
      break;
    case "cast":
      extendBorrowsIn(b, expr.operand, scope);
      break;
    case "block":
      if (expr.statements.some(isSuperLet)) b.extendedBlocks = (b.extendedBlocks ?? new Map()).set(expr, scope);
      extendBorrowsIn(b, expr.tail, scope);
      break;
    case "if":
      extendBorrowsIn(b, expr.consequent, scope);
      extendBorrowsIn(b, expr.alternative, scope);
      break;
    case "match":
      if (expr.source === "match") for (const arm of expr.arms) extendBorrowsIn(b, arm.body, scope);
      break;
    default:
  }
}

export function extendTemporary(b: Builder, expr: Expr, scope: Scope | null): void {
  b.extended = (b.extended ?? new Map()).set(expr, scope);
}

function extendPlace(b: Builder, expr: Expr, scope: Scope | null): void {
  if (!isPlaceExpr(expr)) extendTemporary(b, expr, scope);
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
