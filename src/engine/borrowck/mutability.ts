/** Whether a place may be assigned or borrowed mutably. */
import type { Body, Place } from "../mir/mir.ts";
import { capturedRoot, isWholeLocal, prefixOf, prefixTy } from "../mir/place.ts";
import type { Capture } from "../types/closure.ts";
import { isExclusive } from "./actions.ts";
import type { Analysis } from "./analysis.ts";
import type { Mention } from "./mentions.ts";

/** A mutable capture through a shared reference is refused where the closure is made, and not again inside it. */
function isRefusedOutside({ place }: Capture): boolean {
  const pointers = [place.variableTy, ...place.steps.map((step) => step.ty)].slice(0, -1);
  return pointers.some((ty) => ty.kind === "ref" && !ty.mutable);
}

/**
 * The prefix that makes a place immutable: a variable or capture without `mut`, or the target of a shared reference.
 * With `needsOnlyUniqueness`, variables need no `mut`, as holds for all that lies on the way to a `&mut`.
 */
export function immutablePrefix(body: Body, place: Place, needsOnlyUniqueness: boolean): Place | null {
  const captured = capturedRoot(body, place);
  const capture = captured && body.captures[captured.index];
  const captureField = captured && captured.length - (capture?.mode === "value" ? 1 : 2);
  let isExempt = needsOnlyUniqueness;
  for (let index = place.projections.length - 1; index >= 0; index--) {
    const base = prefixTy(body, place, index);
    if (index === captureField && capture && !capture.isMutable && !isExempt) {
      return isRefusedOutside(capture) ? null : prefixOf(place, index + 1);
    }
    if (place.projections[index].kind !== "deref" || (base.kind !== "ref" && base.kind !== "pointer")) continue;
    if (!base.mutable) return prefixOf(place, index + 1);
    if (base.kind === "pointer") return null;
    // The reference by which a closure holds a variable grants no more than the variable's declaration does.
    if (!(capture?.mode !== "value" && index - 1 === captureField)) isExempt = true;
  }
  return isExempt || body.locals[place.local].isMutable ? null : prefixOf(place, 0);
}

/** The immutable prefix of a place that the mention changes, if that is an error. */
export function immutableCulprit({ body, moves, init }: Analysis, { place, point, action }: Mention): Place | null {
  if (action.kind !== "assign" && (action.kind === "activate" || !isExclusive(action.borrow))) return null;
  // This is the variable's first value, or else its lack of one is the error.
  const root = moves.roots[place.local];
  if (root ? !init.mayHaveBeenAssigned(root, point) : isWholeLocal(place)) return null;
  return immutablePrefix(body, place, action.borrow === "unique");
}
