import { predicatesOf } from "./clauses.ts";
import { boundsOfObject } from "./elaborate.ts";
import { partsOf, substitutePredicates, upvarTys } from "./fold.ts";
import { type Predicate, predicateParts, regionOutlives, traitPredicate, typeOutlives } from "./predicate.ts";
import type { Program } from "./program.ts";
import { type Binder, type GenericArg, Has, type Ty } from "./ty.ts";

const binderOf = (ty: Ty): Binder =>
  ty.kind === "fnPointer" || ty.kind === "closure" ? ty.sig.binder : ty.kind === "dyn" ? ty.bounds.binder : [];

/** Whether any of these lifetimes occurs free. Two closures passed to one function bind the very same parameters. */
export function mentionsBound(arg: GenericArg, bound: Binder): boolean {
  if (bound.length === 0 || !(arg.flags & (Has.lateRegion | Has.infer))) return false;
  if (arg.kind === "region") return arg.sort === "param" && bound.includes(arg.param);
  const own = arg.kind === "closure" ? arg.sig.binder : [];
  const free = own.length === 0 ? bound : bound.filter((param) => !own.includes(param));
  return partsOf(arg).some((part) => mentionsBound(part, free));
}

/** The parts that must each outlive a region for the whole to: free regions, parameters and aliases. */
export function outlivesComponents(arg: GenericArg): GenericArg[] {
  const components: GenericArg[] = [];
  const visit = (part: GenericArg, bound: Binder) => {
    if (part.flags === 0) return;
    if (part.kind === "region") {
      if (!mentionsBound(part, bound)) components.push(part);
    } else if (part.kind === "infer" && part.value) visit(part.value, bound);
    else if (part.kind === "param" || part.kind === "infer") {
      if (part.kind === "infer" || part.param.kind === "typeParam") components.push(part);
    } else if ((part.kind === "projection" || part.kind === "opaque") && !mentionsBound(part, bound)) {
      components.push(part);
    } else if (part.kind === "closure") {
      for (const captured of upvarTys(part) ?? []) visit(captured, bound);
    } else if (part.kind === "fnDef") {
      for (const child of part.args) if (child.kind !== "region") visit(child, bound);
    } else {
      const inner = [...bound, ...binderOf(part)];
      for (const child of partsOf(part)) visit(child, inner);
    }
  };
  visit(arg, []);
  return components;
}

function shallowRequirements(program: Program, ty: Ty): Predicate[] {
  const sized = (part: Ty) => traitPredicate(program.lang.Sized, [part]);
  switch (ty.kind) {
    case "adt":
    case "projection":
      return substitutePredicates(predicatesOf(program, ty.def), ty.args);
    case "ref":
      return [typeOutlives(ty.target, ty.region)];
    case "slice":
    case "array":
      return [sized(ty.element)];
    case "tuple":
      return ty.elements.slice(0, -1).map(sized);
    case "dyn":
      return boundsOfObject(program, ty).flatMap((bound) =>
        bound.kind === "typeOutlives" && bound.ty === ty && bound.binder.length === 0
          ? regionOutlives(ty.region, bound.region)
          : [],
      );
    default:
      return [];
  }
}

/** What must hold for a type, and all inside it, to make sense. As in rustc, nothing is asked of bound lifetimes. */
export function wellFormedPredicates(program: Program, ty: Ty): Predicate[] {
  const required: Predicate[] = [];
  const visit = (part: GenericArg, bound: Binder) => {
    if (part.kind === "region" || part.kind === "closure") return;
    if (part.kind === "infer" && part.value) return visit(part.value, bound);
    for (const predicate of shallowRequirements(program, part)) {
      if (!predicateParts(predicate).some((arg) => mentionsBound(arg, bound))) required.push(predicate);
    }
    const binder = binderOf(part);
    for (const child of partsOf(part)) visit(child, binder.length > 0 ? [...bound, ...binder] : bound);
  };
  visit(ty, []);
  return required;
}
