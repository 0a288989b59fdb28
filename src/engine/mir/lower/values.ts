/** Expressions that compute a value without branching: operands, rvalues and calls. */
import { mapped } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import type { Capture } from "../../types/closure.ts";
import { isUninhabited } from "../../types/properties.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import { isIntegral, isSignedInt } from "../../types/ty.ts";
import type { Aggregate, BorrowKind, Check, Operand, Place, Rvalue } from "../mir.ts";
import { capturedRoot, project } from "../place.ts";
import { lowerClosureBody } from "./body.ts";
import {
  ascribe,
  assign,
  assignTemporary,
  type Builder,
  consume,
  fakeRead,
  hasDrop,
  newBlock,
  newTemporary,
  terminate,
} from "./builder.ts";
import { lowerInto } from "./expressions.ts";
import {
  aggregateOf,
  binaryOf,
  borrowOf,
  castOf,
  constantOf,
  copyOf,
  dropOf,
  fieldStep,
  moveOf,
  newTerminator,
  ofOperand,
  ofPlace,
  plainFnItem,
  use,
} from "./instructions.ts";
import { lowerOpenPlace, lowerPlace, openCapturedPlace, resolved, tryResolve } from "./places.ts";
import { pushScope, releaseOperands, scheduleDrop, unwindTarget } from "./scopes.ts";

function constantOperand(expr: Expr): Operand | null {
  switch (expr.kind) {
    case "literal":
      return constantOf(expr, expr.ty, expr.span);
    case "fnItem":
      return constantOf(expr.userArgs ? { kind: "fnItem", userArgs: expr.userArgs } : plainFnItem, expr.ty, expr.span);
    case "const":
      return constantOf({ kind: "item", def: expr.def, args: expr.args, userArgs: expr.userArgs }, expr.ty, expr.span);
    case "constParam":
      return constantOf({ kind: "param", param: expr.param }, expr.ty, expr.span);
    default:
      return null;
  }
}

/** Evaluates `expr` now, for a use later. A value that may need dropping needs a scope that `releaseOperands` ends. */
export function lowerOperand(b: Builder, expr: Expr): Operand {
  const constant = constantOperand(expr);
  if (constant) return constant;
  const temporary = newTemporary(b, expr.ty, expr.span);
  lowerInto(b, temporary, expr);
  scheduleDrop(b, b.scope, temporary.local, "value");
  return moveOf(temporary);
}

function lowerEach(b: Builder, exprs: readonly Expr[]): Operand[] {
  const operands = new Array<Operand>(exprs.length);
  for (let index = 0; index < exprs.length; index++) operands[index] = lowerOperand(b, exprs[index]);
  return operands;
}

function lowerOperands(b: Builder, exprs: readonly Expr[], span: Span): Operand[] {
  pushScope(b, span);
  const operands = lowerEach(b, exprs);
  releaseOperands(b);
  return operands;
}

function lowerOnlyOperand(b: Builder, expr: Expr): Operand {
  pushScope(b, expr.span);
  const operand = lowerOperand(b, expr);
  releaseOperands(b);
  return operand;
}

const peek = (operand: Operand) => (operand.kind === "move" ? copyOf(operand.place) : operand);

export function emitCheck(b: Builder, check: Check, span: Span): void {
  const target = newBlock(b);
  const assertion = newTerminator("assert", span, "desugaring", target, unwindTarget(b));
  assertion.check = check;
  terminate(b, assertion, target);
}

const fallibleOperators = new Set(["+", "-", "*", "/", "%", "<<", ">>"]);

export function checkedBinary(b: Builder, expr: ExprOf<"binary" | "assignOp">, left: Operand, right: Operand): Rvalue {
  const { operator } = expr;
  if (isIntegral(expr.left.ty) && fallibleOperators.has(operator)) {
    emitCheck(b, { kind: "arithmetic", operator, left: peek(left), right: peek(right) }, expr.span);
  }
  return binaryOf(operator, left, right);
}

