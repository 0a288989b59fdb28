import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import type { CapturedPlace } from "../../types/closure.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import { erasedRegion, pointerTy, refTy, type Ty, usizeTy } from "../../types/ty.ts";
import { type Cause, environmentLocal, type Place, type Projection } from "../mir.ts";
import { isWholeLocal, localPlace, placeTy, prefixOf, prefixTy, project } from "../place.ts";
import { assign, assignTemporary, type Builder, fakeRead, newLocal, newTemporary } from "./builder.ts";
import { lowerInto } from "./expressions.ts";
import {
  borrowOf,
  constantOf,
  copyOf,
  derefStep,
  downcastStep,
  fieldStep,
  indexStep,
  ofPlace,
  use,
} from "./instructions.ts";
import { isPromotable } from "./promotion.ts";
import { beginStorage, scheduleDrop } from "./scopes.ts";
import { emitCheck } from "./values.ts";

/** How a place is about to be borrowed, which decides whether a temporary under it can be promoted. */
export type Borrowing = "shared" | "mutable" | null;

export function isPlaceExpr(expr: Expr): boolean {
  const { kind } = expr;
  return kind === "variable" || kind === "static" || kind === "field" || kind === "index" || kind === "deref";
}

export function lowerPlace(b: Builder, expr: Expr, borrowing: Borrowing = null): Place {
  return resolved(b, lowerOpenPlace(b, expr, borrowing));
}

/** A place that may still start at a variable of an enclosing body, of which a closure captures only parts. */
export function lowerOpenPlace(b: Builder, expr: Expr, borrowing: Borrowing, fakeBorrows?: Place[]): Place {
  switch (expr.kind) {
    case "variable":
      return variablePlace(b, expr.variable);
    case "static": {
      const { def, span } = expr;
      const ty =
        def.isMutable || def.isUnsafe ? pointerTy(def.isMutable, expr.ty) : refTy(erasedRegion, false, expr.ty);
      const pointer = localPlace(newLocal(b, "staticReference", ty, span));
      b.locals[pointer.local].staticDef = def;
      assign(b, pointer, use(constantOf({ kind: "static", def }, ty, span)), span, "desugaring");
      return project(pointer, derefStep(expr.ty));
    }
    case "field": {
      const base = lowerOpenPlace(b, expr.base, borrowing, fakeBorrows);
      return project(base, fieldStep(expr.ty, expr.index, expr.name));
    }
    case "deref":
      return targetOf(b, lowerPointer(b, expr.operand, fakeBorrows), expr.ty);
    case "index":
      return lowerIndex(b, expr, borrowing, fakeBorrows);
    default:
      return lowerPlaceTemporary(b, expr, borrowing);
  }
}

function lowerPointer(b: Builder, expr: Expr, fakeBorrows?: Place[]): Place {
  if (isPlaceExpr(expr)) return lowerOpenPlace(b, expr, null, fakeBorrows);
  const { ty } = expr;
  if (ty.kind !== "ref" && ty.kind !== "pointer") return lowerPlaceTemporary(b, expr, null);
  const pointer = newTemporary(b, ty, expr.span);
  lowerInto(b, pointer, expr);
  return pointer;
}

export function lowerPlaceTemporary(b: Builder, expr: Expr, borrowing: Borrowing): Place {
  const extended = b.extended?.get(expr);
  const isPromoted = borrowing !== null && isPromotable(b, expr, borrowing === "mutable");
  const scope = isPromoted ? null : extended === undefined ? b.temporaryScope : extended;
  const { span } = expr;
  const local = newLocal(b, scope ? "temporary" : "promoted", expr.ty, span);
  b.locals[local].isPlaceTemporary = true;
  const place = localPlace(local);
  if (scope) beginStorage(b, scope, local, span);
  lowerInto(b, place, expr);
  if (scope) scheduleDrop(b, scope, local, "value");
  return place;
}

