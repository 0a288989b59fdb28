/** Questions about types without inference variables. Regions play no part. */

import {
  type AdtDef,
  type ImplDef,
  isVisibleFrom,
  type ModuleDef,
  type TraitDef,
  type VariantDef,
} from "../resolve/defs.ts";
import { mapped } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { isFuture } from "./closure.ts";
import { eraseRegions, foldTy, substitute, upvarTys } from "./fold.ts";
import { newInferContext } from "./infer/context.ts";
import { aliasSubstitution, fieldTysOf } from "./items.ts";
import { tyKey } from "./key.ts";
import type { ParamEnv } from "./param-env.ts";
import { traitPredicate } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { isPlainlySized } from "./sized.ts";
import { blanketImpls, implsForHead, implsIn } from "./solve/impls.ts";
import { deepestProof } from "./solve/obligation.ts";
import { normalize, prove } from "./solve/prove.ts";
import { type Args, errorTy, Has, isAbstract, isPointerLike, type Ty, type TyOf, tyAt } from "./ty.ts";

export function implementsTrait(program: Program, env: ParamEnv, trait: TraitDef, args: Args): boolean {
  return prove(newInferContext(program, env), traitPredicate(trait, args)) === "holds";
}

export function isCopy(program: Program, env: ParamEnv, ty: Ty): boolean {
  if (ty.kind === "primitive") return ty.name !== "str";
  if (ty.kind === "ref") return !ty.mutable;
  const { Copy } = program.lang;
  const needsImpl = ty.kind === "adt" && env.boundsOnlyParams && !(ty.flags & Has.error);
  if (needsImpl && implsForHead(program, Copy, ty).length + blanketImpls(program, Copy).length === 0) return false;
  return implementsTrait(program, env, Copy, [ty]);
}

export const isSized = (program: Program, env: ParamEnv, ty: Ty) =>
  isPlainlySized(program, ty) || implementsTrait(program, env, program.lang.Sized, [ty]);
export const isBox = (program: Program, ty: Ty) => ty.kind === "adt" && ty.def === program.lang.Box;

export function normalizeErased(program: Program, env: ParamEnv, ty: Ty): Ty {
  const erased = eraseRegions(ty);
  if (!(erased.flags & (Has.projection | Has.opaque))) return erased;
  const normal = eraseRegions(normalize(newInferContext(program, env), erased));
  return normal.flags & Has.infer ? errorTy : normal;
}

export const dropImplOf = query(
  (program, adt: AdtDef): ImplDef | null => implsIn(program, adt.crate, program.lang.Drop, adt)[0] ?? null,
);

function fieldsOf(program: Program, env: ParamEnv, ty: TyOf<"adt">): Ty[] {
  return ty.def.variants.flatMap((variant) =>
    mapped(fieldTysOf(program, variant), (field) => normalizeErased(program, env, substitute(field, ty.args))),
  );
}

/** Whether anything held by value passes the test. The test answers undefined to have the parts looked at. */
function holdsByValue(program: Program, env: ParamEnv, root: Ty, test: (ty: Ty) => boolean | undefined): boolean {
  let seen: Set<string> | undefined;
  const visit = (ty: Ty, depth: number): boolean => {
    spend(2);
    const answer = test(ty);
    if (answer !== undefined) return answer;
    const inside = (parts: readonly Ty[]) => parts.some((part) => visit(part, depth + 1));
    if (ty.kind === "tuple") return inside(ty.elements);
    if (ty.kind === "array" || ty.kind === "slice") return inside([ty.element]);
    if (ty.kind === "closure") return inside(upvarTys(ty) ?? []);
    if (ty.kind !== "adt" && ty.kind !== "opaque") return false;
    const key = tyKey(ty);
    seen ??= new Set();
    if (seen.has(key) || depth > deepestProof) return false;
    seen.add(key);
    if (ty.kind === "adt") return inside(fieldsOf(program, env, ty));
    const hidden = program.hiddenTy(ty.def);
    return !hidden || inside([foldTy(hidden, aliasSubstitution(ty))]);
  };
  return visit(root, 0);
}

/** True: it always needs a drop. Else it does where one of these parameters does. Null: it is not that simple. */
type DropRule = true | readonly number[] | null;

function addDropped(program: Program, ty: Ty, params: number[]): DropRule {
  spend();
  let parts: readonly Ty[] = [];
  if (ty.kind === "param") {
    if (!params.includes(ty.param.index)) params.push(ty.param.index);
  } else if (ty.kind === "adt") {
    const rule = dropRuleOf(program, ty.def);
    if (rule === true || rule === null) return rule;
    parts = mapped(rule, (index) => tyAt(ty.args, index));
  } else if (ty.kind === "tuple") parts = ty.elements;
  else if (ty.kind === "slice" || (ty.kind === "array" && ty.length.kind === "const"))
    parts = isEmptyArray(ty) ? [] : [ty.element];
  else if (ty.kind !== "primitive" && ty.kind !== "fnPointer" && ty.kind !== "never" && !isPointerLike(ty)) return null;
  return addAllDropped(program, parts, params);
}

