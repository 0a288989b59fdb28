/** Finds the trait behind `T::Item`. It reads bounds as written, since lowering them all may need this very answer. */

import type { AssocTypeDef, Def, GenericParam, TraitDef } from "../../resolve/defs.ts";
import type { Bound, Path, TraitBound, TypeRelativePath } from "../../resolve/hir.ts";
import { unsupportedAt } from "../../syntax/problem.ts";
import { foldPredicate, openPredicate, somePart, substitution } from "../fold.ts";
import { genericParentOf, genericsOf, identityArgs } from "../generics.ts";
import { implTraitRef } from "../items.ts";
import { sameArgs } from "../key.ts";
import { type PredicateOf, traitPredicate } from "../predicate.ts";
import { printTy } from "../print.ts";
import { errorTy, Has, paramTy, projectionTy, type Ty } from "../ty.ts";
import { lowerArgs, namesParam } from "./arguments.ts";
import { lowerTraitBound } from "./bounds.ts";
import { itemScope, rejectTy, type TypeScope } from "./scope.ts";
import { lowerType } from "./types.ts";

export interface AssocTypeSource {
  readonly def: AssocTypeDef;
  readonly bound: PredicateOf<"trait">;
}

const traitBounds = (bounds: readonly Bound[]) => bounds.filter((bound) => bound.kind === "trait");
const traitOf = ({ path }: TraitBound) => (path.resolution.kind === "trait" ? path.resolution : null);

function writtenBoundsOn(owner: Def | null, param: GenericParam): TraitBound[] {
  const found: TraitBound[] = [];
  for (let def = owner; def; def = genericParentOf(def)) {
    for (const predicate of genericsOf(def).predicates) {
      if (predicate.kind !== "type" || !namesParam(predicate.type, param)) continue;
      for (const bound of traitBounds(predicate.bounds)) {
        found.push({ ...bound, binder: [...predicate.binder, ...bound.binder] });
      }
    }
  }
  return found;
}

function writtenSupertraits(trait: TraitDef): TraitBound[] {
  return [...traitBounds(trait.supertraits), ...writtenBoundsOn(trait, trait.generics.params[0])];
}

function ownAssocType(trait: TraitDef, name: string): AssocTypeDef | undefined {
  return trait.membersNamed(name).find((item): item is AssocTypeDef => item.kind === "assocType");
}

function mayDeclare(trait: TraitDef | null, name: string, seen: readonly TraitDef[]): boolean {
  if (!trait || seen.includes(trait)) return false;
  if (ownAssocType(trait, name)) return true;
  return writtenSupertraits(trait).some((bound) => mayDeclare(traitOf(bound), name, [...seen, trait]));
}

const boundsInProgress = new WeakSet<Path>();

function sourcesAmong(
  scope: TypeScope,
  selfTy: Ty,
  bounds: readonly TraitBound[],
  name: string,
): PredicateOf<"trait">[] {
  return bounds.flatMap((bound) => {
    if (boundsInProgress.has(bound.path) || !mayDeclare(traitOf(bound), name, [])) return [];
    boundsInProgress.add(bound.path);
    const lowered = lowerTraitBound(scope, selfTy, bound, []);
    boundsInProgress.delete(bound.path);
    return lowered ?? [];
  });
}

/** The associated types of this name in the bound's trait, or else in its supertraits. */
export function findAssocType(
  scope: TypeScope,
  bound: PredicateOf<"trait">,
  name: string,
  seen: readonly TraitDef[] = [],
): AssocTypeSource[] {
  const { trait } = bound;
  const def = ownAssocType(trait, name);
  if (def) return [{ def, bound }];
  if (seen.includes(trait)) return [];
  const selfTy = paramTy(trait.generics.params[0]);
  return sourcesAmong(itemScope(scope.program, trait), selfTy, writtenSupertraits(trait), name).flatMap((declared) => {
    const parent = foldPredicate(declared, substitution(bound.args));
    return findAssocType(scope, { ...parent, binder: [...bound.binder, ...parent.binder] }, name, [...seen, trait]);
  });
}

