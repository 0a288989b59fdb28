/** Expressions that compute a value without branching: operands, rvalues and calls. */
import type { Span } from "../../syntax/span.ts";
import type { Capture } from "../../types/closure.ts";
import { isUninhabited } from "../../types/properties.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import { isIntegral, isSignedInt } from "../../types/ty.ts";
import {
  at,
  type BorrowKind,
  type Cause,
  type Check,
  type Constant,
  type Operand,
  type Place,
  type Rvalue,
} from "../mir.ts";
import { capturedRoot, project } from "../place.ts";
import { lowerClosureBody } from "./body.ts";
import {
  assign,
  assignTemporary,
  type Builder,
  consume,
  copyOf,
  emit,
  hasDrop,
  moveOf,
  newBlock,
  newTemporary,
  terminate,
  use,
} from "./builder.ts";
import { lowerInto } from "./expressions.ts";
import { lowerOpenPlace, lowerPlace, openCapturedPlace, resolved, tryResolve } from "./places.ts";
import { innermostScope, scheduleDrop, unwindTarget, withOperands } from "./scopes.ts";

function constantOf(expr: Expr): Constant | null {
  switch (expr.kind) {
    case "literal":
      return { kind: "literal", literal: expr.literal };
    case "const":
      return { kind: "item", def: expr.def, args: expr.args, userArgs: expr.userArgs };
    case "constParam":
      return { kind: "param", param: expr.param };
    case "fnItem":
      return { kind: "fnItem", userArgs: expr.userArgs };
    default:
      return null;
  }
}

export function constantOperand(expr: Expr): Operand | null {
  const constant = constantOf(expr);
  return constant && { kind: "constant", constant, ty: expr.ty, span: expr.span };
}

/** Evaluates `expr` now, for a use later. A value that may need dropping must be lowered `withOperands`. */
export function lowerOperand(b: Builder, expr: Expr): Operand {
  const constant = constantOperand(expr);
  if (constant) return constant;
  const temporary = newTemporary(b, expr.ty, expr.span);
  lowerInto(b, temporary, expr);
  scheduleDrop(b, innermostScope(b), temporary.local, "value");
  return moveOf(temporary);
}

const lowerOperands = (b: Builder, exprs: readonly Expr[], span: Span) =>
  withOperands(b, span, () => exprs.map((expr) => lowerOperand(b, expr)));

const lowerOnlyOperand = (b: Builder, expr: Expr) => withOperands(b, expr.span, () => lowerOperand(b, expr));
const peek = (operand: Operand) => (operand.kind === "move" ? copyOf(operand.place) : operand);

export function emitCheck(b: Builder, check: Check, span: Span): void {
  const target = newBlock(b);
  terminate(b, { kind: "assert", span, cause: "desugaring", check, target, unwind: unwindTarget(b) }, target);
}

const fallibleOperators = new Set(["+", "-", "*", "/", "%", "<<", ">>"]);

export function checkedBinary(b: Builder, expr: ExprOf<"binary" | "assignOp">, left: Operand, right: Operand): Rvalue {
  const { operator } = expr;
  if (isIntegral(expr.left.ty) && fallibleOperators.has(operator)) {
    emitCheck(b, { kind: "arithmetic", operator, left: peek(left), right: peek(right) }, expr.span);
  }
  return { kind: "binary", operator, left, right };
}

export const causeOf = (expr: Expr): Cause =>
  expr.kind === "borrow" || expr.kind === "rawBorrow" ? expr.cause : "written";

