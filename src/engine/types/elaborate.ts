/** What else is known once some predicates are. */

import type { AssocTypeDef, OpaqueDef } from "../resolve/defs.ts";
import { mapped } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { aliasBounds, superPredicatesOf } from "./clauses.ts";
import { entering, foldPredicate, freeRegionsOf, rebindPredicate, substitution } from "./fold.ts";
import { allParams } from "./generics.ts";
import { aliasSubstitution } from "./items.ts";
import { argsHash, defHash, mixHash, sameTy } from "./key.ts";
import {
  type Predicate,
  type PredicateOf,
  predicateParts,
  projectionPredicate,
  regionOutlives,
  traitPredicate,
  typeOutlives,
} from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { type GenericArg, Has, paramOf, type Region, type TyOf } from "./ty.ts";
import { outlivesComponents } from "./well-formed.ts";

function sameRegion(a: Region, b: Region): boolean {
  return a.sort === b.sort && paramOf(a) === paramOf(b) && (a.sort !== "var" || (b.sort === "var" && a.id === b.id));
}

function sameWithRegions(a: GenericArg, b: GenericArg): boolean {
  if (a.kind === "region" || b.kind === "region") return a.kind === "region" && b.kind === "region" && sameRegion(a, b);
  if (!sameTy(a, b)) return false;
  if (!((a.flags | b.flags) & Has.namedRegion)) return true;
  const left = freeRegionsOf(a);
  const right = freeRegionsOf(b);
  return left.length === right.length && left.every((region, index) => sameRegion(region, right[index]));
}

const headOf = (predicate: Predicate) =>
  predicate.kind === "trait" ? predicate.trait : predicate.kind === "projection" ? predicate.def : predicate.kind;

function hashOf(predicate: Predicate): number {
  const head = headOf(predicate);
  const parts = predicateParts(predicate);
  let seed = typeof head === "string" ? 0 : defHash(head);
  for (let index = 0; index < parts.length; index++)
    seed = mixHash(seed, (paramOf(parts[index])?.span.start ?? 0) << 2);
  return argsHash(seed, parts);
}

function samePredicate(a: Predicate, b: Predicate): boolean {
  if (headOf(a) !== headOf(b)) return false;
  const parts = predicateParts(b);
  return predicateParts(a).every((part, index) => sameWithRegions(part, parts[index]));
}

function addConsequences(program: Program, predicate: Predicate, queue: Predicate[]): void {
  const { binder, span } = predicate;
  if (predicate.kind === "trait") {
    for (const declared of superPredicatesOf(program, predicate.trait)) {
      queue.push(rebindPredicate(declared, entering(binder, declared.binder), substitution(predicate.args), span));
    }
  } else if (predicate.kind === "typeOutlives" && binder.length === 0) {
    const { ty, region } = predicate;
    for (const part of outlivesComponents(ty)) {
      if (part.kind === "region") queue.push(regionOutlives(part, region, span));
      else if (part !== ty) queue.push(typeOutlives(part, region, binder, span));
    }
  }
}

/** Supertraits that grow for ever (`trait A<T>: A<Box<T>>`) are an error, but must not hang us. */
const mostConsequences = 2000;

export function elaborate(program: Program, predicates: readonly Predicate[]): Predicate[] {
  const found: Predicate[] = [];
  const byHash = new Map<number, Predicate[]>();
  const queue = predicates.slice();
  for (let index = 0; index < queue.length && found.length <= predicates.length + mostConsequences; index++) {
    const predicate = queue[index];
    spend(4);
    const hash = hashOf(predicate);
    const alike = byHash.get(hash);
    if (alike?.some((other) => samePredicate(predicate, other))) continue;
    if (!alike?.push(predicate)) byHash.set(hash, [predicate]);
    found.push(predicate);
    addConsequences(program, predicate, queue);
  }
  return found;
}

export function supertraitsOf(program: Program, bound: PredicateOf<"trait">): PredicateOf<"trait">[] {
  return elaborate(program, [bound]).filter(
    (implied): implied is PredicateOf<"trait"> => implied.kind === "trait" && implied.args[0] === bound.args[0],
  );
}

const elaboratedBounds = query((program, def: AssocTypeDef | OpaqueDef) =>
  elaborate(program, aliasBounds(program, def)),
);

/** What is known of an alias that stays one: its bounds, and those that `type A: Iterator<Item: Copy>` puts on it. */
export function boundsOfAlias(program: Program, alias: TyOf<"projection" | "opaque">): Predicate[] {
  const folder = aliasSubstitution(alias);
  const own = mapped(elaboratedBounds(program, alias.def), (bound) => foldPredicate(bound, folder));
  const base = alias.kind === "projection" ? alias.args[0] : null;
  return base?.kind === "projection" || base?.kind === "opaque" ? [...own, ...boundsOfAlias(program, base)] : own;
}

/** The predicates that hold of a trait object because of what it is. */
export function boundsOfObject(program: Program, ty: TyOf<"dyn">): Predicate[] {
  const { principal, args, binder, bindings, autoTraits } = ty.bounds;
  const autos = mapped(autoTraits, (trait) => traitPredicate(trait, [ty]));
  if (!principal) return autos;
  const implied = elaborate(program, [traitPredicate(principal, [ty, ...args], binder)]);
  const values = bindings.flatMap(({ def, ty: value }) => {
    const owner = implied.find((bound) => bound.kind === "trait" && bound.trait === def.container);
    if (owner?.kind !== "trait" || allParams(def).length !== owner.args.length) return [];
    return projectionPredicate(def, owner.args, value, owner.binder);
  });
  return [...values, ...implied, ...autos];
}
