import type { Def } from "../resolve/defs.ts";
import { predicatesOf } from "./clauses.ts";
import { elaborate } from "./elaborate.ts";
import { newInferContext } from "./infer/context.ts";
import { type Predicate, predicateFlags } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { normalizePredicate } from "./solve/prove.ts";
import { Has, tyAt } from "./ty.ts";

/** What may be assumed inside an item. */
export interface ParamEnv {
  readonly predicates: readonly Predicate[];
  /** After checking, `impl Trait` is seen through. */
  readonly revealsOpaques: boolean;
  /** No clause is like `where Vec<T>: Debug`, so none applies to a goal that names no parameter. */
  readonly boundsOnlyParams: boolean;
}

function boundsParam(predicate: Predicate): boolean {
  if (predicate.kind !== "trait" && predicate.kind !== "projection") return true;
  const subject = predicate.args[0];
  return subject.kind === "param" || (subject.kind === "projection" && tyAt(subject.args, 0).kind === "param");
}

function envOf(predicates: readonly Predicate[], revealsOpaques = false): ParamEnv {
  return { predicates, revealsOpaques, boundsOnlyParams: predicates.every(boundsParam) };
}

const emptyEnv = envOf([]);

/** For code without parameters, as it runs. */
export const revealingEnv = envOf([], true);

export function makeParamEnv(program: Program, declared: readonly Predicate[]): ParamEnv {
  if (declared.length === 0) return emptyEnv;
  let env = envOf(elaborate(program, declared));
  // Bounds on `T::Item` help to normalize others only once they are normal themselves, hence two rounds.
  for (let round = 0; round < 2; round++) {
    if (!env.predicates.some((predicate) => predicateFlags(predicate) & Has.projection)) break;
    const cx = newInferContext(program, env);
    const predicates = env.predicates.map((predicate) => {
      const normal = normalizePredicate(cx, predicate);
      return predicateFlags(normal) & Has.infer ? predicate : normal;
    });
    env = envOf(predicates);
  }
  return env;
}

export const paramEnvOf = query(
  (program, def: Def): ParamEnv => makeParamEnv(program, predicatesOf(program, def)),
  () => emptyEnv,
);
