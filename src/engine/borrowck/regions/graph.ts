/** The constraints as a graph, with an edge from each region to those that it must outlive. */

import { filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import type { Constraint, RegionId } from "../facts.ts";

export interface Edge {
  readonly constraint: Constraint;
  readonly next: Edge | null;
}

/** By region, the first of its edges. They are in the order in which the constraints arose. */
export type Edges = readonly (Edge | null)[];

export function edgesBy(end: "longer" | "shorter", regionCount: number, constraints: readonly Constraint[]): Edges {
  const edges = filled<Edge | null>(regionCount, null);
  for (let index = constraints.length - 1; index >= 0; index--) {
    const constraint = constraints[index];
    const region = end === "longer" ? constraint.longer : constraint.shorter;
    edges[region] = { constraint, next: edges[region] };
  }
  return edges;
}

export interface ConstraintPath {
  readonly chain: Constraint[];
  readonly end: RegionId;
}

/** How many steps more than one a constraint counts for. */
export type Detours = (constraint: Constraint) => number;

interface Arrival {
  readonly region: RegionId;
  readonly by: Constraint | null;
  delay: number;
}

function shortestPath(
  edges: Edges,
  from: RegionId,
  isEnd: (region: RegionId) => boolean,
  detours: Detours | null,
  avoidsOpaque: boolean,
): ConstraintPath | null {
  const reachedBy = new Map<RegionId, Constraint | null>();
  const queue: Arrival[] = [{ region: from, by: null, delay: 0 }];
  for (let index = 0; index < queue.length; index++) {
    const { region, by } = queue[index];
    if (reachedBy.has(region)) continue;
    if (queue[index].delay-- > 0) {
      queue.push(queue[index]);
      continue;
    }
    reachedBy.set(region, by);
    if (isEnd(region)) {
      const chain: Constraint[] = [];
      for (let step = by; step; step = reachedBy.get(step.longer) ?? null) chain.push(step);
      return { chain: chain.reverse(), end: region };
    }
    for (let edge = edges[region]; edge; edge = edge.next) {
      const { constraint } = edge;
      spend(2);
      if (!reachedBy.has(constraint.shorter) && !(avoidsOpaque && constraint.category === "opaqueType"))
        queue.push({ region: constraint.shorter, by: constraint, delay: detours?.(constraint) ?? 0 });
    }
  }
  return null;
}

/**
 * A shortest chain of constraints from a region to one that passes the test. The choice of a hidden type's regions
 * follows from the other constraints, so it is a step only where there is no way without it.
 */
export function findPath(
  edges: Edges,
  from: RegionId,
  isEnd: (region: RegionId) => boolean,
  detours: Detours | null = null,
): ConstraintPath | null {
  return shortestPath(edges, from, isEnd, detours, true) ?? shortestPath(edges, from, isEnd, detours, false);
}

/** The regions reached by following edges to their `end`, going on only from those that pass the test. */
export function reachable(
  edges: Edges,
  end: "longer" | "shorter",
  from: Iterable<RegionId>,
  goesOn: (region: RegionId) => boolean = () => true,
): Set<RegionId> {
  const reached = new Set(from);
  for (const region of reached) {
    for (let edge = goesOn(region) ? edges[region] : null; edge; edge = edge.next) {
      spend();
      reached.add(edge.constraint[end]);
    }
  }
  return reached;
}
