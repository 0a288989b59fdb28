/** Finds one type for several values: the arms of a match, the elements of an array, the returns of a function. */

import type { Expr } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { errorTy, isUnknown, neverTy, type Ty, unitTy } from "../ty.ts";
import { asFnPointer, coercionSteps, tryCoerce } from "./coerce.ts";
import { type BodyContext, known, rejectMismatch } from "./context.ts";
import { recordedTy } from "./tables.ts";

export interface Merge {
  /** What each value is expected to be. */
  readonly expected: Ty;
  ty: Ty;
  /** A later value may widen the type, unless it was declared. */
  readonly isOpen: boolean;
  readonly values: Expr[];
  isEmpty: boolean;
}

export function newMerge(expected: Ty, isOpen = isUnknown(shallow(expected))): Merge {
  return { expected, ty: expected, isOpen, values: [], isEmpty: true };
}

/** Coerces the earlier values again, to a wider type. Those that took more than a reborrow rule that out. */
function widen(bx: BodyContext, merge: Merge, wider: Ty, span: Span): boolean {
  const isPlain = (value: Expr) => {
    const steps = bx.adjustments.get(value) ?? [];
    return steps.every((step) => (step.kind === "coerce" ? step.coercion === "neverToAny" : step.cause === "reborrow"));
  };
  if (!merge.values.every(isPlain) || !coercionSteps(bx, merge.ty, wider, span)) return false;
  for (const value of merge.values) tryCoerce(bx, value, recordedTy(bx, value) ?? errorTy, wider);
  merge.ty = wider;
  return true;
}

function mergeFunctions(bx: BodyContext, merge: Merge, value: Expr, ty: Ty): boolean {
  const isFunction = (part: Ty) => part.kind === "fnDef" || part.kind === "closure";
  if (!isFunction(shallow(merge.ty)) || !isFunction(ty)) return false;
  const pointer = asFnPointer(bx, ty, value.span);
  return pointer !== null && widen(bx, merge, pointer, value.span) && tryCoerce(bx, value, ty, pointer);
}

/** A later block that has taken on the very type that is expected gets no second reborrow around it. */
const isCoercedAlready = (merge: Merge, value: Expr, ty: Ty) =>
  ty.kind === "ref" &&
  ty.mutable &&
  !merge.isEmpty &&
  !merge.isOpen &&
  ty === shallow(merge.ty) &&
  ["block", "if", "match"].includes(value.kind);

export function mergeValue(
  bx: BodyContext,
  merge: Merge,
  value: Expr,
  valueTy: Ty,
  blame = value.span,
  headline?: string,
): void {
  const ty = known(bx, valueTy);
  const mayWiden = merge.isOpen && !merge.isEmpty;
  const fits =
    isCoercedAlready(merge, value, ty) ||
    tryCoerce(bx, value, ty, merge.ty) ||
    (mayWiden && (mergeFunctions(bx, merge, value, ty) || widen(bx, merge, ty, value.span)));
  if (!fits) rejectMismatch(bx, blame, merge.ty, ty, { headline: mayWiden ? headline : undefined, role: "value" });
  if (!fits || ty.kind === "error") merge.ty = errorTy;
  merge.values.push(value);
  merge.isEmpty = false;
}

/** For a `break`, a `return` or a block without a value. Returns false if `()` does not fit. */
export function mergeUnit(bx: BodyContext, merge: Merge): boolean {
  merge.isEmpty = false;
  return unify(bx.infer, merge.ty, unitTy);
}

export const mergedTy = (merge: Merge) => (merge.isEmpty ? neverTy : merge.ty);
