/** What else is known once some predicates are. */
import type { AssocTypeDef, OpaqueDef } from "../resolve/defs.ts";
import { aliasBounds, superPredicatesOf } from "./clauses.ts";
import { foldPredicate, freeRegionsOf, substitution } from "./fold.ts";
import { allParams } from "./generics.ts";
import { aliasSubstitution } from "./items.ts";
import { idOf, tyKey } from "./key.ts";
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
import { type GenericArg, Has, type Region, type TyOf } from "./ty.ts";
import { outlivesComponents } from "./well-formed.ts";

const regionKey = (region: Region) =>
  region.sort === "param" ? idOf(region.param) : region.sort === "var" ? `v${region.id}` : region.sort;

function argKey(arg: GenericArg): string {
  if (arg.kind === "region") return `'${regionKey(arg)}`;
  return arg.flags & Has.namedRegion ? tyKey(arg) + freeRegionsOf(arg).map(regionKey) : tyKey(arg);
}

function predicateKey(predicate: Predicate): string {
  const head = predicate.kind === "trait" ? idOf(predicate.trait) : "def" in predicate ? idOf(predicate.def) : "";
  return `${predicate.kind}${head} ${predicateParts(predicate).map(argKey)}`;
}

function consequencesOf(program: Program, predicate: Predicate): Predicate[] {
  if (predicate.kind === "trait") {
    const folder = substitution(predicate.args);
    return superPredicatesOf(program, predicate.trait).map((declared) => {
      const implied = foldPredicate(declared, folder);
      return { ...implied, binder: [...predicate.binder, ...implied.binder], span: predicate.span };
    });
  }
  if (predicate.kind !== "typeOutlives" || predicate.binder.length > 0) return [];
  const { region, span } = predicate;
  return outlivesComponents(predicate.ty).map((part) =>
    part.kind === "region" ? regionOutlives(part, region, span) : typeOutlives(part, region, [], span),
  );
}

/** Supertraits that grow for ever (`trait A<T>: A<Box<T>>`) are an error, but must not hang us. */
const mostConsequences = 2000;

export function elaborate(program: Program, predicates: readonly Predicate[]): Predicate[] {
  const found = new Map<string, Predicate>();
  const queue = [...predicates];
  for (const predicate of queue) {
    const key = predicateKey(predicate);
    if (found.has(key) || found.size > predicates.length + mostConsequences) continue;
    found.set(key, predicate);
    queue.push(...consequencesOf(program, predicate));
  }
  return [...found.values()];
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
  const own = elaboratedBounds(program, alias.def).map((bound) => foldPredicate(bound, folder));
  const base = alias.kind === "projection" ? alias.args[0] : null;
  return base?.kind === "projection" || base?.kind === "opaque" ? [...own, ...boundsOfAlias(program, base)] : own;
}

/** The predicates that hold of a trait object because of what it is. */
export function boundsOfObject(program: Program, ty: TyOf<"dyn">): Predicate[] {
  const { principal, args, binder, bindings, autoTraits } = ty.bounds;
  const autos = autoTraits.map((trait) => traitPredicate(trait, [ty]));
  if (!principal) return autos;
  const implied = elaborate(program, [traitPredicate(principal, [ty, ...args], binder)]);
  const values = bindings.flatMap(({ def, ty: value }) => {
    const owner = implied.find((bound) => bound.kind === "trait" && bound.trait === def.container);
    if (owner?.kind !== "trait" || allParams(def).length !== owner.args.length) return [];
    return projectionPredicate(def, owner.args, value, owner.binder);
  });
  return [...values, ...implied, ...autos];
}
