/** Constant promotion: `&1` and `&None` borrow from static memory, not from a temporary. */
import { type ConstDef, hasAttribute } from "../../resolve/defs.ts";
import { typedBodyOf } from "../../types/body/index.ts";
import { evaluateConst } from "../../types/const-eval.ts";
import { type ParamEnv, paramEnvOf } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { dropImplOf, isFreeze, needsDrop } from "../../types/properties.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import { isAddress, isIntegral, isUnion } from "../../types/ty.ts";
import type { Builder } from "./builder.ts";

/** Whether a borrow of the temporary that would hold `expr` can be `'static`. */
export function isPromotable(b: Builder, expr: Expr, mutable: boolean): boolean {
  if (mutable && !(expr.ty.kind === "array" && expr.ty.length.kind === "const" && expr.ty.length.value === 0n)) {
    return false;
  }
  return isConstantValue(b, expr) && !mayHoldCellOrDestructor(b.program, b.env, expr, []);
}

const areConstantValues = (b: Builder, exprs: readonly Expr[]) => exprs.every((expr) => isConstantValue(b, expr));

function isConstantValue(b: Builder, expr: Expr): boolean {
  switch (expr.kind) {
    case "literal":
    case "const":
    case "constParam":
    case "fnItem":
    case "constBlock":
      return true;
    case "tuple":
    case "array":
      return areConstantValues(b, expr.elements);
    case "repeat":
      return isConstantValue(b, expr.element);
    case "adt":
      return (
        expr.fields.every((field) => isConstantValue(b, field.value)) &&
        (!expr.base || isConstantValue(b, expr.base.value))
      );
    case "closure":
      return expr.closure.form === "closure" && expr.closure.captures?.length === 0;
    case "field":
      return !isUnion(expr.base.ty) && isConstantValue(b, expr.base);
    case "index": {
      const { ty } = expr.base;
      const index = integerValue(b, expr.index);
      const isInBounds = ty.kind === "array" && ty.length.kind === "const" && index !== null && index < ty.length.value;
      return isInBounds && isConstantValue(b, expr.base);
    }
    case "static":
      return b.owner.kind === "static" && !b.closure;
    case "borrow":
    case "rawBorrow":
      if (expr.operand.kind === "deref")
        return expr.operand.operand.ty.kind === "ref" && isConstantValue(b, expr.operand.operand);
      return expr.kind === "borrow" && isPromotable(b, expr.operand, expr.mutable);
    case "unary":
    case "dropTemporaries":
      return isConstantValue(b, expr.operand);
    case "coerce":
      return expr.coercion !== "neverToAny" && isConstantValue(b, expr.operand);
    case "cast":
      return !(isIntegral(expr.ty) && isAddress(expr.operand.ty)) && isConstantValue(b, expr.operand);
    case "binary":
      return (
        !isAddress(expr.left.ty) &&
        cannotFail(b, expr) &&
        isConstantValue(b, expr.left) &&
        isConstantValue(b, expr.right)
      );
    case "block":
      return !expr.target && (expr.tail ? isConstantValue(b, expr.tail) : true);
    case "call": {
      const callee = expr.callee.ty;
      if (callee.kind !== "fnDef" || callee.def.kind !== "fn") return false;
      const isAllowed = hasAttribute(callee.def, "rustc_promotable") || (b.isConstant && callee.def.isConst);
      return isAllowed && areConstantValues(b, expr.args);
    }
    default:
      return false;
  }
}

function integerValue(b: Builder, expr: Expr): bigint | null {
  if (expr.kind === "literal") return expr.literal.kind === "int" ? expr.literal.value : null;
  if (expr.kind === "const") return expr.def.hasBody ? evaluateConst(b.program, expr.def) : null;
  if (expr.kind !== "unary" || expr.operator !== "-" || expr.operand.kind !== "literal") return null;
  const value = integerValue(b, expr.operand);
  return value === null ? null : -value;
}

function cannotFail(b: Builder, expr: ExprOf<"binary" | "assignOp">): boolean {
  if ((expr.operator !== "/" && expr.operator !== "%") || !isIntegral(expr.ty)) return true;
  const divisor = integerValue(b, expr.right);
  return divisor !== null && divisor !== 0n && (divisor !== -1n || integerValue(b, expr.left) !== null);
}

/** Judged by the value where it is in sight, so that `None::<Cell<u8>>` passes. */
function mayHoldCellOrDestructor(program: Program, env: ParamEnv, expr: Expr, open: readonly ConstDef[]): boolean {
  if (expr.ty.kind === "primitive" || expr.ty.kind === "ref") return false;
  if (!needsDrop(program, env, expr.ty) && isFreeze(program, env, expr.ty)) return false;
  const holds = (part: Expr) => mayHoldCellOrDestructor(program, env, part, open);
  switch (expr.kind) {
    case "tuple":
    case "array":
      return expr.elements.some(holds);
    case "repeat":
      return holds(expr.element);
    case "adt": {
      const { adt } = expr.variant;
      if (adt === program.lang.UnsafeCell || adt.form === "union" || dropImplOf(program, adt)) return true;
      return expr.fields.some((field) => holds(field.value)) || (expr.base !== null && holds(expr.base.value));
    }
    case "field":
    case "index":
      return holds(expr.base);
    case "block":
      return expr.tail !== null && holds(expr.tail);
    case "constBlock":
      return holds(expr.body);
    case "const": {
      const { def } = expr;
      const body = def.container?.kind === "trait" || open.includes(def) ? null : typedBodyOf(program, def);
      return !body || mayHoldCellOrDestructor(program, paramEnvOf(program, def), body.value, [...open, def]);
    }
    default:
      return true;
  }
}
