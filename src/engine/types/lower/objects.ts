/** Lowers `dyn Trait`. */
import type { AssocTypeDef, TraitDef } from "../../resolve/defs.ts";
import type { HirType } from "../../resolve/hir.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { elaborate } from "../elaborate.ts";
import { somePart } from "../fold.ts";
import type { Predicate } from "../predicate.ts";
import type { Program } from "../program.ts";
import { dynTy, errorTy, Has, inferTy, type Region, staticRegion, type Ty } from "../ty.ts";
import { lowerBounds } from "./bounds.ts";
import { lowerLifetime, rejectTy, type TypeScope } from "./scope.ts";

/** Stands for the object itself while its bounds are lowered. Substitution keeps it, so it is known by identity. */
const objectSelf: Ty = inferTy(-1, "general");
const mentionsSelf = (ty: Ty) => somePart(ty, Has.infer, (part) => part === objectSelf);

function requiresSizedSelf(program: Program, def: AssocTypeDef): boolean {
  return ownPredicatesOf(program, def).some((predicate) => {
    const self = predicate.kind === "trait" && predicate.trait === program.lang.Sized ? predicate.args[0] : null;
    return self?.kind === "param" && self.param.origin === "self";
  });
}

/** The associated types that neither the object nor a supertrait bound gives a value. */
function missingAssocTypes(program: Program, implied: readonly Predicate[]): string[] {
  const given = new Set(implied.map((predicate) => (predicate.kind === "projection" ? predicate.def : null)));
  const traits = implied.flatMap((bound) =>
    bound.kind === "trait" && bound.args[0] === objectSelf ? bound.trait : [],
  );
  return traits
    .flatMap((trait) => trait.items)
    .filter((item) => item.kind === "assocType" && !given.has(item) && item.generics.params.length === 0)
    .filter((item) => item.kind === "assocType" && !requiresSizedSelf(program, item))
    .map((item) => `\`${item.name}\``);
}

/** `trait Any: 'static` gives `dyn Any` its lifetime, wherever it stands. */
function impliedRegion(implied: readonly Predicate[]): Region | null {
  const regions = implied.flatMap((bound) =>
    bound.kind === "typeOutlives" && bound.ty === objectSelf && bound.binder.length === 0 ? bound.region : [],
  );
  return regions.find((region) => region.sort === "static") ?? regions[0] ?? null;
}

export function lowerDyn(scope: TypeScope, type: HirType & { kind: "dyn" }, objectRegion: Region | null): Ty {
  if (type.bounds.some((bound) => bound.path.resolution.kind !== "trait")) return errorTy;
  const written = lowerBounds(scope, objectSelf, type.bounds);
  const traits = written.filter((bound) => bound.kind === "trait").filter((bound) => bound.args[0] === objectSelf);
  if (traits.length === 0)
    return rejectTy(scope, type.span, "E0224", "at least one trait is required for an object type");
  const [principal, second] = traits.filter((bound) => !bound.trait.isAuto);
  if (second) {
    const message = "only auto traits can be used as additional traits in a trait object";
    return rejectTy(scope, second.span ?? type.span, "E0225", message);
  }
  const args = principal?.args.slice(1) ?? [];
  if (args.some((arg) => arg.kind !== "region" && mentionsSelf(arg))) {
    const message = `a type parameter of \`${principal.trait.name}\` defaults to \`Self\`, so an object must specify it`;
    return rejectTy(scope, type.span, "E0393", message);
  }
  const implied = elaborate(scope.program, written);
  const missing = missingAssocTypes(scope.program, implied);
  if (missing.length > 0) {
    const message = `the value of the associated type ${missing.join(", ")} must be specified`;
    return rejectTy(scope, principal?.span ?? type.span, "E0191", message);
  }
  const bindings = written.flatMap((bound) => (bound.kind === "projection" ? { def: bound.def, ty: bound.ty } : []));
  const repeated = bindings.find(({ def }, index) => bindings.findIndex((other) => other.def === def) < index);
  if (repeated) return rejectTy(scope, type.span, "E0719", `the value of \`${repeated.def.name}\` is given twice`);
  const autoTraits: TraitDef[] = [...new Set(traits.map((bound) => bound.trait).filter((trait) => trait.isAuto))];
  const region = type.lifetime
    ? lowerLifetime(scope, type.lifetime)
    : (impliedRegion(implied) ?? objectRegion ?? (scope.inferTy ? scope.inferRegion(type.span) : staticRegion));
  return dynTy(
    { binder: principal?.binder ?? [], principal: principal?.trait ?? null, args, bindings, autoTraits },
    region,
  );
}
