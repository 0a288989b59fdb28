/** The constraints as a graph, with an edge from each region to those that it must outlive. */

import { filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { type Constraint, type Edges, NO_EDGE, type RegionId } from "../facts.ts";
import type { Constraints } from "./constraints.ts";

export function edgesBy(end: "longer" | "shorter", regionCount: number, constraints: Constraints): Edges {
  const regions = constraints[end];
  const first = filled(regionCount, NO_EDGE);
  const next = new Array<number>(constraints.count);
  for (let edge = constraints.count - 1; edge >= 0; edge--) {
    const region = regions[edge];
    next[edge] = first[region];
    first[region] = edge;
  }
  return { constraints, first, next };
}

export interface ConstraintPath {
  readonly chain: Constraint[];
  readonly end: RegionId;
}

/** How many steps more than one a constraint counts for. */
export type Detours = (constraint: Constraint) => number;

interface Arrival {
  readonly region: RegionId;
  /** An edge. */
  readonly by: number;
  delay: number;
}

function shortestPath(
  edges: Edges,
  from: RegionId,
  isEnd: (region: RegionId) => boolean,
  detours: Detours | null,
  avoidsOpaque: boolean,
): ConstraintPath | null {
  const { constraints } = edges;
  const reachedBy = new Map<RegionId, number>();
  const queue: Arrival[] = [{ region: from, by: NO_EDGE, delay: 0 }];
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
      for (let edge = by; edge !== NO_EDGE; edge = reachedBy.get(constraints.longer[edge]) ?? NO_EDGE)
        chain.push(constraints.at(edge));
      return { chain: chain.reverse(), end: region };
    }
    for (let edge = edges.first[region]; edge !== NO_EDGE; edge = edges.next[edge]) {
      const shorter = constraints.shorter[edge];
      spend(2);
      if (!reachedBy.has(shorter) && !(avoidsOpaque && constraints.categories[edge] === "opaqueType"))
        queue.push({ region: shorter, by: edge, delay: detours?.(constraints.at(edge)) ?? 0 });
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
    for (let edge = goesOn(region) ? edges.first[region] : NO_EDGE; edge !== NO_EDGE; edge = edges.next[edge]) {
      spend();
      reached.add(edges.constraints[end][edge]);
    }
  }
  return reached;
}
