/** The variables through which a universal region enters a body. */
import type { Local } from "../../mir/mir.ts";
import type { Capture } from "../../types/closure.ts";
import type { Analysis } from "../analysis.ts";
import type { RegionId } from "../facts.ts";
import { regionsIn } from "../loans/reasons.ts";

export function captureHolding({ body, problem }: Analysis, region: RegionId): Capture | null {
  const index = problem.universals.closureTy?.upvars?.findIndex((ty) => regionsIn(ty).includes(region)) ?? -1;
  return body.captures[index] ?? null;
}

/** The first written parameter whose type has the region, and its place among those. */
export function parameterHolding(
  { body, problem }: Analysis,
  region: RegionId,
): { index: number; local: Local } | null {
  const skipped = body.closure ? 1 : 0;
  const index = problem.universals.inputs.slice(skipped).findIndex((ty) => regionsIn(ty).includes(region));
  return index < 0 ? null : { index, local: body.locals[1 + skipped + index] };
}

/** Such as "`'a`" or "the lifetime in the type of `x`". */
export function describeRegion(analysis: Analysis, id: RegionId): string {
  const { name, kind } = analysis.problem.universals.regions[id];
  if (name) return `\`${name}\``;
  if (kind === "environment") return "one call of the closure";
  const variable = parameterHolding(analysis, id)?.local.variable ?? captureHolding(analysis, id)?.place.variable;
  if (variable) return `the lifetime in the type of \`${variable.name}\``;
  return regionsIn(analysis.problem.universals.output).includes(id)
    ? "the lifetime in the return type"
    : "an unnamed lifetime";
}
