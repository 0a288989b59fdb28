/** Spells out implicit steps, and the calls behind overloaded `*` and `[]`. */

import type { FnDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { reject } from "../body/context.ts";
import type { Adjustment } from "../body/tables.ts";
import { methodOf } from "../lang.ts";
import { implementsTrait } from "../properties.ts";
import { type Args, erasedRegion, fnDefTy, isUnion, refTy, type Ty } from "../ty.ts";
import { type Builder, finalTy } from "./builder.ts";
import type { CallOrigin, Expr, StepCause } from "./thir.ts";

export function borrowed(
  b: Builder,
  operand: Expr,
  mutable: boolean,
  cause: StepCause,
  isTwoPhase = false,
  ty?: Ty,
): Expr {
  return {
    kind: "borrow",
    ty: ty?.kind === "ref" && ty.target === operand.ty ? ty : b.shared(refTy(erasedRegion, mutable, operand.ty)),
    span: operand.span,
    mutable,
    isTwoPhase,
    operand,
    cause,
  };
}

export function traitCall(
  b: Builder,
  def: FnDef,
  generics: Args,
  args: readonly Expr[],
  ty: Ty,
  span: Span,
  origin: CallOrigin,
): Expr {
  const callee: Expr = { kind: "fnItem", ty: b.shared(fnDefTy(def, generics)), span, userArgs: null };
  return { kind: "call", ty, span, callee, args, origin, fnSpan: span };
}

/**
 * `*Deref::deref(&base)` or `*Index::index(&base, index)`. The mutable form is taken where the place will be written
 * and the type has it; where it has not, the borrow checker reports the write.
 */
export function overloadedPlace(b: Builder, base: Expr, index: Expr | null, place: PlaceUse): Expr {
  const { program, infer } = b.bx;
  const { lang } = program;
  const { ty, span, cause } = place;
  const generics = index ? [base.ty, index.ty] : [base.ty];
  const mutableTrait = index ? lang.IndexMut : lang.DerefMut;
  const mutable = place.isWritten && implementsTrait(program, infer.env, mutableTrait, generics);
  const method = mutable
    ? methodOf(mutableTrait, index ? "index_mut" : "deref_mut")
    : methodOf(index ? lang.Index : lang.Deref, index ? "index" : "deref");
  const receiver = borrowed(b, base, mutable, "operator");
  const operand = traitCall(
    b,
    method,
    generics,
    index ? [receiver, index] : [receiver],
    b.shared(refTy(erasedRegion, mutable, ty)),
    span,
    index ? "index" : "deref",
  );
  return { kind: "deref", ty, span, operand, cause };
}

export interface PlaceUse {
  readonly ty: Ty;
  readonly span: Span;
  readonly cause: StepCause;
  readonly isWritten: boolean;
}

/** Whether the place before these steps is reached in order to write to it. */
export function writesThrough(adjustments: readonly Adjustment[], isWritten: boolean): boolean {
  for (let index = 0; index < adjustments.length; index++) {
    const step = adjustments[index];
    if (step.kind !== "deref") return step.kind !== "coerce" && step.mutable;
  }
  return isWritten;
}

function isInUnion(place: Expr): boolean {
  if (place.kind === "deref") return isInUnion(place.operand);
  if (place.kind !== "field" && place.kind !== "index") return false;
  const { base } = place;
  // rustc overlooks a union that is reached by an implicit dereference.
  const isWritten = base.kind !== "deref" || base.cause === "written";
  return (isWritten && isUnion(base.ty)) || isInUnion(base);
}

/** A write behind it would drop the old value, though the union may hold none. */
function checkUnionField({ bx }: Builder, place: Expr): void {
  if (place.ty.kind !== "adt" || place.ty.def !== bx.program.lang.ManuallyDrop || !isInUnion(place)) return;
  reject(bx, place.span, null, "a `ManuallyDrop` in a union is not dereferenced for a write by itself: add a `*`");
}

export function adjusted(b: Builder, start: Expr, adjustments: readonly Adjustment[], isWritten: boolean): Expr {
  let operand = start;
  const { span } = start;
  for (let index = 0; index < adjustments.length; index++) {
    const step = adjustments[index];
    const ty = finalTy(b, step.ty);
    if (step.kind === "deref") {
      const { cause } = step;
      if (step.isOverloaded && isWritten && cause === "autoderef") checkUnionField(b, operand);
      operand = step.isOverloaded
        ? overloadedPlace(b, operand, null, { ty, span, cause, isWritten })
        : { kind: "deref", ty, span, operand, cause };
    } else if (step.kind === "borrow") operand = borrowed(b, operand, step.mutable, step.cause, step.isTwoPhase, ty);
    else if (step.kind === "rawBorrow")
      operand = { kind: "rawBorrow", ty, span, mutable: step.mutable, operand, cause: step.cause };
    else if (ty.kind !== "never") operand = { kind: "coerce", ty, span, coercion: step.coercion, operand };
  }
  return operand;
}
