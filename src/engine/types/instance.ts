/** Finds the code behind a use of a trait's item. */
import type { ConstDef, FnDef } from "../resolve/defs.ts";
import { aliasBounds } from "./clauses.ts";
import { erasure, foldArgs, openSig, partsOf, substitute } from "./fold.ts";
import { allParams, ownParams } from "./generics.ts";
import { newInferContext, resolveArgs } from "./infer/context.ts";
import { signatureOf } from "./items.ts";
import type { ParamEnv } from "./param-env.ts";
import { traitPredicate } from "./predicate.ts";
import type { Program } from "./program.ts";
import { normalizeErased } from "./properties.ts";
import { rootObligation } from "./solve/obligation.ts";
import { select } from "./solve/select.ts";
import { solveAll } from "./solve/step.ts";
import { type Args, erasedRegion, type GenericArg, projectionTy, type Ty, type TyOf } from "./ty.ts";

/** "virtual": the object's own type decides. "builtin": the language supplies it. Both keep the trait's item. */
export interface Instance {
  readonly kind: "item" | "virtual" | "builtin";
  readonly def: FnDef | ConstDef;
  readonly args: Args;
}

/** An impl's method may bind lifetimes early that the trait's binds late, so only types are carried over by position. */
function carriedOver(item: FnDef | ConstDef, own: Args): GenericArg[] {
  const tys = own.filter((arg) => arg.kind !== "region");
  return ownParams(item).flatMap((param) => (param.kind === "lifetimeParam" ? erasedRegion : (tys.shift() ?? [])));
}

/** Null where a bound, and no impl, says that the trait holds. `args` must be normalized. */
export function resolveInstance(program: Program, env: ParamEnv, def: FnDef | ConstDef, args: Args): Instance | null {
  const trait = def.container;
  if (trait?.kind !== "trait") return { kind: "item", def, args };
  const cx = newInferContext(program, env);
  const count = allParams(trait).length;
  const predicate = traitPredicate(trait, args.slice(0, count));
  const selection = select(cx, predicate, rootObligation(predicate, null));
  if (selection === null || selection === "ambiguous" || selection.source === "assumption") return null;
  if (selection.source === "object") return { kind: "virtual", def, args };
  if (!selection.impl) return { kind: def.hasBody ? "item" : "builtin", def, args };
  const item = selection.impl.def.membersNamed(def.name).find((item) => item.kind === def.kind);
  if (!item || item.kind === "assocType") return def.hasBody ? { kind: "item", def, args } : null;
  solveAll(cx, selection.nested);
  const implArgs = foldArgs(resolveArgs(selection.impl.args), erasure);
  return { kind: "item", def: item, args: [...implArgs, ...carriedOver(item, args.slice(count))] };
}

/** Walks the trait's return type and the impl's side by side, to the place where the trait has `wanted`. */
function counterpart(
  program: Program,
  env: ParamEnv,
  declared: GenericArg,
  actual: GenericArg,
  wanted: TyOf<"opaque">,
): Ty | null {
  if (declared.kind === "region" || actual.kind === "region") return null;
  if (declared.kind === "opaque") {
    if (declared.def === wanted.def) return actual;
    for (const bound of aliasBounds(program, declared.def)) {
      if (bound.kind !== "projection") continue;
      const alias = projectionTy(bound.def, [actual, ...bound.args.slice(1)]);
      const found = counterpart(program, env, bound.ty, normalizeErased(program, env, alias), wanted);
      if (found) return found;
    }
    return null;
  }
  const actualParts = partsOf(actual);
  for (const [index, part] of partsOf(declared).entries()) {
    const found = actualParts[index] && counterpart(program, env, part, actualParts[index], wanted);
    if (found) return found;
  }
  return null;
}

/** The type that an impl returns for an `impl Trait` in a trait. "default": the trait's own body supplies it. */
export function revealTraitOpaque(program: Program, env: ParamEnv, opaque: TyOf<"opaque">): Ty | "default" | null {
  const method = opaque.def.owner;
  const instance = resolveInstance(program, env, method, opaque.args.slice(0, allParams(method).length));
  if (instance?.kind !== "item" || instance.def.kind !== "fn") return null;
  if (instance.def === method) return "default";
  const output = substitute(openSig(signatureOf(program, instance.def), () => erasedRegion).output, instance.args);
  return counterpart(program, env, signatureOf(program, method).output, output, opaque);
}
