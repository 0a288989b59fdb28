import { spend } from "../syntax/effort.ts";
import { predicatesOf } from "./clauses.ts";
import { boundsOfObject } from "./elaborate.ts";
import { entering, partsOf, substitutePredicate, upvarTys } from "./fold.ts";
import { type Predicate, predicateParts, regionOutlives, traitPredicate, typeOutlives } from "./predicate.ts";
import type { Program } from "./program.ts";
import { isPlainlySized, isPlainSizeBound } from "./sized.ts";
import { type Args, type Binder, type GenericArg, Has, noBinder, type Ty } from "./ty.ts";

const boundInside = (ty: Ty, bound: Binder): Binder =>
  ty.kind === "fnPointer"
    ? entering(bound, ty.sig.binder)
    : ty.kind === "dyn"
      ? entering(bound, ty.bounds.binder)
      : bound;

/** Whether any of these lifetimes occurs free. Two closures passed to one function bind the very same parameters. */
export function mentionsBound(arg: GenericArg, bound: Binder): boolean {
  if (bound.length === 0 || !(arg.flags & (Has.lateRegion | Has.infer))) return false;
  if (arg.kind === "region") return arg.sort === "param" && bound.includes(arg.param);
  return anyMentions(partsOf(arg), arg.kind === "closure" ? without(bound, arg.sig.binder) : bound);
}

const without = (bound: Binder, own: Binder) => bound.filter((param) => !own.includes(param));
const anyMentions = (args: Args, bound: Binder) => args.some((arg) => mentionsBound(arg, bound));

function addComponents(part: GenericArg, bound: Binder, components: GenericArg[]): void {
  if (part.flags === 0) return;
  if (part.kind === "region") {
    if (!mentionsBound(part, bound)) components.push(part);
  } else if (part.kind === "infer" && part.value) addComponents(part.value, bound, components);
  else if (part.kind === "param" || part.kind === "infer") {
    if (part.kind === "infer" || part.param.kind === "typeParam") components.push(part);
  } else if ((part.kind === "projection" || part.kind === "opaque") && !mentionsBound(part, bound)) {
    components.push(part);
  } else {
    const inner = boundInside(part, bound);
    const children = part.kind === "closure" ? (upvarTys(part) ?? []) : partsOf(part);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (part.kind !== "fnDef" || child.kind !== "region") addComponents(child, inner, components);
    }
  }
}

/** The parts that must each outlive a region for the whole to: free regions, parameters and aliases. */
export function outlivesComponents(arg: GenericArg): GenericArg[] {
  const components: GenericArg[] = [];
  addComponents(arg, noBinder, components);
  return components;
}

function require(predicate: Predicate, bound: Binder, required: Predicate[]): void {
  if (bound.length === 0 || !anyMentions(predicateParts(predicate), bound)) required.push(predicate);
}

function requireSized(program: Program, ty: Ty, bound: Binder, required: Predicate[]): void {
  if (!isPlainlySized(program, ty)) require(traitPredicate(program.lang.Sized, [ty]), bound, required);
}

function addRequirements(program: Program, ty: GenericArg, bound: Binder, required: Predicate[]): void {
  switch (ty.kind) {
    case "region":
    case "primitive":
    case "param":
      return;
    case "closure":
      // A captured `&'a T` needs `T: 'a`. Between lifetimes, the borrow has seen to that.
      if (!(ty.flags & Has.param)) return;
      for (const upvar of upvarTys(ty) ?? []) addRequirements(program, upvar, bound, required);
      return;
    case "ref":
      spend();
      require(typeOutlives(ty.target, ty.region), bound, required);
      addRequirements(program, ty.target, bound, required);
      return;
    case "infer":
      if (ty.value) addRequirements(program, ty.value, bound, required);
      return;
    case "adt":
    case "projection": {
      const declared = predicatesOf(program, ty.def);
      for (let index = 0; index < declared.length; index++) {
        if (isPlainSizeBound(program, declared[index], ty.args)) continue;
        require(substitutePredicate(declared[index], ty.args), bound, required);
      }
      break;
    }
    case "slice":
    case "array":
      requireSized(program, ty.element, bound, required);
      break;
    case "tuple":
      for (let index = 0; index < ty.elements.length - 1; index++)
        requireSized(program, ty.elements[index], bound, required);
      break;
    case "dyn":
      for (const implied of boundsOfObject(program, ty)) {
        if (implied.kind !== "typeOutlives" || implied.ty !== ty || implied.binder.length > 0) continue;
        require(regionOutlives(ty.region, implied.region), bound, required);
      }
  }
  const inner = boundInside(ty, bound);
  const parts = partsOf(ty);
  for (let index = 0; index < parts.length; index++) addRequirements(program, parts[index], inner, required);
}

/**
 * What must hold for a type, and all inside it, to make sense, but for sizes that are plain to see. As in rustc,
 * nothing is asked of bound lifetimes.
 */
export function wellFormedPredicates(program: Program, ty: Ty): Predicate[] {
  const required: Predicate[] = [];
  addRequirements(program, ty, noBinder, required);
  return required;
}
