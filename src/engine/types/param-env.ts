import type { Def } from "../resolve/defs.ts";
import { predicatesOf } from "./clauses.ts";
import { elaborate } from "./elaborate.ts";
import { newInferContext } from "./infer/context.ts";
import { type Predicate, predicateFlags } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { normalizePredicate } from "./solve/prove.ts";
import { Has } from "./ty.ts";

/** What may be assumed inside an item. */
export interface ParamEnv {
  readonly predicates: readonly Predicate[];
  /** After checking, `impl Trait` is seen through. */
  readonly revealsOpaques: boolean;
}

const emptyEnv: ParamEnv = { predicates: [], revealsOpaques: false };
const monomorphicEnv: ParamEnv = { predicates: [], revealsOpaques: true };

export function makeParamEnv(program: Program, declared: readonly Predicate[]): ParamEnv {
  if (declared.length === 0) return emptyEnv;
  let env: ParamEnv = { predicates: elaborate(program, declared), revealsOpaques: false };
  // Bounds on `T::Item` help to normalize others only once they are normal themselves, hence two rounds.
  for (let round = 0; round < 2; round++) {
    if (!env.predicates.some((predicate) => predicateFlags(predicate) & Has.projection)) break;
    const cx = newInferContext(program, env);
    const predicates = env.predicates.map((predicate) => {
      const normal = normalizePredicate(cx, predicate);
      return predicateFlags(normal) & Has.infer ? predicate : normal;
    });
    env = { predicates, revealsOpaques: false };
  }
  return env;
}

export const paramEnvOf = query(
  (program, def: Def): ParamEnv => makeParamEnv(program, predicatesOf(program, def)),
  () => emptyEnv,
);

/** For code without parameters, as it runs. */
export const revealingEnv = (_program: Program): ParamEnv => monomorphicEnv;
