/** Picks, from a chain of constraints, the one that an error points at. */

import { instructionAt } from "../../mir/mir.ts";
import { forEachPlace } from "../../mir/uses.ts";
import type { Span } from "../../syntax/span.ts";
import { Has } from "../../types/ty.ts";
import { type Constraint, type ConstraintCategory, NO_EDGE, type RegionId } from "../facts.ts";
import type { RegionProblem } from "./constraints.ts";
import { findPath } from "./graph.ts";
import type { Solution } from "./solution.ts";
import { staticId } from "./universal.ts";

/** The lowest rank gets the blame, and of those the one nearest the end of the chain. */
const ranks: Record<ConstraintCategory, number> = {
  return: 0,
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
  opaqueType: 3,
  predicate: 4,
  boring: 5,
  boringNoLocation: 6,
  internal: 7,
};

export interface Blame {
  readonly chain: readonly Constraint[];
  readonly blamed: Constraint;
}

/** Steps that span `unwritten` were made by the compiler, and are blamed last. */
export function blameAmong(chain: readonly Constraint[], unwritten: Span | null = null): Constraint | undefined {
  const isUnannotatedStatic = chain.at(-1)?.shorter === staticId && !chain.some(isAnnotation);
  const rankOf = (step: Constraint) => {
    if (step.span === unwritten) return Math.max(ranks.boring, ranks[step.category]);
    return step.makesOwnedObject && isUnannotatedStatic ? 1 : ranks[step.category];
  };
  let best: Constraint | undefined;
  for (const step of chain) if (!best || rankOf(step) <= rankOf(best)) best = step;
  const next = best && chain.at(chain.indexOf(best) + 1);
  return best?.category === "return" && next?.category === "opaqueType" ? next : best;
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

/** Where a hidden type is invariant, rustc takes the region of the returned value for it, with no step between. */
function withoutInvariantReturn({ edges }: Solution, chain: readonly Constraint[]): readonly Constraint[] {
  const index = chain.findIndex(({ category }) => category === "opaqueType") - 1;
  if (index < 0 || chain[index].category !== "return") return chain;
  const { longer, shorter, point } = chain[index];
  for (let edge = edges.first[shorter]; edge !== NO_EDGE; edge = edges.next[edge]) {
    const back = edges.constraints.at(edge);
    if (back.shorter === longer && back.point === point) return chain.toSpliced(index, 1);
  }
  return chain;
}

/** Why `longer` must outlive `shorter`. Null where no constraint leads from one to the other. */
export function blame(solution: Solution, longer: RegionId, shorter: RegionId): Blame | null {
  const { edges, problem } = solution;
  const pathTo = (end: RegionId) =>
    findPath(
      edges,
      longer,
      (id) => id === end,
      (step) => fieldSteps(problem, step),
    );
  const path = pathTo(shorter) ?? pathTo(staticId);
  // The result of an `async fn` is coerced once more, outside of the braces.
  const { closure } = problem.body;
  const unwritten = closure?.form === "asyncFn" ? closure.span : null;
  const blamed = path && blameAmong(withoutInvariantReturn(solution, path.chain), unwritten);
  return path && blamed ? { chain: path.chain, blamed } : null;
}
