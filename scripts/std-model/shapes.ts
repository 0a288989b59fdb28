/** Claims about types: fields and variants, variance, auto traits and the drop check. */
import { type AdtDef, type GenericParam, hasAttribute, type TypeAliasDef } from "../../src/engine/resolve/defs.ts";
import { predicatesOf } from "../../src/engine/types/clauses.ts";
import { partsOf, somePart, substitute, substitutePredicates } from "../../src/engine/types/fold.ts";
import { newInferContext } from "../../src/engine/types/infer/context.ts";
import { fieldTysOf, typeOf } from "../../src/engine/types/items.ts";
import { makeParamEnv, paramEnvOf } from "../../src/engine/types/param-env.ts";
import { traitPredicate } from "../../src/engine/types/predicate.ts";
import { dropImplOf, implementsTrait } from "../../src/engine/types/properties.ts";
import { normalize } from "../../src/engine/types/solve/prove.ts";
import {
  type GenericArg,
  Has,
  paramArg,
  paramOf,
  paramRegion,
  paramTy,
  projectionTy,
  staticRegion,
  type Ty,
} from "../../src/engine/types/ty.ts";
import { variancesOf } from "../../src/engine/types/variance.ts";
import { AUTO_TRAITS, type Claim, mustCompile } from "./claim.ts";
import { isStable, program, subjectOf, traitAt } from "./model.ts";
import {
  angled,
  argText,
  checkText,
  genericsText,
  paramName,
  pathText,
  predicateText,
  whereText,
} from "./rust-text.ts";

const sameType = (value: string, ty: Ty) => `let _: *mut ${argText(ty)} = &mut ${value};`;

function scopeOf(def: AdtDef) {
  return { params: def.generics.params, predicates: predicatesOf(program, def), implied: [typeOf(program, def)] };
}

function memberClaims(def: AdtDef): Claim[] {
  const isOpaque = def.form !== "enum" && def.variants[0].fields.every((field) => field.visibility !== "public");
  if (isOpaque || !def.variants.every(isStable)) return [];
  const arms = def.variants.map((variant) => {
    const tys = fieldTysOf(program, variant);
    const visible = [...variant.fields.entries()].filter(([, field]) => field.visibility === "public");
    const isOpen = visible.length < tys.length || hasAttribute(def, "non_exhaustive");
    const fields = [...visible.map(([index, field]) => `${field.name}: ref mut f${index}`), ...(isOpen ? [".."] : [])];
    const path = pathText(def) + (def.form === "enum" ? `::${variant.name}` : "");
    return `${path} { ${fields.join(", ")} } => { ${visible.map(([index]) => sameType(`*f${index}`, tys[index])).join(" ")} }`;
  });
  const closure = `|value: &mut ${argText(typeOf(program, def))}|`;
  const matching = (arms: string[]) => checkText(scopeOf(def), `${closure} match *value { ${arms.join(" ")} };`);
  if (def.form !== "enum" || !hasAttribute(def, "non_exhaustive")) {
    return [mustCompile(subjectOf(def), "members", matching(arms))];
  }
  const finding = { subject: subjectOf(def), message: "the real enum is exhaustive" };
  return [
    mustCompile(subjectOf(def), "members", matching([...arms, "_ => {}"])),
    { code: matching(arms), conclude: (errors) => (errors.length > 0 ? [] : [finding]) },
  ];
}

const VARIANCE_SIGNS = { covariant: "+", contravariant: "-", invariant: "o", bivariant: "*" };

function varianceClaim(def: AdtDef): Claim {
  const { params, predicates } = scopeOf(def);
  const signs = variancesOf(program, def).map(
    (variance, index) => `${params[index].name}: ${VARIANCE_SIGNS[variance]}`,
  );
  const expected = `[${signs.join(", ")}]`;
  const field = `*const ${argText(typeOf(program, def))}`;
  const finding = (real: string) => ({ subject: subjectOf(def), message: `variance is ${real}, not ${expected}` });
  return {
    code: `#[rustc_variance] struct Shown${genericsText(params)}(${field}) ${whereText(predicates)};`,
    conclude: (errors) => (errors.join() === expected ? [] : [finding(errors.join())]),
  };
}

/** No auto trait's impl depends on two traits of one group, so a whole group can be withheld at once. */
const WITHHELD_GROUPS = [
  ["Send", "Unpin", "UnwindSafe"],
  ["Sync", "RefUnwindSafe"],
];

function autoTraitClaims(def: AdtDef): Claim[] {
  const scope = scopeOf(def);
  const ty = typeOf(program, def);
  const traits = AUTO_TRAITS.map(traitAt);
  const associated = scope.predicates.flatMap((bound) =>
    bound.kind === "trait" && bound.binder.length === 0
      ? bound.trait.items.flatMap((item) =>
          item.kind === "assocType" && isStable(item) ? [projectionTy(item, bound.args)] : [],
        )
      : [],
  );
  const parts = [...scope.params.filter((param) => param.kind === "typeParam").map(paramTy), ...associated];
  const claim = (lacking: Ty | null, withheld: readonly string[]) => {
    const assumed = parts.flatMap((part) =>
      traits
        .filter((trait) => part !== lacking || !withheld.includes(trait.name))
        .map((trait) => traitPredicate(trait, [part])),
    );
    const predicates = [...scope.predicates, ...assumed];
    const env = makeParamEnv(program, predicates);
    const answers = traits.map((trait) => {
      const answer = implementsTrait(program, env, trait, [ty]) ? "Is" : "Not";
      return `let _: ${answer}${trait.name} = Probe::<${argText(ty)}>::${trait.name};`;
    });
    const what = lacking ? `auto traits where ${argText(lacking)} is not ${withheld.join(", ")}` : "auto traits";
    return mustCompile(subjectOf(def), what, `use crate::*; ${checkText({ ...scope, predicates }, answers.join(" "))}`);
  };
  return [claim(null, []), ...parts.flatMap((part) => WITHHELD_GROUPS.map((group) => claim(part, group)))];
}