function addAllDropped(program: Program, tys: readonly Ty[], params: number[]): DropRule {
  for (const ty of tys) {
    const rule = addDropped(program, ty, params);
    if (rule !== params) return rule;
  }
  return params;
}

const dropRuleOf = query(
  (program, adt: AdtDef): DropRule => {
    if (dropImplOf(program, adt)) return true;
    const params: number[] = [];
    if (adt === program.lang.ManuallyDrop || adt.form === "union") return params;
    for (const variant of adt.variants) {
      const rule = addAllDropped(program, fieldTysOf(program, variant), params);
      if (rule !== params) return rule;
    }
    return params;
  },
  () => null,
);

const isEmptyArray = (ty: Ty) => ty.kind === "array" && ty.length.kind === "const" && ty.length.value === 0n;

function anyNeedsDrop(program: Program, env: ParamEnv, tys: readonly Ty[]): boolean {
  for (let index = 0; index < tys.length; index++) if (needsDrop(program, env, tys[index])) return true;
  return false;
}

export function needsDrop(program: Program, env: ParamEnv, ty: Ty): boolean {
  spend();
  switch (ty.kind) {
    case "adt": {
      const rule = dropRuleOf(program, ty.def);
      if (rule === true) return true;
      if (rule === null || ty.flags & (Has.projection | Has.opaque)) return holdsDropped(program, env, ty);
      for (let index = 0; index < rule.length; index++)
        if (needsDrop(program, env, tyAt(ty.args, rule[index]))) return true;
      return false;
    }
    case "tuple":
      return anyNeedsDrop(program, env, ty.elements);
    case "array":
    case "slice":
      return !isEmptyArray(ty) && needsDrop(program, env, ty.element);
    case "closure":
      return isFuture(ty.closure) || anyNeedsDrop(program, env, upvarTys(ty) ?? []);
    case "dyn":
      return true;
    default:
      return isAbstract(ty) && !isCopy(program, env, ty);
  }
}

/** For a type without a rule, which may even contain itself. */
function holdsDropped(program: Program, env: ParamEnv, root: Ty): boolean {
  return holdsByValue(program, env, root, (ty) => {
    if (ty.kind === "tuple" || ty.kind === "array" || ty.kind === "slice") return isEmptyArray(ty) ? false : undefined;
    if (ty.kind !== "adt") return needsDrop(program, env, ty);
    const rule = dropRuleOf(program, ty.def);
    return rule === true || (rule?.length === 0 ? false : undefined);
  });
}

/** Whether the type surely holds no `UnsafeCell` by value. */
export function isFreeze(program: Program, env: ParamEnv, root: Ty): boolean {
  return !holdsByValue(program, env, root, (ty) => {
    if (ty.kind === "adt") return ty.def === program.lang.UnsafeCell || undefined;
    return ty.kind === "param" || ty.kind === "projection" || ty.kind === "dyn" || undefined;
  });
}

const noAdts: readonly AdtDef[] = [];
const timesIn = (adts: readonly AdtDef[], def: AdtDef) => adts.filter((adt) => adt === def).length;

function hasUninhabitedField(
  program: Program,
  variant: VariantDef,
  args: Args,
  module: ModuleDef,
  open: readonly AdtDef[],
): boolean {
  const { adt, fields } = variant;
  for (let index = 0; index < fields.length; index++) {
    if (adt.form !== "enum" && !isVisibleFrom(fields[index].visibility, module)) continue;
    const ty = substitute(fieldTysOf(program, variant)[index], args);
    if (ty.kind !== "primitive" && isUninhabited(program, ty, module, [...open, adt])) return true;
  }
  return false;
}

/** Whether code in `module` can see that the type has no values. */
export function isUninhabited(program: Program, ty: Ty, module: ModuleDef, open = noAdts): boolean {
  spend();
  switch (ty.kind) {
    case "never":
      return true;
    case "tuple":
      for (let index = 0; index < ty.elements.length; index++)
        if (isUninhabited(program, ty.elements[index], module, open)) return true;
      return false;
    case "array":
      return ty.length.kind === "const" && ty.length.value > 0n && isUninhabited(program, ty.element, module, open);
    case "adt": {
      const { def } = ty;
      if (def.form === "union" || (open.length > 2 && timesIn(open, def) > 2)) return false;
      for (let index = 0; index < def.variants.length; index++)
        if (!hasUninhabitedField(program, def.variants[index], ty.args, module, open)) return false;
      return true;
    }
    default:
      return false;
  }
}
