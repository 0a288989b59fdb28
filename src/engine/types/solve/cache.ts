/** Remembers answers about types without inference variables. */
import { attached } from "../../syntax/attached.ts";
import type { InferContext } from "../infer/context.ts";
import type { ParamEnv } from "../param-env.ts";
import type { Program } from "../program.ts";
import { type Args, flagsOf, Has, type Ty } from "../ty.ts";

export interface SolverCache {
  /** The keys of trait goals that hold, regions aside. */
  readonly proven: Set<string>;
  readonly normalForms: Map<string, Ty>;
}

const byProgram = attached<Program, Map<ParamEnv | boolean, SolverCache>>();

/** A goal that names no parameter has the same answer in every item. */
export function cacheOf({ program, env }: InferContext, args: Args): SolverCache {
  let caches = byProgram.get(program);
  if (!caches) {
    caches = new Map();
    byProgram.set(program, caches);
  }
  const scope = flagsOf(args) & Has.param ? env : env.revealsOpaques;
  let cache = caches.get(scope);
  if (!cache) {
    cache = { proven: new Set(), normalForms: new Map() };
    caches.set(scope, cache);
  }
  return cache;
}
