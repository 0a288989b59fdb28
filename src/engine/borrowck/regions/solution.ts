/** The least value of each region: the universal regions and placeholders that it outlives, and the points in it. */

import { emptySet, type IndexSet, IndexSets, union } from "../../mir/index-set.ts";
import type { Point } from "../../mir/mir.ts";
import { appended, filled, sorted } from "../../syntax/collections.ts";
import { type Edges, NO_EDGE, type RegionId } from "../facts.ts";
import { noPoints } from "../intervals.ts";
import type { Liveness } from "../loans/liveness.ts";
import { categorized, type RegionProblem } from "./constraints.ts";
import { edgesBy } from "./graph.ts";
import { PointCollector, type RegionPoints } from "./points.ts";
import { isKnownToOutlive, isUniversal, staticId, type Universals } from "./universal.ts";

/** Its points are where the region, or one that it outlives, is live. */
export interface RegionValue extends RegionPoints {
  readonly universals: IndexSet;
  /** The latest placeholder that it outlives, or -1. */
  readonly lastPlaceholder: RegionId;
}

const UNSEEN = -1;
const OPEN = -2;

/**
 * A region is solved when it is first asked about, along with those that it outlives. Regions that outlive each other
 * form a component, and have one value.
 */
export class Solution {
  readonly universals: Universals;
  readonly edges: Edges;
  readonly sets: IndexSets;
  private reversed: Edges | null = null;
  readonly problem: RegionProblem;
  private readonly liveness: Liveness;
  private readonly pointCount: number;
  /** By region, as are the four lists below. */
  private readonly components: number[];
  /** Among the regions that were open when it was entered. */
  private readonly positions: number[];
  /** Null for the many that are just the points from a start to an end. */
  private readonly values: (RegionValue | null)[];
  private readonly starts: Point[];
  private readonly ends: Point[];
  private componentCount = 0;
  /** The regions that are seen but in no component yet. */
  private readonly open: RegionId[] = [];
  /** For each region on the path of the search but the last: its position, the lowest that it reaches, its next edge. */
  private readonly path: number[] = [];
  private readonly points = new PointCollector();

  constructor(problem: RegionProblem, liveness: Liveness, pointCount: number) {
    const { length } = problem.origins;
    this.universals = problem.universals;
    this.edges = edgesBy("longer", length, problem.constraints);
    this.sets = new IndexSets(problem.universals.regions.length);
    this.problem = problem;
    this.liveness = liveness;
    this.pointCount = pointCount;
    this.components = filled(length, UNSEEN);
    this.positions = filled(length, 0);
    this.values = filled(length, null);
    this.starts = filled(length, 0);
    this.ends = filled(length, 0);
  }

  /** The edges from each region to those that must outlive it. */
  get incoming(): Edges {
    this.reversed ??= edgesBy("shorter", this.components.length, this.edges.constraints);
    return this.reversed;
  }

  /** Greater than any other component that it outlives. */
  componentOf(region: RegionId): number {
    if (this.components[region] === UNSEEN) this.search(region);
    return this.components[region];
  }

  valueOfRegion(region: RegionId): RegionValue {
    this.componentOf(region);
    return this.values[region] ?? regionValue(this.starts[region], this.ends[region]);
  }

  /** The members of each. */
  allComponents(): readonly (readonly RegionId[])[] {
    const { components, positions } = this;
    for (let region = 0; region < components.length; region++) this.componentOf(region);
    const members = filled<readonly RegionId[]>(this.componentCount, []);
    for (let region = 0; region < components.length; region++)
      members[components[region]] = appended(members[components[region]], region);
    for (const some of members) sorted(some as RegionId[], (a, b) => positions[a] - positions[b]);
    return members;
  }

  private enter(region: RegionId): number {
    this.components[region] = OPEN;
    this.positions[region] = this.open.push(region) - 1;
    return this.positions[region];
  }