/** Null for an expression that is a place, a call or control flow. */
export function lowerRvalue(b: Builder, expr: Expr): Rvalue | null {
  const { ty, span } = expr;
  switch (expr.kind) {
    case "borrow": {
      const borrow = expr.mutable ? "mutable" : "shared";
      const isTwoPhase = expr.mutable && expr.isTwoPhase;
      return { kind: "ref", borrow, isTwoPhase, place: lowerPlace(b, expr.operand, borrow) };
    }
    case "rawBorrow":
      return { kind: "rawPointer", mutable: expr.mutable, place: lowerPlace(b, expr.operand) };
    case "unary": {
      const operand = lowerOperand(b, expr.operand);
      if (expr.operator === "-" && isSignedInt(ty) && expr.operand.kind !== "literal") {
        emitCheck(b, { kind: "negation", operand: peek(operand) }, span);
      }
      return { kind: "unary", operator: expr.operator, operand };
    }
    case "binary":
      return checkedBinary(b, expr, lowerOperand(b, expr.left), lowerOperand(b, expr.right));
    case "cast":
      return lowerCast(b, expr);
    case "coerce":
      if (expr.coercion === "neverToAny") return null;
      return { kind: "cast", cast: expr.coercion, operand: lowerOnlyOperand(b, expr.operand), ty, isWritten: false };
    case "tuple":
    case "array":
      return { kind: "aggregate", aggregate: { kind: expr.kind }, operands: lowerOperands(b, expr.elements, span), ty };
    case "repeat":
      return lowerRepeat(b, expr);
    case "adt":
      return withOperands(b, span, () => lowerAdt(b, expr));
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
  const operand = lowerOnlyOperand(b, expr.operand);
  const value: Rvalue = expr.isCoercion ? use(operand) : { kind: "cast", cast: "as", operand, ty, isWritten: true };
  if (!userTy || ty.kind === "primitive") return value;
  const place = assignTemporary(b, ty, value, span, "written");
  const annotation = { userTy: userTy.ty, inferredTy: ty, span: userTy.span };
  emit(b, { kind: "ascribe", span: annotation.span, cause: "written", place, variance: "invariant", annotation });
  return use(moveOf(place));
}

function lowerRepeat(b: Builder, expr: ExprOf<"repeat">): Rvalue {
  const { ty, span } = expr;
  const operand = lowerOnlyOperand(b, expr.element);
  const isEmpty = ty.kind === "array" && ty.length.kind === "const" && ty.length.value === 0n;
  if (!isEmpty || operand.kind === "constant" || !hasDrop(b, expr.element.ty)) return { kind: "repeat", operand, ty };
  const target = newBlock(b);
  terminate(
    b,
    { kind: "drop", span, cause: "scopeEnd", place: operand.place, target, unwind: unwindTarget(b) },
    target,
  );
  return { kind: "aggregate", aggregate: { kind: "array" }, operands: [], ty };
}

function lowerAdt(b: Builder, expr: ExprOf<"adt">): Rvalue {
  const { variant, base, userTy, ty } = expr;
  const written = new Map(expr.fields.map((field) => [field.index, lowerOperand(b, field.value)]));
  const unionField = variant.adt.form === "union" ? (expr.fields[0]?.index ?? 0) : null;
  const aggregate = { kind: "adt", variant, unionField, userTy } as const;
  if (unionField !== null) return { kind: "aggregate", aggregate, operands: [...written.values()], ty };
  const basePlace = base && lowerOpenPlace(b, base.value, null);
  const operands = variant.fields.map(({ name }, index) => {
    const operand = written.get(index);
    if (operand) return operand;
    if (!base || !basePlace) throw new Error(`the field \`${name}\` has no value`);
    return consume(b, resolved(b, project(basePlace, { kind: "field", ty: at(base.fieldTys, index), index, name })));
  });
  return { kind: "aggregate", aggregate, operands, ty };
}

/** Mutating a variable that is not `mut` is an error inside the closure, so the capture must not be one too. */
function captureBorrow(b: Builder, capture: Capture, place: Place): BorrowKind {
  if (capture.mode !== "mutable") return capture.mode === "unique" ? "unique" : "shared";
  const captures = b.closure?.captures ?? [];
  const outer = capturedRoot({ closure: b.closure, captures }, place);
  return (outer ? at(captures, outer.index) : at(b.locals, place.local)).isMutable ? "mutable" : "unique";
}

function lowerClosure(b: Builder, expr: ExprOf<"closure">): Rvalue {
  const { closure, span, ty } = expr;
  for (const read of closure.fakeReads) {
    const place = tryResolve(b, openCapturedPlace(b, read.place));
    if (place) emit(b, { kind: "fakeRead", span: read.span, cause: "capture", place, reason: "let" });
  }
  const operands = (closure.captures ?? []).map((capture) => {
    const place = resolved(b, openCapturedPlace(b, capture.place));
    if (capture.mode === "value") return consume(b, place);
    const borrow = captureBorrow(b, capture, place);
    return moveOf(assignTemporary(b, capture.ty, { kind: "ref", borrow, isTwoPhase: false, place }, span, "capture"));
  });
  // A guard is lowered once for each alternative of its pattern.
  const body = b.nested.get(closure) ?? lowerClosureBody(b, expr);
  b.nested.set(closure, body);
  return { kind: "aggregate", aggregate: { kind: "closure", body }, operands, ty };
}

export function lowerCall(b: Builder, destination: Place, expr: ExprOf<"call">): void {
  const { span, origin, fnSpan, ty } = expr;
  const [callee, ...args] = lowerOperands(b, [expr.callee, ...expr.args], span) as [Operand, ...Operand[]];
  const diverges = ty.kind === "never" || (ty.kind !== "primitive" && isUninhabited(b.program, ty, b.owner.module));
  const next = newBlock(b);
  const argSpans = expr.args.map((arg) => arg.span);
  const edges = { target: diverges ? null : next, unwind: unwindTarget(b) };
  const cause = origin === "call" || origin === "method" || origin === "callable" ? "written" : "desugaring";
  terminate(b, { kind: "call", span, cause, callee, args, argSpans, destination, ...edges, origin, fnSpan }, next);
}

export function lowerAssignment(b: Builder, expr: ExprOf<"assign">): void {
  if (!hasDrop(b, expr.left.ty)) {
    // A borrow starts, and a struct reads its `..base`, before the left side is evaluated.
    const rvalue = ["borrow", "rawBorrow", "adt"].includes(expr.right.kind) ? null : lowerRvalue(b, expr.right);
    const value = rvalue ?? use(lowerOperand(b, expr.right));
    assign(b, lowerPlace(b, expr.left), value, expr.span);
    return;
  }
  // rustc coerces as part of the store, so that is where an error about the coercion points.
  const right = expr.right.kind === "coerce" ? { ...expr.right, span: expr.left.span } : expr.right;
  const [value, place] = withOperands(
    b,
    expr.span,
    () => [use(lowerOperand(b, right)), lowerPlace(b, expr.left)] as const,
  );
  // The new value is stored even if the old one's destructor panics.
  const { span } = expr.left;
  const target = newBlock(b);
  const unwind = newBlock(b, true);
  const cleanup = unwindTarget(b);
  terminate(b, { kind: "drop", span, cause: "overwrite", place, target, unwind }, unwind);
  assign(b, place, value, span, "cleanup");
  terminate(b, { kind: "goto", span, cause: "cleanup", target: cleanup }, target);
  assign(b, place, value, span);
}
