/** Matches written generic arguments with an item's parameters. */
import type { Def, GenericParam } from "../../resolve/defs.ts";
import type { HirType, Segment } from "../../resolve/hir.ts";
import { substitute } from "../fold.ts";
import { genericsOf, ownParams } from "../generics.ts";
import { type Args, errorRegion, errorTy, type GenericArg, type Region, staticRegion, type Ty } from "../ty.ts";
import { itemScope, lowerLifetime, rejectTy, type TypeScope } from "./scope.ts";
import { constParamTy, lowerConst, lowerType } from "./types.ts";

export function rejectArgs(scope: TypeScope, { args, lifetimes }: Segment, noun: string, name?: string): void {
  if (args.length + lifetimes.length === 0) return;
  const first = args[0] ?? lifetimes.find((lifetime) => lifetime.isWritten);
  const what = name ? `${noun} \`${name}\`` : noun;
  if (first) rejectTy(scope, first.span, "E0109", `generic arguments are not allowed on ${what}`);
}

export function rejectConstraints(scope: TypeScope, { constraints }: Segment): void {
  if (constraints.length > 0)
    rejectTy(scope, constraints[0].span, "E0229", "associated item constraints are not allowed here");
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

/** The lifetimes `'a` of declarations `T: 'a`. A `dyn` that is given for `T` takes the only one as its own. */
function objectDefaults(def: Def, param: GenericParam, earlier: Args): Region[] {
  const regions = new Map<GenericParam | null, Region>();
  for (const predicate of genericsOf(def).predicates) {
    if (predicate.kind !== "type" || !namesParam(predicate.type, param)) continue;
    for (const bound of predicate.bounds) {
      if (bound.kind !== "outlives") continue;
      const lifetime = bound.lifetime.kind === "param" ? bound.lifetime.param : null;
      const arg = lifetime ? earlier[lifetime.index] : staticRegion;
      if (arg?.kind === "region") regions.set(lifetime, arg);
    }
  }
  return [...regions.values()];
}

export function namesParam(type: HirType, param: GenericParam): boolean {
  return type.kind === "path" && type.path.kind === "resolved" && type.path.resolution === param;
}

function lowerArgument(scope: TypeScope, def: Def, param: GenericParam, type: HirType, earlier: Args): Ty {
  const constTy = constParamTy(scope.program, def, param);
  if (constTy) return lowerConst(scope, type, constTy);
  if (param.isSized) return lowerType(scope, type);
  const defaults = objectDefaults(def, param, earlier);
  if (defaults.length < 2) return lowerType(scope, type, defaults[0]);
  if (scope.inferTy) return lowerType(scope, type);
  const ty = lowerType(scope, type, errorRegion);
  const message = "cannot deduce the lifetime bound for this trait object type from context: write `+ 'a`";
  return ty.kind === "dyn" && ty.region === errorRegion ? rejectTy(scope, type.span, "E0228", message) : ty;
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
  const params = ownParams(def);
  const first = def.kind === "trait" ? 1 : 0;
  const given = segment.args.length;
  if (params.length === first && given === 0 && segment.lifetimes.length === 0) return leading;
  let lifetimeCount = 0;
  let writable = 0;
  let required = 0;
  for (let index = first; index < params.length; index++) {
    const param = params[index];
    if (param.kind === "lifetimeParam") lifetimeCount++;
    else if (param.origin !== "implTrait") {
      writable++;
      if (!param.default) required++;
    }
  }
  const infers = inferMissing && given === 0;
  if (!infers && (given < required || given > writable))
    rejectCount(scope, def, segment, "generic", given < required ? required : writable, given);
  const lifetimesFit = checkLifetimeCount(scope, def, segment, lifetimeCount);

  const args = new Array<GenericArg>(leading.length + params.length - first);
  let filled = 0;
  for (; filled < leading.length; filled++) args[filled] = leading[filled];
  let taken = 0;
  for (let index = first; index < params.length; index++, filled++) {
    const param = params[index];
    if (param.kind === "lifetimeParam") {
      const written = lifetimesFit ? segment.lifetimes.at(index - first) : undefined;
      if (written) args[filled] = lowerLifetime(scope, written);
      else args[filled] = scope.inferTy ? scope.inferRegion(segment.span) : errorRegion;
    } else if (param.origin !== "implTrait" && taken < given) {
      args[filled] = lowerArgument(scope, def, param, segment.args[taken++], args);
    } else if (scope.inferTy && (infers || param.origin === "implTrait")) args[filled] = scope.inferTy(segment.span);
    else args[filled] = param.default ? lowerDefault(scope, def, param, param.default, args) : errorTy;
  }
  return args;
}