function lowerIndex(b: Builder, expr: ExprOf<"index">, borrowing: Borrowing, outerFakeBorrows?: Place[]): Place {
  const { span } = expr;
  const fakeBorrows = outerFakeBorrows ?? [];
  const base = resolved(b, lowerOpenPlace(b, expr.base, borrowing, fakeBorrows));
  const index = newTemporary(b, usizeTy, expr.index.span);
  lowerInto(b, index, expr.index);
  const length = assignTemporary(b, usizeTy, ofPlace("length", base), span);
  emitCheck(b, { kind: "inBounds", index: copyOf(index), length: copyOf(length) }, span);
  if (!outerFakeBorrows) {
    for (const place of fakeBorrows) fakeRead(b, place, "index", span, "desugaring");
  } else if (expr.base.ty.kind === "slice") {
    // In `x[1][{ x = y; 2 }]`, the second index must not swap out the slice whose bounds have been checked.
    for (let length = base.projections.length - 1; length >= 0; length--) {
      const { kind } = base.projections[length];
      if (kind === "deref") fakeBorrows.push(fakeBorrow(b, prefixOf(base, length), span, "desugaring"));
      else if (kind === "index" && prefixTy(b, base, length).kind === "slice") break;
    }
  }
  return project(base, indexStep(expr.ty, index.local));
}

export function fakeBorrow(b: Builder, place: Place, span: Span, cause: Cause): Place {
  const ty = refTy(erasedRegion, false, placeTy(b, place));
  return assignTemporary(b, ty, borrowOf(place, "fake"), span, cause);
}

function variablePlace(b: Builder, variable: Variable): Place {
  const reference = b.guardReferences?.get(variable);
  const local = b.variables.get(variable);
  if (local === undefined) {
    if (!b.outerVariables.includes(variable)) b.outerVariables.push(variable);
    return localPlace(~b.outerVariables.indexOf(variable));
  }
  if (reference === undefined) return localPlace(local);
  return project(localPlace(reference), derefStep(b.locals[local].ty));
}

/** The place that a nested closure captures, as this body sees it. */
export function openCapturedPlace(b: Builder, captured: CapturedPlace): Place {
  let place = variablePlace(b, captured.variable);
  let ty: Ty = captured.variableTy;
  for (const step of captured.steps) {
    if (step.kind === "field" && ty.kind === "adt" && ty.def.form === "enum") {
      place = project(place, downcastStep(ty, ty.def.variants[0]));
    }
    place = project(place, step.kind === "field" ? fieldStep(step.ty, step.index, step.name) : derefStep(step.ty));
    ty = step.ty;
  }
  return place;
}

/** How many of the projections the captured place accounts for, or -1 if it is not a prefix of them. */
function coveredLength(captured: CapturedPlace, projections: readonly Projection[]): number {
  let length = 0;
  for (const step of captured.steps) {
    if (projections[length]?.kind === "downcast") length++;
    const projection = projections[length++];
    if (projection?.kind !== step.kind) return -1;
    if (step.kind === "field" && projection.kind === "field" && projection.index !== step.index) return -1;
  }
  return length;
}

/** Rewrites a place of an enclosing body in terms of the closure's captures. Null if it is not captured. */
export function tryResolve(b: Builder, place: Place): Place | null {
  if (place.local >= 0) return place;
  const variable = b.outerVariables[~place.local];
  const captures = b.closure?.captures ?? [];
  for (let index = 0; index < captures.length; index++) {
    const capture = captures[index];
    const length = capture.place.variable === variable ? coveredLength(capture.place, place.projections) : -1;
    if (length < 0) continue;
    const environment = b.locals[environmentLocal].ty;
    const projections: Projection[] = environment.kind === "ref" ? [derefStep(environment.target)] : [];
    projections.push(fieldStep(capture.ty, index, capture.place.variable.name));
    if (capture.mode !== "value" && capture.ty.kind === "ref") projections.push(derefStep(capture.ty.target));
    for (let rest = length; rest < place.projections.length; rest++) projections.push(place.projections[rest]);
    return { local: environmentLocal, projections };
  }
  return null;
}

export function resolved(b: Builder, place: Place): Place {
  const result = tryResolve(b, place);
  if (!result) throw new Error(`\`${b.outerVariables[~place.local]?.name}\` is used but not captured`);
  return result;
}

/** In a body with fewer locals, looking for an equal step costs more than it saves. */
const FEWEST_SHARING = 100;

function targetOf(b: Builder, pointer: Place, ty: Ty): Place {
  if (!isWholeLocal(pointer) || b.locals.length < FEWEST_SHARING) return project(pointer, derefStep(ty));
  b.derefs ??= new Map();
  const projections = b.derefs.get(ty) ?? [derefStep(ty)];
  b.derefs.set(ty, projections);
  return { local: pointer.local, projections };
}