function boundsOfBase(scope: TypeScope, path: TypeRelativePath, base: Ty): PredicateOf<"trait">[] | null {
  const named = path.base.kind === "path" && path.base.path.kind === "resolved" ? path.base.path.resolution : null;
  if (named?.kind === "selfType" && named.owner.kind === "impl") {
    const implemented = implTraitRef(scope.program, named.owner);
    return implemented && [traitPredicate(implemented.trait, implemented.args)];
  }
  if (base.kind !== "param" || named?.kind !== "typeParam") return null;
  const declaring = itemScope(scope.program, scope.owner);
  const bounds = sourcesAmong(declaring, base, writtenBoundsOn(scope.owner, base.param), path.segment.name);
  for (let def: Def | null = scope.owner; def && base.param.origin === "self"; def = genericParentOf(def)) {
    if (def.kind === "trait") bounds.unshift(traitPredicate(def, identityArgs(def)));
  }
  return bounds;
}

export function lowerRelativeAssocType(scope: TypeScope, path: TypeRelativePath, known?: Ty): Ty {
  const base = known ?? lowerType(scope, path.base);
  if (base.flags & Has.error) return errorTy;
  const { name, span } = path.segment;
  const bounds = boundsOfBase(scope, path, base);
  if (!bounds) {
    const isVariant = base.kind === "adt" && base.def.form === "enum" && base.def.variants.some((v) => v.name === name);
    if (isVariant) return rejectTy(scope, path.span, null, `expected type, found variant \`${name}\``);
    const message = `ambiguous associated type: write \`<${printTy(base)} as Trait>::${name}\``;
    return rejectTy(scope, path.span, "E0223", message);
  }
  const sources = bounds.flatMap((bound) => findAssocType(scope, bound, name));
  const [source] = sources;
  if (!source) {
    if (!scope.program.user.isIncomplete) {
      return rejectTy(scope, span, "E0220", `associated type \`${name}\` not found for \`${printTy(base)}\``);
    }
    scope.problems.push(unsupportedAt(span, `the associated type \`${name}\` may come from code that is not modelled`));
    return errorTy;
  }
  if (sources.some(({ def, bound }) => def !== source.def || !sameArgs(bound.args, source.bound.args))) {
    return rejectTy(
      scope,
      path.span,
      "E0221",
      `ambiguous associated type \`${name}\` in bounds of \`${printTy(base)}\``,
    );
  }
  if (!scope.inferTy && mentionsBinder(source.bound)) {
    return rejectTy(scope, path.span, "E0212", "cannot use the associated type of a trait with uninferred lifetimes");
  }
  const { args } = openPredicate(source.bound, () => scope.inferRegion(span));
  return projectionTy(source.def, lowerArgs(scope, source.def, path.segment, args, false));
}

function mentionsBinder({ args, binder }: PredicateOf<"trait">): boolean {
  return args.some((arg) =>
    somePart(
      arg,
      Has.lateRegion,
      (part) => part.kind === "region" && part.sort === "param" && binder.includes(part.param),
    ),
  );
}

/** `<S as Trait>::Item`. */
export function lowerQualifiedAssocType(scope: TypeScope, path: Path, def: AssocTypeDef): Ty {
  if (!path.selfType || !path.parentSegment) {
    const message = `ambiguous associated type: write \`<Type as ${def.container.name}>::${def.name}\``;
    return rejectTy(scope, path.span, path.span.file.edition >= 2021 ? "E0782" : "E0223", message);
  }
  const traitArgs = lowerArgs(scope, def.container, path.parentSegment, [lowerType(scope, path.selfType)], false);
  return projectionTy(def, lowerArgs(scope, def, path.segment, traitArgs, false));
}
