/** The rules that make a closure capture a shorter path than its body names. */
import { isPacked } from "../checks/layout.ts";
import type { CapturedPlace, CaptureStep } from "../closure.ts";
import type { Program } from "../program.ts";
import { dropImplOf } from "../properties.ts";
import { isUnion, type Ty } from "../ty.ts";
import { placeTy, type Use, type UsedPlace, type UseStep, withSteps } from "./uses.ts";

export type Access = Pick<Use, "place" | "mode">;

export const tyBefore = (place: UsedPlace, index: number) => (index > 0 ? place.steps[index - 1].ty : place.variableTy);

/** Keeps `length` steps. A write through a `&mut` that is cut off needs only unique access to the reference. */
export function truncate<Kind extends Access>(access: Kind, length: number): Kind {
  const { place } = access;
  if (length < 0 || length >= place.steps.length) return access;
  const cutsMutableRef = place.steps.some((step, index) => {
    const pointer = tyBefore(place, index);
    return index >= length && step.kind === "deref" && pointer.kind === "ref" && pointer.mutable;
  });
  const mode = access.mode === "mutable" && cutsMutableRef ? "unique" : access.mode;
  return { ...access, mode, place: withSteps(place, place.steps.slice(0, length)) };
}

function truncateAt(use: Use, test: (step: UseStep, base: Ty) => boolean): Use {
  return truncate(
    use,
    use.place.steps.findIndex((step, index) => test(step, tyBefore(use.place, index))),
  );
}

/** Packed fields cannot be borrowed, and writing through a raw pointer only reads the pointer. */
export function restrictBorrow(use: Use): Use {
  if (use.mode === "value") return use;
  const isThroughPointer = use.place.steps.some((_, index) => tyBefore(use.place, index).kind === "pointer");
  const aligned = truncateAt(use, (_, base) => base.kind === "adt" && isPacked(base.def));
  return isThroughPointer ? { ...aligned, mode: "shared" } : aligned;
}

/** Making a closure is safe and cannot fail, so it enters no raw pointer, union or element. */
export function restrictToSafeSteps(use: Use): Use {
  return truncateAt(use, (step, base) => step.kind === "element" || base.kind === "pointer" || isUnion(base));
}

/** Nothing is gained by telling apart the fields behind a shared reference. */
export function stopBehindSharedRef(use: Use): Use {
  const last = use.place.steps.findLastIndex((step) => step.kind === "deref");
  const pointer = tyBefore(use.place, last);
  return last >= 0 && pointer.kind === "ref" && !pointer.mutable ? truncate(use, last + 1) : use;
}

/** A value is taken with the pointer that leads to it, a `Box` too, and with any owner that has a destructor. */
export function restrictByValue(program: Program, use: Use, isCopy: (ty: Ty) => boolean): Use {
  const owned = truncateAt({ place: use.place, mode: "value", span: use.span }, (step) => step.kind === "deref");
  if (owned.place.steps.length === 0 || isCopy(placeTy(owned.place))) return owned;
  return truncateAt(owned, (_, base) => base.kind === "adt" && dropImplOf(program, base.def) !== null);
}

/** For a place that `restrictToSafeSteps` has been through. */
export function asCapturedPlace(place: UsedPlace): CapturedPlace {
  return withSteps(
    place,
    place.steps.filter((step): step is CaptureStep => step.kind !== "element"),
  );
}