  /** Tarjan's algorithm, without recursion since chains are as long as the body. */
  private search(root: RegionId): void {
    const { components, edges, path } = this;
    let position = this.enter(root);
    let lowest = position;
    let edge = edges.first[root];
    for (let depth = 0; ; ) {
      if (edge === NO_EDGE) {
        if (lowest === position) this.close(position);
        if (depth === 0) return;
        edge = path[--depth];
        lowest = Math.min(lowest, path[--depth]);
        position = path[--depth];
        continue;
      }
      const next = edges.constraints.shorter[edge];
      edge = edges.next[edge];
      if (components[next] === OPEN) lowest = Math.min(lowest, this.positions[next]);
      if (components[next] !== UNSEEN) continue;
      path[depth++] = position;
      path[depth++] = lowest;
      path[depth++] = edge;
      position = lowest = this.enter(next);
      edge = edges.first[next];
    }
  }

  /** Makes a component of the open regions from `position` on. */
  private close(position: number): void {
    const { open, points, edges, values, starts, ends } = this;
    let universals = emptySet;
    let lastPlaceholder = -1;
    points.begin();
    for (let index = position; index < open.length; index++) {
      const region = open[index];
      if (isUniversal(this.universals, region)) universals = this.sets.put(universals, region, true);
      else if (this.problem.origins[region].kind === "placeholder") lastPlaceholder = Math.max(lastPlaceholder, region);
      for (let edge = edges.first[region]; edge !== NO_EDGE; edge = edges.next[edge]) {
        const shorter = edges.constraints.shorter[edge];
        const outlived = values[shorter];
        if (!outlived) {
          points.addRange(starts[shorter], ends[shorter]);
          continue;
        }
        universals = union(universals, outlived.universals);
        lastPlaceholder = Math.max(lastPlaceholder, outlived.lastPlaceholder);
        points.addRegion(outlived);
      }
    }
    if (universals === emptySet) {
      for (let index = position; index < open.length; index++) points.addSet(this.liveness.ofRegion(open[index]));
      points.finish();
    } else {
      points.begin();
      points.addRange(0, this.pointCount);
    }
    const { start, end, own, shared } = points;
    const isRange = universals === emptySet && lastPlaceholder < 0 && own.length + shared.length === 0;
    const value = isRange ? null : regionValue(start, end, own, shared, universals, lastPlaceholder);
    while (open.length > position) {
      const region = open.pop() as RegionId;
      this.components[region] = this.componentCount;
      values[region] = value;
      starts[region] = start;
      ends[region] = end;
    }
    this.componentCount++;
  }
}

function regionValue(
  start: Point,
  end: Point,
  own = noPoints,
  shared = noPoints,
  universals = emptySet,
  lastPlaceholder = -1,
): RegionValue {
  return { start, end, own, shared, universals, lastPlaceholder };
}

/** A region that must outlive a placeholder which it cannot name can only be `'static`, so that is added. */
export function solveRegions(problem: RegionProblem, liveness: Liveness, pointCount: number): Solution {
  const solution = new Solution(problem, liveness, pointCount);
  if (problem.placeholders.length === 0) return solution;
  const { count } = problem.constraints;
  for (const members of solution.allComponents()) {
    const { universals, lastPlaceholder } = solution.valueOfRegion(members[0]);
    const origin = lastPlaceholder < 0 ? null : problem.origins[lastPlaceholder];
    if (origin?.kind !== "placeholder" || solution.sets.has(universals, staticId)) continue;
    const outsider = members.find((region) => region < lastPlaceholder);
    if (outsider !== undefined) problem.constraints.add(outsider, staticId, categorized(origin.site, "internal"));
  }
  return problem.constraints.count === count ? solution : new Solution(problem, liveness, pointCount);
}

/** In ascending order. */
export const universalsIn = (solution: Solution, region: RegionId) =>
  solution.sets.toArray(solution.valueOfRegion(region).universals);

export const outlivesUniversal = (solution: Solution, region: RegionId) =>
  solution.valueOfRegion(region).universals !== emptySet;

export const outlivesPlaceholder = (solution: Solution, region: RegionId) =>
  solution.valueOfRegion(region).lastPlaceholder >= 0;

export const areEqual = (solution: Solution, a: RegionId, b: RegionId) =>
  solution.componentOf(a) === solution.componentOf(b);

/** Whether each of the universal regions `shorter` is known to be outlived by one of `longer`. */
export function covers(universals: Universals, longer: readonly RegionId[], shorter: readonly RegionId[]): boolean {
  return shorter.every((part) => longer.some((region) => isKnownToOutlive(universals, region, part)));
}