export function lowerBorrow(b: Builder, { mutable, isTwoPhase, operand }: ExprOf<"borrow">): Rvalue {
  const borrow = mutable ? "mutable" : "shared";
  return borrowOf(lowerPlace(b, operand, borrow), borrow, mutable && isTwoPhase);
}

const tuple: Aggregate = { kind: "tuple" };
const array: Aggregate = { kind: "array" };

/** Null for an expression that is a place, a borrow, a call or control flow. */
export function lowerRvalue(b: Builder, expr: Expr): Rvalue | null {
  const { ty, span } = expr;
  switch (expr.kind) {
    case "rawBorrow":
      return ofPlace("rawPointer", lowerPlace(b, expr.operand), expr.mutable);
    case "unary": {
      const operand = lowerOperand(b, expr.operand);
      if (expr.operator === "-" && isSignedInt(ty) && expr.operand.kind !== "literal") {
        emitCheck(b, { kind: "negation", operand: peek(operand) }, span);
      }
      return ofOperand("unary", operand, ty, expr.operator);
    }
    case "binary":
      return checkedBinary(b, expr, lowerOperand(b, expr.left), lowerOperand(b, expr.right));
    case "cast":
      return lowerCast(b, expr);
    case "coerce":
      if (expr.coercion === "neverToAny") return null;
      return castOf(lowerOnlyOperand(b, expr.operand), expr.coercion, ty, false);
    case "tuple":
    case "array":
      return aggregateOf(expr.kind === "tuple" ? tuple : array, lowerOperands(b, expr.elements, span), ty);
    case "repeat":
      return lowerRepeat(b, expr);
    case "adt":
      return lowerAdt(b, expr);
    case "closure":
      return lowerClosure(b, expr);
    default: {
      const constant = constantOperand(expr);
      return constant && use(constant);
    }
  }
}

function lowerCast(b: Builder, expr: ExprOf<"cast">): Rvalue {
  const { ty, span, userTy } = expr;
  const value = castValue(b, expr);
  if (!userTy || ty.kind === "primitive") return value;
  const place = assignTemporary(b, ty, value, span, "written");
  ascribe(b, place, "invariant", { userTy: userTy.ty, inferredTy: ty, span: userTy.span });
  return use(moveOf(place));
}

function castValue(b: Builder, { operand, ty, isCoercion }: ExprOf<"cast">): Rvalue {
  if (!isCoercion) return castOf(lowerOnlyOperand(b, operand), "as", ty, true);
  if (operand.kind !== "coerce" || operand.coercion !== "unsize") return use(lowerOnlyOperand(b, operand));
  return castOf(lowerOnlyOperand(b, operand.operand), "unsize", ty, true);
}

function lowerRepeat(b: Builder, expr: ExprOf<"repeat">): Rvalue {
  const { ty, span } = expr;
  const operand = lowerOnlyOperand(b, expr.element);
  const isEmpty = ty.kind === "array" && ty.length.kind === "const" && ty.length.value === 0n;
  if (!isEmpty || operand.kind === "constant" || !hasDrop(b, expr.element.ty))
    return ofOperand("repeat", operand, ty, null);
  const target = newBlock(b);
  terminate(b, dropOf(operand.place, span, "scopeEnd", target, unwindTarget(b)), target);
  return aggregateOf(array, [], ty);
}

function lowerAdt(b: Builder, expr: ExprOf<"adt">): Rvalue {
  const { variant, fields, base, userTy } = expr;
  const unionField = variant.adt.form === "union" ? (fields[0]?.index ?? 0) : null;
  const operands = new Array<Operand>(unionField === null ? variant.fields.length : fields.length);
  pushScope(b, expr.span);
  for (let position = 0; position < fields.length; position++) {
    const { index, value } = fields[position];
    operands[unionField === null ? index : position] = lowerOperand(b, value);
  }
  const basePlace = base && lowerOpenPlace(b, base.value, null);
  releaseOperands(b);
  for (let index = 0; index < operands.length; index++) {
    if (operands[index]) continue;
    const { name } = variant.fields[index];
    if (!base || !basePlace) throw new Error(`the field \`${name}\` has no value`);
    operands[index] = consume(b, resolved(b, project(basePlace, fieldStep(base.fieldTys[index], index, name))));
  }
  return aggregateOf({ kind: "adt", variant, unionField, userTy }, operands, expr.ty);
}

