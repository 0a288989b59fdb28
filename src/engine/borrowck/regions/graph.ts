/** The constraints as a graph, with an edge from each region to those that it must outlive. */
import type { Constraint, RegionId } from "../facts.ts";

/** By region, in the order in which the constraints arose. */
export type Edges = readonly (readonly Constraint[])[];

export function edgesBy(end: "longer" | "shorter", regionCount: number, constraints: readonly Constraint[]): Edges {
  const edges = Array.from({ length: regionCount }, (): Constraint[] => []);
  for (const constraint of constraints) edges[constraint[end]].push(constraint);
  return edges;
}

/** Regions that outlive each other. A component comes after all those that it has an edge to. */
export interface Components {
  readonly componentOf: Int32Array;
  readonly members: readonly (readonly RegionId[])[];
}

/** Tarjan's algorithm, with a stack of its own since chains are as long as the body. */
export function findComponents(edges: Edges): Components {
  const componentOf = new Int32Array(edges.length).fill(-1);
  const order = new Int32Array(edges.length);
  const lowest = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const members: RegionId[][] = [];
  const open: RegionId[] = [];
  const path: RegionId[] = [];
  let visited = 0;
  const enter = (region: RegionId) => {
    order[region] = lowest[region] = ++visited;
    open.push(region);
    path.push(region);
  };
  for (let root = 0; root < edges.length; root++) {
    if (order[root] === 0) enter(root);
    for (let region = path.at(-1); region !== undefined; region = path.at(-1)) {
      const next = edges[region][nextEdge[region]]?.shorter;
      if (next === undefined) {
        path.pop();
        if (lowest[region] < order[region]) continue;
        const component = open.splice(open.lastIndexOf(region));
        for (const member of component) componentOf[member] = members.length;
        members.push(component);
      } else if (order[next] === 0) enter(next);
      else {
        if (componentOf[next] < 0) lowest[region] = Math.min(lowest[region], lowest[next]);
        nextEdge[region]++;
      }
    }
  }
  return { componentOf, members };
}

export interface ConstraintPath {
  readonly chain: Constraint[];
  readonly end: RegionId;
}

function shortestPath(
  edges: Edges,
  from: RegionId,
  isEnd: (region: RegionId) => boolean,
  avoidsOpaque: boolean,
): ConstraintPath | null {
  const reachedBy = new Map<RegionId, Constraint | null>([[from, null]]);
  for (const region of reachedBy.keys()) {
    if (isEnd(region)) {
      const chain: Constraint[] = [];
      for (let step = reachedBy.get(region); step; step = reachedBy.get(step.longer)) chain.push(step);
      return { chain: chain.reverse(), end: region };
    }
    for (const edge of edges[region]) {
      if (!reachedBy.has(edge.shorter) && !(avoidsOpaque && edge.category === "opaqueType"))
        reachedBy.set(edge.shorter, edge);
    }
  }
  return null;
}

/**
 * A shortest chain of constraints from a region to one that passes the test. The choice of a hidden type's regions
 * follows from the other constraints, so it is a step only where there is no way without it.
 */
export function findPath(edges: Edges, from: RegionId, isEnd: (region: RegionId) => boolean): ConstraintPath | null {
  return shortestPath(edges, from, isEnd, true) ?? shortestPath(edges, from, isEnd, false);
}

/** The regions reached by following edges to their `end`, going on only from those that pass the test. */
export function reachable(
  edges: Edges,
  end: "longer" | "shorter",
  from: Iterable<RegionId>,
  goesOn: (region: RegionId) => boolean = () => true,
): Set<RegionId> {
  const reached = new Set(from);
  for (const region of reached) if (goesOn(region)) for (const edge of edges[region]) reached.add(edge[end]);
  return reached;
}
