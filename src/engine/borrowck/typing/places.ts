/** The types of places, with the regions of their local's type, and what borrowing one asks of those. */
import { type Body, type Place, type Projection, returnLocal } from "../../mir/mir.ts";
import { capturedRoot, isWholeLocal } from "../../mir/place.ts";
import type { VariantDef } from "../../resolve/defs.ts";
import { substitute } from "../../types/fold.ts";
import { fieldTysOf } from "../../types/items.ts";
import { arrayTy, Has, isPointerLike, type Region, type Ty, tyAt } from "../../types/ty.ts";
import type { ConstraintCategory } from "../facts.ts";
import type { Borrow } from "../mentions.ts";
import { categorized, type Site } from "../regions/constraints.ts";
import { regionIdOf } from "../regions/universal.ts";
import { inferred, normalizeAt, renumber, requireOutlives, type Typing, tyOfLocal } from "./context.ts";

export function fieldTy(
  typing: Typing,
  base: Ty,
  variant: VariantDef | null,
  index: number,
  site: Site,
): Ty | undefined {
  if (base.kind === "tuple") return base.elements[index];
  if (base.kind === "closure") return base.upvars?.[index];
  if (base.kind !== "adt") return undefined;
  const declared = fieldTysOf(typing.program, variant ?? base.def.variants[0])[index];
  return normalizeAt(typing, substitute(declared, base.args), site);
}

function stepTy(
  typing: Typing,
  base: Ty,
  step: Projection,
  previous: Projection | undefined,
  site: Site,
): Ty | undefined {
  switch (step.kind) {
    case "deref":
      return base.kind === "adt" ? tyAt(base.args, 0) : isPointerLike(base) ? base.target : undefined;
    case "field":
      return fieldTy(typing, base, previous?.kind === "downcast" ? previous.variant : null, step.index, site);
    case "downcast":
      return base;
    case "index":
    case "constantIndex":
      return base.kind === "array" || base.kind === "slice" ? base.element : undefined;
    case "subslice":
      return base.kind === "array" && step.ty.kind === "array" ? arrayTy(base.element, step.ty.length) : base;
  }
}

function nextTy(typing: Typing, base: Ty, steps: readonly Projection[], index: number, site: Site): Ty {
  const step = steps[index];
  if (!(step.ty.flags & Has.anyRegion)) return step.ty;
  return (
    stepTy(typing, base, step, index > 0 ? steps[index - 1] : undefined, site) ?? renumber(typing, step.ty, inferred)
  );
}

export function tyAfter(typing: Typing, root: Ty, steps: readonly Projection[], site: Site): Ty {
  let ty = root;
  for (let index = 0; index < steps.length; index++) ty = nextTy(typing, ty, steps, index, site);
  return ty;
}

export const tyOfPlace = (typing: Typing, { local, projections }: Place, site: Site) =>
  tyAfter(typing, tyOfLocal(typing, local), projections, site);

/** A reference that a place lies behind. */
interface Crossing {
  readonly region: Region;
  readonly outer: Crossing | null;
}

/**
 * A reborrow lasts no longer than the references that it goes through. A shared one could be copied out, so those on
 * the way to it do not count. Returns the type of the borrowed place.
 */
export function constrainReborrow(typing: Typing, loan: Borrow, region: Region, site: Site): Ty {
  const { local, projections } = loan.place;
  let ty = tyOfLocal(typing, local);
  let last: Crossing | null = null;
  for (let index = 0; index < projections.length; index++) {
    if (projections[index].kind === "deref" && ty.kind !== "adt") {
      last = ty.kind === "ref" ? { region: ty.region, outer: ty.mutable ? last : null } : null;
    }
    ty = nextTy(typing, ty, projections, index, site);
  }
  if (!last) return ty;
  loan.through = regionIdOf(typing.problem.universals, last.region) ?? null;
  const isCapture = capturedRoot(typing.body, loan.place)?.length === projections.length;
  const reborrowSite = isCapture ? categorized(site, "closureUpvar") : site;
  for (; last; last = last.outer) requireOutlives(typing, last.region, region, reborrowSite);
  return ty;
}

export function storeCategory({ closure, owner, locals }: Body, place: Place): ConstraintCategory {
  if (!isWholeLocal(place)) return "assignment";
  if (place.local !== returnLocal) return locals[place.local].variable?.isWritten ? "assignment" : "boring";
  if (closure) return "return";
  // The body of an `async fn` only makes the future, whose own body returns what the user wrote.
  if (owner.kind === "fn") return owner.isAsync ? "boring" : "return";
  return owner.kind === "static" ? "useAsStatic" : "useAsConst";
}
