/** Finds an item's arguments from a type that it declares. Most are read off, with no inference variable between. */
import type { GenericParam } from "../../resolve/defs.ts";
import { substitute, substituteRegion } from "../fold.ts";
import { type Args, type GenericArg, Has, inferTy, type Region, type Ty } from "../ty.ts";
import { freshTy, type InferContext, shallow } from "./context.ts";
import { relate, relateRegions } from "./relate.ts";

const notFound: Ty = inferTy(-1, "general");

/** Arguments whose types are yet to be found. */
export function openArgs(params: readonly GenericParam[], makeRegion: () => Region): GenericArg[] {
  const args = new Array<GenericArg>(params.length);
  for (let index = 0; index < params.length; index++) {
    args[index] = params[index].kind === "lifetimeParam" ? makeRegion() : notFound;
  }
  return args;
}

/** Leaves to inference those that have not been found. */
export function closeArgs(cx: InferContext, args: GenericArg[]): Args {
  for (let index = 0; index < args.length; index++) if (args[index] === notFound) args[index] = freshTy(cx);
  return args;
}

export function matchDeclaredArgs(cx: InferContext, declared: Args, args: GenericArg[], actual: Args): boolean {
  if (declared.length !== actual.length) return false;
  for (let index = 0; index < declared.length; index++) {
    const left = declared[index];
    const right = actual[index];
    if (left.kind === "region" && right.kind === "region")
      relateRegions(cx, substituteRegion(left, args), right, "invariant");
    else if (left.kind === "region" || right.kind === "region" || !matchDeclared(cx, left, args, right)) return false;
  }
  return true;
}

/** Makes `declared`, with `args` put in, equal to `actual`. It must hold no alias. */
export function matchDeclared(cx: InferContext, declared: Ty, args: GenericArg[], actual: Ty): boolean {
  const known = shallow(actual);
  if (declared.kind === "param") {
    if (args[declared.param.index] === notFound) {
      args[declared.param.index] = known;
      return true;
    }
  } else if (declared.kind === "ref" && known.kind === "ref") {
    if (declared.mutable !== known.mutable) return false;
    relateRegions(cx, substituteRegion(declared.region, args), known.region, "invariant");
    return matchDeclared(cx, declared.target, args, known.target);
  } else if (declared.kind === "adt" && known.kind === "adt") {
    return declared.def === known.def && matchDeclaredArgs(cx, declared.args, args, known.args);
  } else if (declared.flags & Has.param) closeArgs(cx, args);
  return relate(cx, substitute(declared, args), known, "invariant");
}
