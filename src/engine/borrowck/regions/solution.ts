/** The least value of each region: the universal regions and placeholders that it outlives, and the points in it. */
import { emptySet, type IndexSet, type IndexSets, indexSets, union } from "../../mir/index-set.ts";
import type { RegionId } from "../facts.ts";
import { type Intervals, unionOf } from "../intervals.ts";
import { addConstraint, type RegionProblem } from "./constraints.ts";
import { type Components, type Edges, edgesBy, findComponents } from "./graph.ts";
import { isKnownToOutlive, isUniversal, staticId, type Universals } from "./universal.ts";

export interface Solution extends Components {
  readonly universals: Universals;
  readonly edges: Edges;
  readonly sets: IndexSets;
  /** By component. */
  readonly universalSets: readonly IndexSet[];
  /** By component: the latest placeholder that it outlives, or -1. */
  readonly lastPlaceholders: Int32Array;
}

function propagate({ universals, origins, constraints }: RegionProblem): Solution {
  const edges = edgesBy("longer", origins.length, constraints);
  const { componentOf, members } = findComponents(edges);
  const sets = indexSets(universals.regions.length);
  const universalSets = members.map(() => emptySet);
  const lastPlaceholders = new Int32Array(members.length).fill(-1);
  for (const [component, regions] of members.entries()) {
    let set = emptySet;
    let last = -1;
    for (const region of regions) {
      if (isUniversal(universals, region)) set = sets.put(set, region, true);
      else if (origins[region].kind === "placeholder") last = Math.max(last, region);
      for (const { shorter } of edges[region]) {
        set = union(set, universalSets[componentOf[shorter]]);
        last = Math.max(last, lastPlaceholders[componentOf[shorter]]);
      }
    }
    universalSets[component] = set;
    lastPlaceholders[component] = last;
  }
  return { universals, edges, componentOf, members, sets, universalSets, lastPlaceholders };
}

/** A region that must outlive a placeholder which it cannot name can only be `'static`, so that is added. */
export function solveRegions(problem: RegionProblem): Solution {
  const solution = propagate(problem);
  const { length } = problem.constraints;
  for (const [component, regions] of solution.members.entries()) {
    const placeholder = solution.lastPlaceholders[component];
    const origin = placeholder < 0 ? null : problem.origins[placeholder];
    if (origin?.kind !== "placeholder" || solution.sets.has(solution.universalSets[component], staticId)) continue;
    const outsider = regions.find((region) => region < placeholder);
    if (outsider !== undefined) addConstraint(problem, outsider, staticId, { ...origin.site, category: "internal" });
  }
  return problem.constraints.length === length ? solution : propagate(problem);
}

/** In ascending order. */
export function universalsIn({ sets, universalSets, componentOf }: Solution, region: RegionId): RegionId[] {
  return sets.toArray(universalSets[componentOf[region]]);
}

export const outlivesUniversal = (solution: Solution, region: RegionId) =>
  solution.universalSets[solution.componentOf[region]] !== emptySet;

export const outlivesPlaceholder = (solution: Solution, region: RegionId) =>
  solution.lastPlaceholders[solution.componentOf[region]] >= 0;

/** Whether each of the universal regions `shorter` is known to be outlived by one of `longer`. */
export function covers(universals: Universals, longer: readonly RegionId[], shorter: readonly RegionId[]): boolean {
  return shorter.every((part) => longer.some((region) => isKnownToOutlive(universals, region, part)));
}

/** The points of a region are those where it, or any that it outlives, is live. They are found when first asked for. */
export function regionPoints(
  solution: Solution,
  pointCount: number,
  livePoints: (region: RegionId) => Intervals,
): (region: RegionId) => Intervals {
  const { componentOf, members, edges } = solution;
  const everywhere = [0, pointCount];
  const values = new Map<number, Intervals>();
  const successorsOf = (component: number) =>
    members[component].flatMap((region) => edges[region].map(({ shorter }) => componentOf[shorter]));
  return (region) => {
    if (outlivesUniversal(solution, region)) return everywhere;
    const known = values.get(componentOf[region]);
    if (known) return known;
    const missing = new Set([componentOf[region]]);
    for (const component of missing)
      for (const next of successorsOf(component)) if (!values.has(next)) missing.add(next);
    for (const component of [...missing].sort((a, b) => a - b)) {
      const inherited = successorsOf(component).map((next) => values.get(next) ?? []);
      values.set(component, unionOf([...members[component].map(livePoints), ...inherited]));
    }
    return values.get(componentOf[region]) ?? [];
  };
}
