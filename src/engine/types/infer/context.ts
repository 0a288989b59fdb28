import type { Def, GenericParam } from "../../resolve/defs.ts";
import { appended } from "../../syntax/collections.ts";
import { type Folder, foldArgs, foldParts, foldPredicate, partsOf } from "../fold.ts";
import { allParams } from "../generics.ts";
import type { ParamEnv } from "../param-env.ts";
import type { Predicate } from "../predicate.ts";
import type { Program } from "../program.ts";
import {
  type Args,
  erasedRegion,
  type GenericArg,
  Has,
  type InferSort,
  inferTy,
  type MatchingRegion,
  noBinder,
  type Region,
  type Ty,
  type TyOf,
} from "../ty.ts";

/** Takes what relating types and proving predicates asks of regions. */
export interface RegionSink {
  /** A region that may be chosen freely. */
  fresh(): Region;
  /** A region that stands for every choice of a bound lifetime. */
  placeholder(param: GenericParam): Region;
  outlives(longer: Region, shorter: Region): void;
  typeOutlives(ty: Ty, region: Region): void;
}

export type InferVar = TyOf<"infer">;

export interface InferContext {
  readonly program: Program;
  readonly env: ParamEnv;
  /** Null where regions are ignored. */
  sink: RegionSink | null;
  /** Asked when an `impl Trait` meets another type, in the function that defines it. */
  onOpaque?: (opaque: TyOf<"opaque">, other: Ty) => boolean;
  /** Whether a variable stands for this very `impl Trait`. A recursive call that is returned says nothing about it. */
  isHiddenTyOf?: (variable: Ty, opaque: Ty) => boolean;
  /** The variables bound so far, in order, so that an attempt can be undone. */
  readonly trail: (InferVar | MatchingRegion)[];
  nextId: number;
  /** How often a proof has leaned on a goal that it was itself part of, or has gone too deep. */
  cycleCount: number;
  /** Grows with all that the sink is asked, or would be asked if the regions were others. */
  regionQuestions: number;
  /** By the very object that is an alias's self type. Undoing an attempt unbinds `normal`. */
  normalized: Map<
    GenericArg,
    { readonly def: Def; readonly sink: RegionSink | null; readonly normal: InferVar }
  > | null;
}

export function newInferContext(program: Program, env: ParamEnv, sink: RegionSink | null = null): InferContext {
  return {
    program,
    env,
    sink,
    onOpaque: undefined,
    isHiddenTyOf: undefined,
    trail: [],
    nextId: 0,
    cycleCount: 0,
    regionQuestions: 0,
    normalized: null,
  };
}

export function freshTy(cx: InferContext, sort: InferSort = "general"): InferVar {
  return inferTy(cx.nextId++, sort);
}

export function freshRegion(cx: InferContext): Region {
  if (!cx.sink) return erasedRegion;
  cx.regionQuestions++;
  return cx.sink.fresh();
}

export function freshArgs(cx: InferContext, def: Def): Args {
  const params = allParams(def);
  const args = new Array<GenericArg>(params.length);
  for (let index = 0; index < params.length; index++) {
    args[index] = params[index].kind === "lifetimeParam" ? freshRegion(cx) : freshTy(cx);
  }
  return args;
}

export function bindRegion(cx: InferContext, variable: MatchingRegion, value: Region): void {
  variable.value = value;
  cx.trail.push(variable);
}

export function shallow(ty: Ty): Ty {
  let current = ty;
  while (current.kind === "infer" && current.value) current = current.value;
  return current;
}

export function shallowRegion(region: Region): Region {
  let current = region;
  while (current.sort === "infer" && current.value) current = current.value;
  return current;
}

/** Replaces every bound inference variable by its value. */
export function resolveTy(ty: Ty): Ty {
  if (!(ty.flags & Has.infer)) return ty;
  if (ty.kind === "infer") return ty.value ? resolveTy(ty.value) : ty;
  return foldParts(ty, resolving, noBinder);
}

const resolving: Folder = { mask: Has.infer, ty: resolveTy, region: shallowRegion };

export const resolveArgs = <Arg extends GenericArg>(args: readonly Arg[]) => foldArgs(args, resolving);
export const resolvePredicate = <P extends Predicate>(predicate: P) => foldPredicate(predicate, resolving);

const noVariables: readonly InferVar[] = [];

export function unboundVars(args: Args, known: readonly InferVar[] = noVariables): readonly InferVar[] {
  let found = known;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (!(arg.flags & Has.infer) || arg.kind === "region") continue;
    const ty = shallow(arg);
    found = ty.kind === "infer" ? appended(found, ty) : unboundVars(partsOf(ty), found);
  }
  return found;
}

/** Undoes all that was inferred since the trail had this length. */
export function rollBack({ trail }: InferContext, length: number): void {
  while (trail.length > length) (trail.pop() as InferVar).value = null;
}

/** Runs a question with regions ignored, and undoes all that it inferred. */
export function probe<T>(cx: InferContext, question: () => T): T {
  const { sink } = cx;
  const length = cx.trail.length;
  cx.sink = null;
  try {
    return question();
  } finally {
    cx.sink = sink;
    rollBack(cx, length);
  }
}

/** Keeps what an action inferred only if it succeeds. */
export function attempt<T>(cx: InferContext, action: () => T): T {
  const length = cx.trail.length;
  const result = action();
  if (!result) rollBack(cx, length);
  return result;
}
