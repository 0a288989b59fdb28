/** Matches written generic arguments with an item's parameters. */
import type { Def, GenericParam } from "../../resolve/defs.ts";
import type { HirType, Segment } from "../../resolve/hir.ts";
import { substitute } from "../fold.ts";
import { ownParams } from "../generics.ts";
import { type Args, errorRegion, errorTy, type GenericArg, type Region, staticRegion, type Ty } from "../ty.ts";
import { itemScope, lowerLifetime, rejectTy, type TypeScope } from "./scope.ts";
import { lowerConst, lowerType } from "./types.ts";

export function rejectArgs(scope: TypeScope, segment: Segment, what: string): void {
  const first = segment.args[0] ?? segment.lifetimes.find((lifetime) => lifetime.isWritten);
  if (first) rejectTy(scope, first.span, "E0109", `generic arguments are not allowed on ${what}`);
}

export function rejectConstraints(scope: TypeScope, { constraints: [first] }: Segment): void {
  if (first) rejectTy(scope, first.span, "E0229", "associated item constraints are not allowed here");
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function nounOf(def: Def): string {
  if (def.kind === "adt") return def.form;
  if (def.kind === "fn") return def.hasSelf ? "method" : "function";
  return def.kind === "typeAlias" ? "type alias" : def.kind === "assocType" ? "associated type" : def.kind;
}

function rejectCount(scope: TypeScope, def: Def, segment: Segment, sort: string, wanted: number, given: number): void {
  const takes = `takes ${counted(wanted, `${sort} argument`)}, but ${given} ${given === 1 ? "was" : "were"} supplied`;
  const message = given === 0 ? `missing generics for ${nounOf(def)} \`${def.name}\`` : `${nounOf(def)} ${takes}`;
  rejectTy(scope, segment.span, "E0107", message);
}

/** The lifetime `'a` of a declaration `T: 'a`, which a `dyn` given for `T` takes as its own. */
function objectDefault(def: Def, param: GenericParam, earlier: Args): Region | null {
  if (!("generics" in def) || param.isSized) return null;
  for (const predicate of def.generics.predicates) {
    if (predicate.kind !== "type" || !namesParam(predicate.type, param)) continue;
    for (const bound of predicate.bounds) {
      if (bound.kind !== "outlives") continue;
      const arg = bound.lifetime.kind === "param" ? earlier[bound.lifetime.param.index] : staticRegion;
      if (arg?.kind === "region") return arg;
    }
  }
  return null;
}

export function namesParam(type: HirType, param: GenericParam): boolean {
  return type.kind === "path" && type.path.kind === "resolved" && type.path.resolution === param;
}

function lowerArgument(scope: TypeScope, def: Def, param: GenericParam, type: HirType, earlier: Args): Ty {
  if (!param.constType) return lowerType(scope, type, objectDefault(def, param, earlier));
  return lowerConst(scope, type, lowerType(itemScope(scope.program, def), param.constType));
}

const defaultsInProgress = new Set<GenericParam>();

function lowerDefault(scope: TypeScope, def: Def, param: GenericParam, type: HirType, earlier: Args): Ty {
  if (defaultsInProgress.has(param)) {
    return rejectTy(scope, type.span, "E0391", `cycle detected when computing the default of \`${param.name}\``);
  }
  defaultsInProgress.add(param);
  const ty = lowerArgument(itemScope(scope.program, def), def, param, type, []);
  defaultsInProgress.delete(param);
  return substitute(ty, earlier);
}

/** Whether the written lifetimes can be paired with the parameters. Reports it if not. */
function checkLifetimeCount(scope: TypeScope, def: Def, segment: Segment, wanted: number): boolean {
  const given = segment.lifetimes.length;
  if (given === wanted) return true;
  if (given === 0 && scope.inferTy) return true;
  if (def.kind === "fn" && def.generics.lateBound.length > 0) {
    const message = "cannot specify lifetime arguments explicitly if late bound lifetime parameters are present";
    if (!def.hasSelf) rejectTy(scope, segment.lifetimes[0].span, "E0794", message);
  } else rejectCount(scope, def, segment, "lifetime", wanted, given);
  return false;
}

/**
 * All the arguments of `def`: the `leading` ones (its parent's, or a trait's `Self`), then those of the segment.
 * With `inferMissing`, a segment without type arguments leaves them to inference.
 */
export function lowerArgs(scope: TypeScope, def: Def, segment: Segment, leading: Args, inferMissing: boolean): Args {
  const params = ownParams(def).filter((param) => param.origin !== "self");
  if (params.length === 0 && segment.args.length === 0 && segment.lifetimes.length === 0) return leading;
  const writable = params.filter((param) => param.kind !== "lifetimeParam" && param.origin !== "implTrait");
  const required = writable.filter((param) => !param.default).length;
  const infers = inferMissing && segment.args.length === 0;
  if (!infers && (segment.args.length < required || segment.args.length > writable.length)) {
    const wanted = segment.args.length < required ? required : writable.length;
    rejectCount(scope, def, segment, "generic", wanted, segment.args.length);
  }
  const lifetimeCount = params.filter((param) => param.kind === "lifetimeParam").length;
  const lifetimesFit = checkLifetimeCount(scope, def, segment, lifetimeCount);

  const args: GenericArg[] = [...leading];
  for (const [position, param] of params.entries()) {
    if (param.kind === "lifetimeParam") {
      const written = lifetimesFit ? segment.lifetimes[position] : undefined;
      if (written) args.push(lowerLifetime(scope, written));
      else args.push(scope.inferTy ? scope.inferRegion(segment.span) : errorRegion);
      continue;
    }
    const written = segment.args[writable.indexOf(param)];
    if (written) args.push(lowerArgument(scope, def, param, written, args));
    else if (scope.inferTy && (infers || param.origin === "implTrait")) args.push(scope.inferTy(segment.span));
    else args.push(param.default ? lowerDefault(scope, def, param, param.default, args) : errorTy);
  }
  return args;
}
