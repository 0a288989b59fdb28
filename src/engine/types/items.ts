/** The types that items declare, in their own generics and not normalized. */

import type {
  AdtDef,
  AnonConstDef,
  AssocTypeDef,
  ConstDef,
  FnDef,
  GenericParam,
  ImplDef,
  OpaqueDef,
  StaticDef,
  TypeAliasDef,
  VariantDef,
} from "../resolve/defs.ts";
import type { IntName } from "../resolve/hir.ts";
import { attached } from "../syntax/attached.ts";
import { mapped } from "../syntax/collections.ts";
import { errorAt } from "../syntax/problem.ts";
import { type Folder, substitute, substitution } from "./fold.ts";
import { allParams, identityArgs } from "./generics.ts";
import { lowerArgs, rejectConstraints } from "./lower/arguments.ts";
import { itemScope } from "./lower/scope.ts";
import { lowerType, lowerTypes } from "./lower/types.ts";
import type { TraitRef } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { adtTy, errorTy, type FnSig, Has, primitiveTy, safeSig, type Ty, type TyOf, usizeTy } from "./ty.ts";

type TypedDef = AdtDef | ImplDef | TypeAliasDef | AssocTypeDef | ConstDef | StaticDef | AnonConstDef;

/** A const argument has the type of the parameter that it is given for, which only its user knows. */
export const constArgumentTys = attached<AnonConstDef, Ty>();

export function discriminantTyOf(adt: AdtDef): Ty {
  const words = adt.attributes.flatMap((attribute) => (attribute.name === "repr" ? attribute.words : []));
  return primitiveTy(words.find((word): word is IntName => /^[iu](\d+|size)$/.test(word)) ?? "isize");
}

function anonConstTy(def: AnonConstDef): Ty {
  if (def.role !== "discriminant") return constArgumentTys.get(def) ?? usizeTy;
  const adt = def.parent?.kind === "variant" ? def.parent.adt : def.parent;
  return adt?.kind === "adt" ? discriminantTyOf(adt) : primitiveTy("isize");
}

const declaredTy = query(
  (program, def: Exclude<TypedDef, AnonConstDef>): Ty => {
    if (def.kind === "adt") return adtTy(def, identityArgs(def));
    const written = def.kind === "impl" ? def.selfType : def.type;
    return written ? lowerType(itemScope(program, def), written) : errorTy;
  },
  (program, def) => {
    const span = def.kind === "typeAlias" ? def.type.span : def.span;
    program.problems.push(errorAt(span, "E0391", `cycle detected when computing the type of \`${def.name}\``));
    return errorTy;
  },
);

export function typeOf(program: Program, def: TypedDef): Ty {
  return def.kind === "anonConst" ? anonConstTy(def) : declaredTy(program, def);
}

export const fieldTysOf = query(
  (program, variant: VariantDef): readonly Ty[] =>
    mapped(variant.fields, (field) => lowerType(itemScope(program, variant.adt), field.type)),
  (_, variant) => variant.fields.map(() => errorTy),
);

export const signatureOf = query((program, def: FnDef | VariantDef): FnSig => {
  if (def.kind === "variant") return safeSig(fieldTysOf(program, def), typeOf(program, def.adt));
  const scope = itemScope(program, def);
  const inputs = lowerTypes(scope, def.signature.inputs);
  const output = lowerType(scope, def.signature.output);
  return { binder: def.generics.lateBound, inputs, output, isUnsafe: def.isUnsafe, abi: def.abi };
});

export const implTraitRef = query(
  (program, impl: ImplDef): TraitRef | null => {
    const trait = impl.trait?.resolution;
    if (!impl.trait || trait?.kind !== "trait") return null;
    const scope = itemScope(program, impl);
    rejectConstraints(scope, impl.trait.segment);
    return { trait, args: lowerArgs(scope, trait, impl.trait.segment, [typeOf(program, impl)], false) };
  },
  () => null,
);

export function lateCaptures(def: OpaqueDef): readonly GenericParam[] {
  return def.captures.filter((param) => param.index < 0);
}

/** Carries what is said in the terms of an alias's declaration over to one use of it. */
export function aliasSubstitution(alias: TyOf<"opaque" | "projection">): Folder {
  const early = substitution(alias.args);
  if (alias.kind === "projection") return early;
  const late = lateCaptures(alias.def);
  const firstLate = allParams(alias.def).length;
  return {
    mask: Has.param | Has.lateRegion,
    ty: (ty) => (ty.kind === "param" ? substitute(ty, alias.args) : undefined),
    region(region) {
      const position = region.sort === "param" ? late.indexOf(region.param) : -1;
      const arg = position < 0 ? early.region(region) : alias.args[firstLate + position];
      return arg?.kind === "region" ? arg : region;
    },
  };
}
