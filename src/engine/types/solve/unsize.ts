/** `T: Unsize<U>`: arrays to slices, values to objects, objects to their supertraits, and structs by their last field. */

import { boundsOfObject, supertraitsOf } from "../elaborate.ts";
import { somePart, substitute } from "../fold.ts";
import { attempt, type InferContext } from "../infer/context.ts";
import { relate, relateArgs, relatePrincipals, relateRegions } from "../infer/relate.ts";
import { fieldTysOf } from "../items.ts";
import { type Predicate, projectionPredicate, traitPredicate, typeOutlives } from "../predicate.ts";
import { Has, isUnknown, type Ty, type TyOf } from "../ty.ts";
import { nestedObligation, type Obligation } from "./obligation.ts";
import { normalizeArgs } from "./project.ts";
import { confirmed, type Rule } from "./select.ts";

function toObject(cx: InferContext, source: Ty, target: TyOf<"dyn">): Predicate[] {
  const { program } = cx;
  const { principal, args, binder, bindings, autoTraits } = target.bounds;
  const required: Predicate[] = autoTraits.map((trait) => traitPredicate(trait, [source]));
  if (principal) {
    const bound = traitPredicate(principal, [source, ...args], binder);
    const supertraits = bindings.length > 0 ? supertraitsOf(program, bound) : [];
    required.unshift(bound);
    for (const { def, ty } of bindings) {
      const owner = supertraits.find(({ trait }) => trait === def.container);
      if (owner) required.push(projectionPredicate(def, owner.args, ty, owner.binder));
    }
  }
  return [...required, typeOutlives(source, target.region), traitPredicate(program.lang.Sized, [source])];
}

function upcast(cx: InferContext, source: TyOf<"dyn">, target: TyOf<"dyn">, goal: Obligation): Predicate[] | null {
  const known = boundsOfObject(cx.program, source).filter((bound) => bound.kind === "trait");
  if (!target.bounds.autoTraits.every((trait) => known.some((bound) => bound.trait === trait))) return null;
  const fits = ({ trait, args, binder }: (typeof known)[number]) => {
    const view = { ...source.bounds, principal: trait, args: normalizeArgs(cx, args.slice(1), goal, []), binder };
    return attempt(cx, () => relatePrincipals(cx, view, target.bounds, "covariant"));
  };
  if (target.bounds.principal && !known.some(fits)) return null;
  relateRegions(cx, source.region, target.region, "covariant");
  return [];
}

function structTail(cx: InferContext, source: TyOf<"adt">, target: TyOf<"adt">): Predicate[] | null {
  const fields = fieldTysOf(cx.program, source.def.variants[0]);
  const tail = fields.at(-1);
  const mentions = (ty: Ty, index: number) =>
    somePart(ty, Has.param, (part) => part.kind === "param" && part.param.index === index);
  const changes = (index: number) =>
    tail !== undefined && mentions(tail, index) && !fields.slice(0, -1).some((field) => mentions(field, index));
  if (!tail || !source.args.some((_, index) => changes(index))) return null;
  const kept = (ty: TyOf<"adt">) => ty.args.filter((_, index) => !changes(index));
  if (!relateArgs(cx, kept(source), kept(target))) return null;
  return [traitPredicate(cx.program.lang.Unsize, [substitute(tail, source.args), substitute(tail, target.args)])];
}

function ruleFor(cx: InferContext, source: Ty, target: Ty, goal: Obligation): (() => Predicate[] | null) | null {
  if (target.kind === "dyn") {
    return source.kind === "dyn" ? () => upcast(cx, source, target, goal) : () => toObject(cx, source, target);
  }
  if (source.kind === "array" && target.kind === "slice") {
    return () => (relate(cx, source.element, target.element, "invariant") ? [] : null);
  }
  if (source.kind === "adt" && target.kind === "adt" && source.def === target.def && source.def.form === "struct") {
    return () => structTail(cx, source, target);
  }
  return null;
}

export function unsizeCandidate(cx: InferContext, source: Ty, target: Ty, goal: Obligation): Rule | "ambiguous" | null {
  if (isUnknown(target)) return "ambiguous";
  const rule = ruleFor(cx, source, target, goal);
  if (!rule) return null;
  return () => {
    const required = rule();
    return (
      required &&
      confirmed(
        "builtin",
        required.map((predicate) => nestedObligation(goal, predicate)),
      )
    );
  };
}
