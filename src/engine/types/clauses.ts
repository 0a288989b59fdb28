/** What items require of their parameters and promise of their aliases, as declared. */
import type { AdtDef, AssocTypeDef, Def, OpaqueDef, TraitDef } from "../resolve/defs.ts";
import { errorAt } from "../syntax/problem.ts";
import { foldPredicate, partsOf, substitution } from "./fold.ts";
import { genericParentOf, genericsOf, identityArgs } from "./generics.ts";
import { fieldTysOf } from "./items.ts";
import { idOf, tyKey } from "./key.ts";
import { namesParam } from "./lower/arguments.ts";
import { lowerBounds, lowerWherePredicate } from "./lower/bounds.ts";
import { itemScope } from "./lower/scope.ts";
import { identityOpaque } from "./lower/types.ts";
import { type Predicate, regionOutlives, traitPredicate, typeOutlives } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { type GenericArg, Has, noBinder, paramTy, projectionTy, type Region } from "./ty.ts";
import { outlivesComponents } from "./well-formed.ts";

const writtenPredicatesOf = query(
  (program, def: Def): readonly Predicate[] => {
    const { params, predicates } = genericsOf(def);
    const found: Predicate[] = [];
    for (let index = 0; index < params.length; index++) {
      const param = params[index];
      if (param.kind !== "typeParam" || !param.isSized) continue;
      found.push(traitPredicate(program.lang.Sized, [paramTy(param)], noBinder, param.span));
    }
    if (def.kind === "trait") found.push(...lowerBounds(itemScope(program, def), paramTy(params[0]), def.supertraits));
    for (let index = 0; index < predicates.length; index++)
      found.push(...lowerWherePredicate(itemScope(program, def), predicates[index]));
    return found;
  },
  () => [],
);

/** `struct S<'a, T>(&'a T)` requires `T: 'a` without saying so. */
const inferredOutlivesOf = query(
  (program, adt: AdtDef): readonly Predicate[] => {
    if (!adt.generics.params.some((param) => param.kind === "lifetimeParam")) return [];
    const found = new Map<string, Predicate>();
    const require = (longer: GenericArg, shorter: Region) => {
      if (shorter.sort !== "param" || shorter.param.index < 0) return;
      for (const part of outlivesComponents(longer)) {
        if (part.flags & Has.lateRegion) continue;
        if (part.kind !== "region") found.set(`${tyKey(part)}:${idOf(shorter.param)}`, typeOutlives(part, shorter));
        else if (part.sort === "param" && part.param !== shorter.param) {
          found.set(`${idOf(part.param)}:${idOf(shorter.param)}`, regionOutlives(part, shorter));
        }
      }
    };
    const visit = (arg: GenericArg) => {
      if (arg.kind === "region" || !(arg.flags & Has.namedRegion)) return;
      if (arg.kind === "ref") require(arg.target, arg.region);
      if (arg.kind === "adt" || arg.kind === "projection") {
        const declared = ownPredicatesOf(program, arg.kind === "adt" ? arg.def : arg.def.container);
        for (const predicate of declared.map((declared) => foldPredicate(declared, substitution(arg.args)))) {
          if (predicate.kind === "regionOutlives") require(predicate.longer, predicate.shorter);
          if (predicate.kind === "typeOutlives") require(predicate.ty, predicate.region);
        }
      }
      partsOf(arg).forEach(visit);
    };
    for (const variant of adt.variants) fieldTysOf(program, variant).forEach(visit);
    return [...found.values()];
  },
  () => [],
);

export function ownPredicatesOf(program: Program, def: Def): readonly Predicate[] {
  const written = writtenPredicatesOf(program, def);
  if (def.kind !== "adt") return written;
  const inferred = inferredOutlivesOf(program, def);
  return inferred.length > 0 ? written.concat(inferred) : written;
}

export const predicatesOf = query((program, def: Def): readonly Predicate[] => {
  const parent = genericParentOf(def);
  const inherited = parent && predicatesOf(program, parent);
  const own = ownPredicatesOf(program, def);
  if (def.kind === "trait") return [traitPredicate(def, identityArgs(def), noBinder, def.span), ...own];
  return !inherited ? own : own.length === 0 ? inherited : inherited.concat(own);
});

/** What follows from `Self: Trait`. */
export const superPredicatesOf = query(
  (program, trait: TraitDef): readonly Predicate[] => {
    const scope = itemScope(program, trait);
    const [self] = trait.generics.params;
    const onSelf = trait.generics.predicates.filter((where) => where.kind === "type" && namesParam(where.type, self));
    return [
      ...lowerBounds(scope, paramTy(self), trait.supertraits),
      ...onSelf.flatMap((where) => lowerWherePredicate(scope, where)),
    ];
  },
  (program, trait) => {
    const message = `cycle detected when computing the supertraits of \`${trait.name}\``;
    program.problems.push(errorAt(trait.supertraits[0]?.span ?? trait.span, "E0391", message));
    return [];
  },
);

/** A trait's `where Self::Item: Copy` counts as a bound of `Item`. */
function whereBoundsOn(program: Program, def: AssocTypeDef): Predicate[] {
  if (def.container.kind !== "trait" || def.generics.params.length > 0) return [];
  const key = tyKey(projectionTy(def, identityArgs(def)));
  return writtenPredicatesOf(program, def.container).filter((predicate) => {
    const subject = "args" in predicate ? predicate.args[0] : predicate.kind === "typeOutlives" ? predicate.ty : null;
    return subject?.kind === "projection" && tyKey(subject) === key;
  });
}

export const aliasBounds = query(
  (program, def: AssocTypeDef | OpaqueDef): readonly Predicate[] => {
    const alias = def.kind === "opaque" ? identityOpaque(def) : projectionTy(def, identityArgs(def));
    return [
      ...(def.isSized ? [traitPredicate(program.lang.Sized, [alias], noBinder, def.span)] : []),
      ...lowerBounds(itemScope(program, def), alias, def.bounds),
      ...(def.kind === "assocType" ? whereBoundsOn(program, def) : []),
    ];
  },
  () => [],
);
