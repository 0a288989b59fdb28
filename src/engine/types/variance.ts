import type { AdtDef, OpaqueDef } from "../resolve/defs.ts";
import { attached } from "../syntax/attached.ts";
import { mapped } from "../syntax/collections.ts";
import { partsOf } from "./fold.ts";
import { allParams } from "./generics.ts";
import { fieldTysOf, lateCaptures } from "./items.ts";
import type { Program } from "./program.ts";
import { type GenericArg, Has } from "./ty.ts";

export type Variance = "covariant" | "contravariant" | "invariant" | "bivariant";

/** The variance of a position with variance `inner`, inside one with variance `outer`. */
export function composeVariance(outer: Variance, inner: Variance): Variance {
  if (outer === "covariant") return inner;
  if (outer !== "contravariant") return outer;
  return inner === "covariant" ? "contravariant" : inner === "contravariant" ? "covariant" : inner;
}

const joined = (a: Variance, b: Variance): Variance =>
  a === "bivariant" || a === b ? b : b === "bivariant" ? a : "invariant";

const known = attached<AdtDef, readonly Variance[]>();

/** Types that mention each other are solved together, from "unused" upwards, until nothing changes. */
function solve(program: Program, root: AdtDef): void {
  const open = new Map<AdtDef, Variance[]>();
  let changed = true;
  const current = (adt: AdtDef): readonly Variance[] => {
    const variances = known.get(adt) ?? open.get(adt);
    if (variances) return variances;
    const { PhantomData, UnsafeCell } = program.lang;
    const start: Variance = adt === PhantomData ? "covariant" : adt === UnsafeCell ? "invariant" : "bivariant";
    const initial = mapped(adt.generics.params, (param) => (param.kind === "constParam" ? "invariant" : start));
    open.set(adt, initial);
    changed = true;
    return initial;
  };
  const visit = (arg: GenericArg, variance: Variance, into: Variance[]): void => {
    if (!(arg.flags & Has.param)) return;
    const inside = (part: GenericArg, inner: Variance) => visit(part, composeVariance(variance, inner), into);
    if (arg.kind === "param" || (arg.kind === "region" && arg.sort === "param")) {
      const next = joined(into[arg.param.index], variance);
      changed ||= next !== into[arg.param.index];
      into[arg.param.index] = next;
    } else if (arg.kind === "adt") {
      for (const [index, inner] of current(arg.def).entries()) inside(arg.args[index], inner);
    } else if (arg.kind === "ref" || arg.kind === "pointer") {
      if (arg.kind === "ref") inside(arg.region, "covariant");
      inside(arg.target, arg.mutable ? "invariant" : "covariant");
    } else if (arg.kind === "fnPointer") {
      for (const input of arg.sig.inputs) inside(input, "contravariant");
      inside(arg.sig.output, "covariant");
    } else if (arg.kind === "dyn") {
      for (const part of partsOf(arg).slice(0, -1)) inside(part, "invariant");
      inside(arg.region, "covariant");
    } else if (arg.kind !== "region") {
      const isPlain = arg.kind === "slice" || arg.kind === "array" || arg.kind === "tuple";
      for (const part of partsOf(arg)) inside(part, isPlain ? "covariant" : "invariant");
    }
  };
  current(root);
  while (changed) {
    changed = false;
    for (const [adt, variances] of open) {
      for (const variant of adt.variants)
        for (const ty of fieldTysOf(program, variant)) visit(ty, "covariant", variances);
    }
  }
  for (const [adt, variances] of open) known.set(adt, variances);
}

export function variancesOf(program: Program, def: AdtDef | OpaqueDef): readonly Variance[] {
  if (def.kind === "opaque") {
    return mapped([...allParams(def), ...lateCaptures(def)], (param) =>
      param.kind === "lifetimeParam" && !def.captures.includes(param) ? "bivariant" : "invariant",
    );
  }
  const variances = known.get(def);
  if (variances) return variances;
  solve(program, def);
  return known.get(def) ?? [];
}
