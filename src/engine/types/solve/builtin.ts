/** The impls that the language supplies. */

import type { TraitDef } from "../../resolve/defs.ts";
import { calledAsyncClosure } from "../async-call.ts";
import { isFuture } from "../closure.ts";
import { foldTy, renumberRegions, substitute, upvarTys } from "../fold.ts";
import { type InferContext, shallow } from "../infer/context.ts";
import { revealTraitOpaque } from "../instance.ts";
import { aliasSubstitution, fieldTysOf } from "../items.ts";
import { type TraitRef, traitPredicate } from "../predicate.ts";
import type { Program } from "../program.ts";
import { erasedRegion, Has, type Ty, type TyOf, tyAt } from "../ty.ts";
import { callableCandidate } from "./callable.ts";
import { nestedObligation, type Obligation } from "./obligation.ts";
import { confirmed, type Rule } from "./select.ts";
import { unsizeCandidate } from "./unsize.ts";

/** The types that must have a trait for this one to have it. Null: the rule does not apply. */
type Conditions = readonly Ty[] | "ambiguous" | null;

function sizedConditions(cx: InferContext, ty: Ty): Conditions {
  switch (ty.kind) {
    case "primitive":
      return ty.name === "str" ? null : [];
    case "slice":
    case "dyn":
    case "param":
    case "projection":
    case "opaque":
      return null;
    case "tuple":
      return ty.elements.slice(-1);
    case "adt": {
      const last = ty.def.form === "struct" ? fieldTysOf(cx.program, ty.def.variants[0]).at(-1) : undefined;
      const isPlain = !last || last.kind === "ref" || last.kind === "pointer" || last.kind === "array";
      return isPlain ? [] : [substitute(last, ty.args)];
    }
    case "infer":
      return ty.sort === "general" ? "ambiguous" : [];
    default:
      return [];
  }
}

function copyConditions(ty: Ty): Conditions {
  switch (ty.kind) {
    case "fnDef":
    case "fnPointer":
    case "infer":
      return [];
    case "tuple":
      return ty.elements;
    case "closure":
      return isFuture(ty.closure) ? null : (upvarTys(ty) ?? "ambiguous");
    default:
      return null;
  }
}

/** A type found by a later stage has no regions of its own, and none may be asked of it. */
const withoutRegions = (ty: Ty) => renumberRegions(ty, () => erasedRegion);

function withSavedValues(program: Program, { closure, args }: TyOf<"closure">, held: readonly Ty[]): Conditions {
  const saved = program.savedValues(closure);
  return saved ? [...held, ...saved.map((value) => withoutRegions(substitute(value.ty, args)))] : "ambiguous";
}

function heldByAsyncCall(program: Program, ty: TyOf<"adt">): Conditions {
  const callee = calledAsyncClosure(program, ty);
  if (!callee?.closure.captures) return "ambiguous";
  // A future that has the closure to itself can be sent if the closure can.
  const holder = callee.closure.callKind !== "Fn" ? callee : tyAt(ty.args, 0);
  return withSavedValues(program, callee, [holder, tyAt(ty.args, 1)]);
}

function autoTraitConditions(cx: InferContext, trait: TraitDef, ty: Ty): Conditions {
  const { program } = cx;
  switch (ty.kind) {
    case "dyn":
    case "param":
    case "projection":
      return null;
    case "adt":
      if (ty.def === program.lang.PhantomData) return [tyAt(ty.args, 0)];
      if (ty.def === program.lang.AsyncCall) return heldByAsyncCall(program, ty);
      return ty.def.variants.flatMap((variant) =>
        fieldTysOf(program, variant).map((field) => substitute(field, ty.args)),
      );
    case "ref":
    case "pointer":
      return [ty.target];
    case "slice":
    case "array":
      return [ty.element];
    case "tuple":
      return ty.elements;
    case "closure": {
      if (isFuture(ty.closure) && trait === program.lang.Unpin) return null;
      const upvars = upvarTys(ty);
      if (!upvars || !isFuture(ty.closure)) return upvars ?? "ambiguous";
      return withSavedValues(program, ty, upvars);
    }
    case "opaque": {
      if (ty.def.owner.container?.kind === "trait") {
        if (ty.flags & Has.infer) return "ambiguous";
        const revealed = revealTraitOpaque(program, cx.env, ty);
        if (revealed !== "default") return revealed && [revealed];
      }
      if (ty.def.isAsyncReturn && trait === program.lang.Unpin) return null;
      const hidden = program.hiddenTy(ty.def);
      return hidden ? [foldTy(hidden, aliasSubstitution(ty))] : "ambiguous";
    }
    default:
      return [];
  }
}

function futureRule(output: Ty): Rule {
  return () => confirmed("builtin", [], () => output);
}

function structuralRule(trait: TraitDef, parts: readonly Ty[], goal: Obligation): Rule {
  const nested = parts.map((part) => nestedObligation(goal, traitPredicate(trait, [part])));
  return () => confirmed("builtin", nested);
}

export function builtinCandidate(
  cx: InferContext,
  ref: TraitRef,
  selfTy: Ty,
  goal: Obligation,
): Rule | "ambiguous" | null {
  const { lang } = cx.program;
  const { trait } = ref;
  if (trait.crate.isUser && !trait.isAuto) return null;
  let conditions: Conditions;
  if (trait === lang.Sized) conditions = sizedConditions(cx, selfTy);
  else if (trait === lang.Copy || trait === lang.Clone) conditions = copyConditions(selfTy);
  else if (trait.isAuto) conditions = autoTraitConditions(cx, trait, selfTy);
  else if (trait === lang.FnPtr) conditions = selfTy.kind === "fnPointer" ? [] : null;
  else if (trait === lang.Unsize) return unsizeCandidate(cx, selfTy, shallow(tyAt(ref.args, 1)), goal);
  else if (trait === lang.Future && selfTy.kind === "closure" && isFuture(selfTy.closure)) {
    return futureRule(selfTy.sig.output);
  } else {
    const isCallable = selfTy.kind === "closure" || selfTy.kind === "fnDef" || selfTy.kind === "fnPointer";
    return isCallable ? callableCandidate(cx, ref, selfTy, goal) : null;
  }
  return conditions === null || conditions === "ambiguous" ? conditions : structuralRule(trait, conditions, goal);
}