/** Mutating a variable that is not `mut` is an error inside the closure, so the capture must not be one too. */
function captureBorrow(b: Builder, capture: Capture, place: Place): BorrowKind {
  if (capture.mode !== "mutable") return capture.mode === "unique" ? "unique" : "shared";
  const captures = b.closure?.captures ?? [];
  const outer = capturedRoot({ closure: b.closure, captures }, place);
  return (outer ? captures[outer.index] : b.locals[place.local]).isMutable ? "mutable" : "unique";
}

function lowerClosure(b: Builder, expr: ExprOf<"closure">): Rvalue {
  const { closure, span, ty } = expr;
  for (const read of closure.fakeReads) {
    const place = tryResolve(b, openCapturedPlace(b, read.place));
    if (place) fakeRead(b, place, "let", read.span, "capture");
  }
  const operands = mapped(closure.captures ?? [], (capture) => {
    const place = resolved(b, openCapturedPlace(b, capture.place));
    if (capture.mode === "value") return consume(b, place);
    const borrow = captureBorrow(b, capture, place);
    return moveOf(assignTemporary(b, capture.ty, borrowOf(place, borrow), span, "capture"));
  });
  // A guard is lowered once for each alternative of its pattern.
  b.nested ??= new Map();
  const body = b.nested.get(closure) ?? lowerClosureBody(b, expr);
  b.nested.set(closure, body);
  return aggregateOf({ kind: "closure", body }, operands, ty);
}

export function lowerCall(b: Builder, destination: Place, expr: ExprOf<"call">): void {
  const { span, origin, args } = expr;
  const cause = origin === "call" || origin === "method" || origin === "callable" ? "written" : "desugaring";
  const call = newTerminator("call", span, cause);
  pushScope(b, span);
  call.callee = lowerOperand(b, expr.callee);
  call.args = lowerEach(b, args);
  releaseOperands(b);
  const next = newBlock(b);
  call.target = isUninhabited(b.program, expr.ty, b.owner.module) ? null : next;
  call.unwind = unwindTarget(b);
  call.receiverSpan = args.length > 0 ? args[0].span : null;
  call.destination = destination;
  call.origin = origin;
  call.fnSpan = expr.fnSpan;
  terminate(b, call, next);
}

export function lowerAssignment(b: Builder, expr: ExprOf<"assign">): void {
  const { left, right } = expr;
  if (!hasDrop(b, left.ty)) {
    // A borrow starts, and a struct reads its `..base`, before the left side is evaluated.
    const rvalue = right.kind === "rawBorrow" || right.kind === "adt" ? null : lowerRvalue(b, right);
    const value = rvalue ?? use(lowerOperand(b, right));
    assign(b, lowerPlace(b, left), value, expr.span);
    return;
  }
  const { span } = left;
  pushScope(b, expr.span);
  // rustc coerces as part of the store, so that is where an error about the coercion points.
  const value = use(
    lowerOperand(
      b,
      right.kind === "coerce"
        ? { kind: "coerce", ty: right.ty, span, coercion: right.coercion, operand: right.operand }
        : right,
    ),
  );
  const place = lowerPlace(b, left);
  releaseOperands(b);
  // The new value is stored even if the old one's destructor panics.
  const target = newBlock(b);
  const unwind = newBlock(b, true);
  const cleanup = unwindTarget(b);
  terminate(b, dropOf(place, span, "overwrite", target, unwind), unwind);
  assign(b, place, value, span, "cleanup");
  terminate(b, newTerminator("goto", span, "cleanup", cleanup), target);
  assign(b, place, value, span);
}
