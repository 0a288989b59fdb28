/** Picks, from a chain of constraints, the one that an error points at. */

import { instructionAt } from "../../mir/mir.ts";
import { forEachPlace } from "../../mir/uses.ts";
import { Has } from "../../types/ty.ts";
import type { Constraint, ConstraintCategory, RegionId } from "../facts.ts";
import type { RegionProblem } from "./constraints.ts";
import { findPath } from "./graph.ts";
import type { Solution } from "./solution.ts";
import { staticId } from "./universal.ts";

/** The lowest rank gets the blame, and of those the one nearest the end of the chain. */
const ranks: Record<ConstraintCategory, number> = {
  return: 0,
  opaqueType: 0,
  useAsConst: 2,
  useAsStatic: 2,
  annotation: 2,
  cast: 2,
  callArgument: 2,
  copyBound: 2,
  sizedBound: 2,
  assignment: 2,
  usage: 2,
  closureUpvar: 2,
  genericArgument: 3,
  predicate: 4,
  boring: 5,
  boringNoLocation: 6,
  internal: 7,
};

export interface Blame {
  readonly chain: readonly Constraint[];
  readonly blamed: Constraint;
}

export function blameAmong(chain: readonly Constraint[]): Constraint | undefined {
  const isUnannotatedStatic = chain.at(-1)?.shorter === staticId && !chain.some(isAnnotation);
  const rankOf = (step: Constraint) => (step.makesOwnedObject && isUnannotatedStatic ? 1 : ranks[step.category]);
  let best: Constraint | undefined;
  for (const step of chain) if (!best || rankOf(step) <= rankOf(best)) best = step;
  return best;
}

const isAnnotation = ({ category }: Constraint) => category === "annotation" || category === "genericArgument";

/** rustc gives the type of each field in a place regions of its own, so a chain through one is a step longer. */
function fieldSteps({ body, origins }: RegionProblem, { point, longer, shorter }: Constraint): number {
  const instruction = point === null ? null : instructionAt(body, point);
  if (instruction?.kind !== "assign") return 0;
  let count = 0;
  forEachPlace(instruction, ({ local, projections }, use) => {
    const origin = origins[use === "store" ? shorter : longer];
    if (origin.kind !== "local" || origin.local !== local) return;
    count += projections.filter(({ kind, ty }) => kind === "field" && ty.flags & Has.anyRegion).length;
  });
  return count;
}

/** Why `longer` must outlive `shorter`. Null where no constraint leads from one to the other. */
export function blame({ edges, problem }: Solution, longer: RegionId, shorter: RegionId): Blame | null {
  const pathTo = (end: RegionId) =>
    findPath(
      edges,
      longer,
      (id) => id === end,
      (step) => fieldSteps(problem, step),
    );
  const path = pathTo(shorter) ?? pathTo(staticId);
  const blamed = path && blameAmong(path.chain);
  return path && blamed ? { chain: path.chain, blamed } : null;
}
