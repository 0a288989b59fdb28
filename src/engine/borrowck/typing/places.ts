/** The types of places, with the regions of their local's type, and what borrowing one asks of those. */
import type { Place, Projection } from "../../mir/mir.ts";
import { capturedRoot } from "../../mir/place.ts";
import type { VariantDef } from "../../resolve/defs.ts";
import { substitute } from "../../types/fold.ts";
import { fieldTysOf } from "../../types/items.ts";
import { arrayTy, Has, isPointerLike, type Region, type Ty, tyAt } from "../../types/ty.ts";
import type { Site } from "../regions/constraints.ts";
import { inferred, normalizeAt, renumber, requireOutlives, type Typing } from "./context.ts";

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

/** The type before each of the steps, and after the last. */
export function tysAlong(typing: Typing, root: Ty, steps: readonly Projection[], site: Site): Ty[] {
  const tys = [root];
  for (const [index, step] of steps.entries()) {
    const ty = step.ty.flags & Has.anyRegion ? stepTy(typing, tys[index], step, steps[index - 1], site) : step.ty;
    tys.push(ty ?? renumber(typing, step.ty, inferred));
  }
  return tys;
}

export function tyOfPlace(typing: Typing, { local, projections }: Place, site: Site): Ty {
  const root = typing.localTys[local];
  return projections.length === 0 ? root : tysAlong(typing, root, projections, site)[projections.length];
}

/**
 * A reborrow lasts no longer than the references that it goes through. A shared one could be copied out, so those on
 * the way to it do not count. Returns the type of the place, and the region of the last reference.
 */
export function constrainReborrow(typing: Typing, place: Place, region: Region, site: Site): [Ty, Region | null] {
  const { projections } = place;
  const tys = tysAlong(typing, typing.localTys[place.local], projections, site);
  const isCapture = capturedRoot(typing.body, place)?.length === projections.length;
  const reborrowSite: Site = isCapture ? { ...site, category: "closureUpvar" } : site;
  let last: Region | null = null;
  for (let index = projections.length - 1; index >= 0; index--) {
    const pointer = tys[index];
    if (projections[index].kind !== "deref" || pointer.kind === "adt") continue;
    if (pointer.kind !== "ref") break;
    last ??= pointer.region;
    requireOutlives(typing, pointer.region, region, reborrowSite);
    if (!pointer.mutable) break;
  }
  return [tys[projections.length], last];
}
