import type { Expr } from "../../resolve/hir.ts";
import { shallow } from "../infer/context.ts";
import { boolTy, errorTy, Has, neverTy, type Ty, unitTy } from "../ty.ts";
import { checkArray, checkRepeat, checkStruct, checkTuple, literalTy } from "./aggregates.ts";
import { checkCall } from "./calls.ts";
import { checkCast } from "./casts.ts";
import { checkAsync, checkClosure } from "./closures.ts";
import { demandCoerce } from "./coerce.ts";
import { type BodyContext, demandEqual } from "./context.ts";
import { checkBlock, checkBreak, checkIf, checkLoop, checkMatch, checkReturn, checkScrutinee } from "./control.ts";
import { type Expectation, expectTy } from "./expectation.ts";
import { checkMethodCall } from "./methods.ts";
import { checkAssign, checkBinary, checkUnary } from "./operators.ts";
import { checkPathExpr, checkVariable } from "./paths.ts";
import { checkPattern } from "./patterns.ts";
import { checkBorrow, checkDeref, checkField, checkIndex } from "./places.ts";

/** The first operand of a link in a chain is checked from here, so that a long chain takes little of the stack. */
function inferExpr(bx: BodyContext, expr: Expr, expected: Expectation): Ty {
  switch (expr.kind) {
    case "variable":
      return checkVariable(bx, expr.variable);
    case "path":
      return checkPathExpr(bx, expr, null);
    case "literal":
      return literalTy(bx, expr.literal, expected);
    case "tuple":
      return checkTuple(bx, expr.elements, expected);
    case "array":
      return checkArray(bx, expr, expected);
    case "repeat":
      return checkRepeat(bx, expr, expected);
    case "struct":
      return checkStruct(bx, expr, expected);
    case "call":
      return checkCall(bx, expr, expected);
    case "methodCall":
      return checkMethodCall(bx, expr, checkExpr(bx, expr.receiver, null), expected);
    case "field":
      return checkField(bx, expr, checkExpr(bx, expr.base, null));
    case "index":
      return checkIndex(bx, expr);
    case "deref":
      return checkDeref(bx, expr);
    case "borrow":
      return checkBorrow(bx, expr, expected);
    case "unary":
      return checkUnary(bx, expr, expected);
    case "binary":
    case "assignOp":
      return checkBinary(bx, expr, checkExpr(bx, expr.left, null));
    case "logical": {
      checkCoerced(bx, expr.left, boolTy);
      const { diverges } = bx;
      checkCoerced(bx, expr.right, boolTy);
      bx.diverges = diverges;
      return boolTy;
    }
    case "assign":
      return checkAssign(bx, expr);
    case "cast":
      return checkCast(bx, expr);
    case "block":
      return checkBlock(bx, expr, expected);
    case "constBlock":
      return checkExpr(bx, expr.body, expected);
    case "if":
      return checkIf(bx, expr, expected);
    case "let":
      checkPattern(bx, expr.pattern, checkScrutinee(bx, expr.value, [expr.pattern]));
      return boolTy;
    case "match":
      return checkMatch(bx, expr, expected);
    case "loop":
      return checkLoop(bx, expr, expected);
    case "break":
      return checkBreak(bx, expr);
    case "continue":
      return neverTy;
    case "return":
      return checkReturn(bx, expr);
    case "dropTemporaries":
      return checkExpr(bx, expr.operand, expected);
    case "closure":
      return checkClosure(bx, expr, expected);
    case "async":
      return checkAsync(bx, expr, expected);
    case "yield":
      return unitTy;
    case "error":
      return errorTy;
  }
}

export function recordTy(bx: BodyContext, expr: Expr, inferred: Ty): Ty {
  const ty = shallow(inferred);
  if (expr.kind !== "variable") bx.tys.set(expr, ty);
  if (ty.flags & Has.error) bx.isTainted = true;
  return ty;
}

export function checkExpr(bx: BodyContext, expr: Expr, expected: Expectation): Ty {
  const divergedBefore = bx.diverges;
  bx.diverges = false;
  const ty = recordTy(bx, expr, inferExpr(bx, expr, expected));
  bx.diverges ||= divergedBefore || ty.kind === "never";
  return ty;
}

export function checkCoerced(bx: BodyContext, expr: Expr, wanted: Ty): Ty {
  const found = checkExpr(bx, expr, expectTy(wanted));
  demandCoerce(bx, expr, found, wanted);
  return found.kind === "error" ? found : wanted;
}

/** No coercion applies, except from `!`. */
export function checkExactly(bx: BodyContext, expr: Expr, wanted: Ty): void {
  const found = checkExpr(bx, expr, expectTy(wanted));
  if (found.kind === "never") demandCoerce(bx, expr, found, wanted);
  else demandEqual(bx, expr.span, wanted, found);
}
