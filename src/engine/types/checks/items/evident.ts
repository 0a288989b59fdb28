/** What can be seen to hold without the solver, as it can for most written types. False means only "not evident". */
import { spend } from "../../../syntax/effort.ts";
import { predicatesOf } from "../../clauses.ts";
import type { Program } from "../../program.ts";
import { isPlainlySized } from "../../sized.ts";
import { type Args, type GenericArg, Has, type TyOf } from "../../ty.ts";

/** A parameter counts as it was declared, so this speaks of the inside of its own item. */
export function isEvidentlySized(program: Program, arg: GenericArg): boolean {
  return arg.kind === "param" ? arg.param.isSized : arg.kind !== "region" && isPlainlySized(program, arg);
}

function meetsBounds(program: Program, { def, args }: TyOf<"adt">, isAssumed: boolean): boolean {
  const bounds = predicatesOf(program, def);
  for (let index = 0; index < bounds.length; index++) {
    const bound = bounds[index];
    if (bound.kind === "trait" && bound.trait === program.lang.Sized) {
      const subject = bound.args[0];
      if (subject.kind !== "param" || !isEvidentlySized(program, args[subject.param.index])) return false;
    } else if (!isAssumed || bound.binder.length > 0 || bound.span !== null) return false;
    else if (bound.kind === "typeOutlives" ? bound.ty.kind !== "param" : bound.kind !== "regionOutlives") return false;
  }
  return true;
}

function areWellFormed(program: Program, args: Args, isAssumed: boolean): boolean {
  for (let index = 0; index < args.length; index++) {
    if (!isEvidentlyWellFormed(program, args[index], isAssumed)) return false;
  }
  return true;
}

/** `isAssumed`: what the type implies of lifetimes may be taken for granted, as in a signature. */
export function isEvidentlyWellFormed(program: Program, arg: GenericArg, isAssumed: boolean): boolean {
  spend();
  switch (arg.kind) {
    case "region":
    case "primitive":
    case "never":
    case "param":
    case "const":
      return true;
    case "ref":
      if (!isAssumed && arg.target.flags & (Has.namedRegion | Has.param)) return false;
      return isEvidentlyWellFormed(program, arg.target, isAssumed);
    case "pointer":
      return isEvidentlyWellFormed(program, arg.target, isAssumed);
    case "slice":
    case "array":
      if (arg.kind === "array" && !isEvidentlyWellFormed(program, arg.length, isAssumed)) return false;
      return isEvidentlySized(program, arg.element) && isEvidentlyWellFormed(program, arg.element, isAssumed);
    case "tuple":
      for (let index = 0; index < arg.elements.length - 1; index++) {
        if (!isEvidentlySized(program, arg.elements[index])) return false;
      }
      return areWellFormed(program, arg.elements, isAssumed);
    case "adt":
      return meetsBounds(program, arg, isAssumed) && areWellFormed(program, arg.args, isAssumed);
    case "opaque":
      return areWellFormed(program, arg.args, isAssumed);
    default:
      return false;
  }
}