/** Whether dropping `ty` needs `param` to be live. A loud parameter stands for a type with a destructor of its own. */
function dropNeeds(ty: GenericArg, param: GenericParam, isLoud: boolean, open: readonly AdtDef[] = []): boolean {
  const mentions = (arg: GenericArg) => somePart(arg, Has.param, (part) => paramOf(part) === param);
  if (ty.kind === "region" || !mentions(ty)) return false;
  if (ty.kind === "param") return isLoud;
  if (ty.kind === "dyn" || ty.kind === "projection") return true;
  if (ty.kind === "tuple" || ty.kind === "array" || ty.kind === "slice") {
    return partsOf(ty).some((part) => dropNeeds(part, param, isLoud, open));
  }
  if (ty.kind !== "adt" || ty.def === program.lang.ManuallyDrop || open.filter((def) => def === ty.def).length > 2) {
    return false;
  }
  const destructor = dropImplOf(program, ty.def);
  const header = destructor ? partsOf(typeOf(program, destructor)) : [];
  if (header.some((arg, index) => paramOf(arg)?.mayDangle === false && mentions(ty.args[index]))) return true;
  const owned =
    ty.def === program.lang.PhantomData
      ? ty.args
      : ty.def.variants.flatMap((variant) => fieldTysOf(program, variant).map((field) => substitute(field, ty.args)));
  const cx = newInferContext(program, paramEnvOf(program, open[0] ?? ty.def));
  const normal = owned.map((field) => (field.kind === "region" ? field : normalize(cx, field)));
  return normal.some((field) => dropNeeds(field, param, isLoud, [...open, ty.def]));
}

/** Drops a value after a local that one parameter, and the lifetimes that it outlives, borrow from. */
function dropClaim(def: AdtDef, param: GenericParam, isLoud: boolean): Claim[] {
  const { params, predicates } = scopeOf(def);
  const outlived = predicates.flatMap((predicate) => {
    if (predicate.kind !== "typeOutlives" && predicate.kind !== "regionOutlives") return [];
    const [longer, shorter] =
      predicate.kind === "typeOutlives" ? [predicate.ty, predicate.region] : [predicate.longer, predicate.shorter];
    return paramOf(longer) === param ? [shorter] : [];
  });
  if (outlived.some((region) => region.sort !== "param")) return [];
  const short = [param, ...outlived.flatMap((region) => (region.sort === "param" ? [region.param] : []))];
  const written = (name: string): GenericParam => ({ ...param, name, origin: "written" });
  const args = params.map((other) => {
    if (other.kind === "lifetimeParam") return short.includes(other) ? paramRegion(written("'x")) : staticRegion;
    return other === param ? paramTy(written(`crate::${isLoud ? "Loud" : "Quiet"}<'x, Tested>`)) : paramArg(other);
  });
  const others = params.filter((other) => other.kind !== "lifetimeParam" && other !== param);
  const declared = others.map((other) =>
    other.kind === "typeParam" ? `${paramName(other)}: 'static` : `const ${paramName(other)}: usize`,
  );
  const bounds = substitutePredicates(predicates, args)
    .filter((bound) => (bound.kind === "trait" && bound.trait !== program.lang.Sized) || bound.kind === "projection")
    .map((bound) => predicateText({ ...bound, binder: [written("'x"), ...bound.binder] }));
  const ty = typeOf(program, def);
  const make = `for<'x> fn(&'x ()) -> Box<${argText(substitute(ty, args))}>`;
  const header = `fn check${angled(["Tested: 'static", ...declared])}(make: ${make}) where ${bounds.join(", ")}`;
  const expected = short.some((other) => dropNeeds(ty, other, isLoud && other === param));
  const subject = subjectOf(def);
  const what = `${isLoud ? "the destructor of " : ""}${param.name}`;
  const conclude = (errors: readonly string[]) => {
    const other = errors.find((error) => !error.includes("does not live long enough"));
    if (other) return [{ subject, message: `drop check of ${what}: ${other}` }];
    const message = `the real drop ${expected ? "does not use" : "uses"} ${what}`;
    return errors.length > 0 === expected ? [] : [{ subject, message }];
  };
  return [{ code: `${header} { let value; let local = (); value = make(&local); }`, conclude }];
}

export function typeClaims(def: AdtDef): Claim[] {
  const { params } = def.generics;
  return [
    ...memberClaims(def),
    ...(params.length > 0 ? [varianceClaim(def)] : []),
    ...autoTraitClaims(def),
    ...params.filter((param) => param.kind !== "constParam").flatMap((param) => dropClaim(def, param, false)),
    ...params.filter((param) => param.kind === "typeParam").flatMap((param) => dropClaim(def, param, true)),
  ];
}

export function aliasClaims(def: TypeAliasDef): Claim[] {
  const { params } = def.generics;
  const alias = pathText(def) + angled(params.map(paramName));
  const body = `|value: &mut ${alias}| { ${sameType("*value", typeOf(program, def))} };`;
  return [
    mustCompile(
      subjectOf(def),
      "alias",
      checkText({ params, predicates: predicatesOf(program, def), implied: [] }, body),
    ),
  ];
}
