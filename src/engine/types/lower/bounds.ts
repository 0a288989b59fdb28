/** Turns bounds and where clauses into predicates. */
import type { AssocConstraint, Bound, TraitBound, WherePredicate } from "../../resolve/hir.ts";
import {
  type Predicate,
  type PredicateOf,
  projectionPredicate,
  regionOutlives,
  traitPredicate,
  typeOutlives,
} from "../predicate.ts";
import { type Binder, projectionTy, type Ty } from "../ty.ts";
import { lowerArgs } from "./arguments.ts";
import { findAssocType } from "./associated.ts";
import { lowerLifetime, rejectTy, type TypeScope } from "./scope.ts";
import { lowerType } from "./types.ts";

/** The trait part of a bound, without its `Item = …` constraints. Null if it names no trait. */
export function lowerTraitBound(
  scope: TypeScope,
  selfTy: Ty,
  { path, binder, span }: TraitBound,
  outer: Binder,
): PredicateOf<"trait"> | null {
  if (path.resolution.kind !== "trait") return null;
  const args = lowerArgs(scope, path.resolution, path.segment, [selfTy], false);
  return traitPredicate(path.resolution, args, outer.length > 0 ? [...outer, ...binder] : binder, span);
}

function lowerConstraint(scope: TypeScope, bound: PredicateOf<"trait">, constraint: AssocConstraint): Predicate[] {
  const { segment, span } = constraint;
  const [source] = findAssocType(scope, bound, segment.name);
  if (!source) {
    rejectTy(scope, segment.span, "E0220", `associated type \`${segment.name}\` not found for \`${bound.trait.name}\``);
    return [];
  }
  const { binder } = source.bound;
  const args = lowerArgs(scope, source.def, segment, source.bound.args, false);
  if (constraint.kind === "bounds")
    return lowerBounds(scope, projectionTy(source.def, args), constraint.bounds, binder);
  return [projectionPredicate(source.def, args, lowerType(scope, constraint.type), binder, span)];
}

export function lowerBounds(scope: TypeScope, selfTy: Ty, bounds: readonly Bound[], outer: Binder = []): Predicate[] {
  const predicates: Predicate[] = [];
  for (let index = 0; index < bounds.length; index++) {
    const bound = bounds[index];
    if (bound.kind === "outlives") {
      predicates.push(typeOutlives(selfTy, lowerLifetime(scope, bound.lifetime), outer, bound.span));
      continue;
    }
    const lowered = lowerTraitBound(scope, selfTy, bound, outer);
    if (!lowered) continue;
    predicates.push(lowered);
    for (const constraint of bound.path.segment.constraints)
      predicates.push(...lowerConstraint(scope, lowered, constraint));
  }
  return predicates;
}

export function lowerWherePredicate(scope: TypeScope, predicate: WherePredicate): Predicate[] {
  if (predicate.kind === "type") {
    return lowerBounds(scope, lowerType(scope, predicate.type), predicate.bounds, predicate.binder);
  }
  const longer = lowerLifetime(scope, predicate.lifetime);
  return predicate.bounds.map((bound) => regionOutlives(longer, lowerLifetime(scope, bound), bound.span));
}
