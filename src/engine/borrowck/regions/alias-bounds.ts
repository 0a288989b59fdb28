/** What is known of how long an associated type or an `impl Trait` lives. */
import { boundsOfAlias } from "../../types/elaborate.ts";
import { sameTy } from "../../types/key.ts";
import type { Program } from "../../types/program.ts";
import type { Args, Ty, TyOf } from "../../types/ty.ts";
import { variancesOf } from "../../types/variance.ts";
import type { RegionId } from "../facts.ts";
import type { RegionProblem, TypeBound } from "./constraints.ts";
import { regionIdOf, staticId, type Universals } from "./universal.ts";

export type Alias = TyOf<"projection" | "opaque">;

export const isAlias = (ty: Ty): ty is Alias => ty.kind === "projection" || ty.kind === "opaque";

/** The arguments that the type behind the alias may mention. */
export function capturedArgs(program: Program, alias: Alias): Args {
  if (alias.kind === "projection") return alias.args;
  const variances = variancesOf(program, alias.def);
  return alias.args.filter((_, index) => variances[index] !== "bivariant");
}

/** The `'a` of `type Item: 'a` or `impl Trait + 'a`. */
export function declaredBounds(program: Program, universals: Universals, alias: Alias): RegionId[] {
  return boundsOfAlias(program, alias).flatMap((bound) => {
    if (bound.kind !== "typeOutlives" || !sameTy(bound.ty, alias)) return [];
    const { region, binder } = bound;
    return region.sort === "param" && binder.includes(region.param) ? staticId : (regionIdOf(universals, region) ?? []);
  });
}

/** The assumptions about a type, or about one that differs from it in its regions. */
export function assumedBounds({ typeBounds }: RegionProblem, subject: Ty): TypeBound[] {
  return typeBounds.filter((bound) => sameTy(bound.subject, subject));
}
