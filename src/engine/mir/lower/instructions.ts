/**
 * Makes statements, terminators and their parts. The variants of a union share one object shape, or a few, with
 * placeholders in the fields that are not theirs: reading `kind` off many shapes is slow in every later stage.
 */

import type { VariantDef } from "../../resolve/defs.ts";
import type { BinaryOperator, Literal } from "../../resolve/hir.ts";
import { pooled } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { boolTy, type Ty, unitTy, usizeTy } from "../../types/ty.ts";
import type {
  Aggregate,
  Annotation,
  BlockId,
  BorrowKind,
  Cause,
  Check,
  Constant,
  LocalId,
  Operand,
  Place,
  Projection,
  Rvalue,
  Statement,
  Terminator,
} from "../mir.ts";
import { isWholeLocal, localPlace } from "../place.ts";

type Variant<Union, Kind> = Union & { readonly kind: Kind };

export interface AnyStatement {
  readonly kind: Statement["kind"];
  readonly span: Span;
  readonly cause: Cause;
  exitSpan: Span | undefined;
  followsGap: boolean;
  local: LocalId;
  readonly place: Place | null;
  rvalue: Rvalue | null;
  reason: Variant<Statement, "fakeRead">["reason"] | null;
  variance: Variant<Statement, "ascribe">["variance"] | null;
  annotation: Annotation | null;
}

export function newStatement(kind: Statement["kind"], span: Span, cause: Cause, place: Place | null): AnyStatement {
  return {
    kind,
    span,
    cause,
    exitSpan: undefined,
    followsGap: false,
    local: -1,
    place,
    rvalue: null,
    reason: null,
    variance: null,
    annotation: null,
  };
}

export interface AnyTerminator {
  readonly kind: Terminator["kind"];
  readonly span: Span;
  readonly cause: Cause;
  exitSpan: Span | undefined;
  followsGap: boolean;
  target: BlockId | null;
  unwind: BlockId | null;
  otherwise: BlockId | null;
  drop: BlockId | null;
  imaginary: BlockId | null;
  cases: { readonly value: number; target: BlockId }[] | null;
  operand: Operand | null;
  place: Place | null;
  check: Check | null;
  callee: Operand | null;
  args: readonly Operand[] | null;
  receiverSpan: Span | null;
  destination: Place | null;
  origin: Variant<Terminator, "call">["origin"] | null;
  fnSpan: Span | null;
}

export function newTerminator(
  kind: Terminator["kind"],
  span: Span,
  cause: Cause,
  target: BlockId | null = null,
  unwind: BlockId | null = null,
): AnyTerminator {
  return {
    kind,
    span,
    cause,
    exitSpan: undefined,
    followsGap: false,
    target,
    unwind,
    otherwise: null,
    drop: null,
    imaginary: null,
    cases: null,
    operand: null,
    place: null,
    check: null,
    callee: null,
    args: null,
    receiverSpan: null,
    destination: null,
    origin: null,
    fnSpan: null,
  };
}

export function dropOf(place: Place, span: Span, cause: Cause, target: BlockId, unwind: BlockId | null): AnyTerminator {
  const drop = newTerminator("drop", span, cause, target, unwind);
  drop.place = place;
  return drop;
}

export function switchOn(operand: Operand, cases: AnyTerminator["cases"], otherwise: BlockId, span: Span) {
  const test = newTerminator("switch", span, "desugaring");
  test.operand = operand;
  test.cases = cases;
  test.otherwise = otherwise;
  return test;
}

export function falseEdge(target: BlockId, imaginary: BlockId, span: Span): AnyTerminator {
  const edge = newTerminator("falseEdge", span, "desugaring", target);
  edge.imaginary = imaginary;
  return edge;
}

export const use = (operand: Operand): Rvalue => ({ kind: "use", operand });

export function borrowOf(place: Place, borrow: BorrowKind, isTwoPhase = false): Rvalue {
  return { kind: "ref", place, borrow, isTwoPhase, mutable: false } as Rvalue;
}

export function ofPlace(kind: "rawPointer" | "length" | "discriminant", place: Place, mutable = false): Rvalue {
  return { kind, place, borrow: "shared", isTwoPhase: false, mutable } as Rvalue;
}

export function castOf(operand: Operand, cast: Variant<Rvalue, "cast">["cast"], ty: Ty, isWritten: boolean): Rvalue {
  return { kind: "cast", operand, ty, cast, isWritten, operator: null } as Rvalue;
}

export function ofOperand(kind: "unary" | "repeat", operand: Operand, ty: Ty, operator: "-" | "!" | null): Rvalue {
  return { kind, operand, ty, cast: null, isWritten: false, operator } as Rvalue;
}

export function binaryOf(operator: BinaryOperator, left: Operand, right: Operand): Rvalue {
  return { kind: "binary", operator, left, right, aggregate: null, operands: null, ty: null } as Rvalue;
}

export function aggregateOf(aggregate: Aggregate, operands: readonly Operand[], ty: Ty): Rvalue {
  return { kind: "aggregate", operator: null, left: null, right: null, aggregate, operands, ty } as Rvalue;
}

const copyOfLocal = pooled((local): Operand => ({ kind: "copy", place: localPlace(local) }));
const moveOfLocal = pooled((local): Operand => ({ kind: "move", place: localPlace(local) }));

export const copyOf = (place: Place): Operand =>
  isWholeLocal(place) ? copyOfLocal(place.local) : { kind: "copy", place };
export const moveOf = (place: Place): Operand =>
  isWholeLocal(place) ? moveOfLocal(place.local) : { kind: "move", place };

export const constantOf = (constant: Constant, ty: Ty, span: Span): Operand => ({
  kind: "constant",
  constant,
  ty,
  span,
});

const unit: Constant = { kind: "unit" };
export const plainFnItem: Constant = { kind: "fnItem", userArgs: null };

export const unitOperand = (span: Span) => constantOf(unit, unitTy, span);
const literalOperand = (literal: Literal, ty: Ty, span: Span) => constantOf({ kind: "literal", literal }, ty, span);
export const boolOperand = (value: boolean, span: Span) => literalOperand({ kind: "bool", value }, boolTy, span);
export const usizeOperand = (value: number, span: Span) =>
  literalOperand({ kind: "int", value: BigInt(value), suffix: null }, usizeTy, span);

function step(
  kind: Projection["kind"],
  ty: Ty,
  index: number,
  name: string,
  variant: VariantDef | null,
  local = -1,
): Projection {
  return { kind, ty, index, name, variant, local } as Projection;
}

export const derefStep = (ty: Ty) => step("deref", ty, 0, "", null);
export const fieldStep = (ty: Ty, index: number, name: string) => step("field", ty, index, name, null);
export const indexStep = (ty: Ty, local: LocalId) => step("index", ty, 0, "", null, local);
export const downcastStep = (ty: Ty, variant: VariantDef) => step("downcast", ty, 0, "", variant);
