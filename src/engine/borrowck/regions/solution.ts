/** The least value of each region: the universal regions and placeholders that it outlives, and the points in it. */

import { emptySet, type IndexSet, IndexSets, union } from "../../mir/index-set.ts";
import { filled, singleton } from "../../syntax/collections.ts";
import { type Edges, NO_EDGE, type RegionId } from "../facts.ts";
import type { Liveness } from "../loans/liveness.ts";
import { addConstraint, categorized, type RegionProblem } from "./constraints.ts";
import { edgesBy } from "./graph.ts";
import { PointCollector, type RegionPoints } from "./points.ts";
import { isKnownToOutlive, isUniversal, staticId, type Universals } from "./universal.ts";

/** Regions that outlive each other, and so have one value. Its points are where a member, or what that outlives, is live. */
export interface Component extends RegionPoints {
  /** Greater than that of any component which it outlives. */
  readonly id: number;
  readonly members: readonly RegionId[];
  readonly universals: IndexSet;
  /** The latest placeholder that it outlives, or -1. */
  readonly lastPlaceholder: RegionId;
}

/** A region on the path of the search. */
interface Visit {
  readonly caller: Visit | null;
  /** Its position among the regions that are seen but in no component yet. */
  readonly position: number;
  /** The lowest such position that it is known to reach. */
  lowest: number;
  edge: number;
}

/** A region is solved when it is first asked about, along with those that it outlives. */
export class Solution {
  readonly universals: Universals;
  readonly edges: Edges;
  readonly sets: IndexSets;
  private reversed: Edges | null = null;
  private readonly components: Component[] = [];
  readonly problem: RegionProblem;
  private readonly liveness: Liveness;
  private readonly pointCount: number;
  /** By region. */
  private readonly solved: (Component | null)[];
  private readonly positions: number[];
  private readonly open: RegionId[] = [];
  private readonly points = new PointCollector();

  constructor(problem: RegionProblem, liveness: Liveness, pointCount: number) {
    const { length } = problem.origins;
    this.universals = problem.universals;
    this.edges = edgesBy("longer", length, problem.constraints);
    this.sets = new IndexSets(problem.universals.regions.length);
    this.problem = problem;
    this.liveness = liveness;
    this.pointCount = pointCount;
    this.solved = filled(length, null);
    this.positions = filled(length, -1);
  }

  /** The edges from each region to those that must outlive it. */
  get incoming(): Edges {
    this.reversed ??= edgesBy("shorter", this.solved.length, this.edges.constraints);
    return this.reversed;
  }

  componentOf(region: RegionId): Component {
    return this.solved[region] ?? this.search(region);
  }

  allComponents(): readonly Component[] {
    for (let region = 0; region < this.solved.length; region++) this.componentOf(region);
    return this.components;
  }

  private enter(region: RegionId, caller: Visit | null): Visit {
    const position = this.open.push(region) - 1;
    this.positions[region] = position;
    return { caller, position, lowest: position, edge: this.edges.first[region] };
  }

  /** Tarjan's algorithm, without recursion since chains are as long as the body. */
  private search(root: RegionId): Component {
    for (let visit = this.enter(root, null); ; ) {
      const { caller, position, lowest, edge } = visit;
      if (edge !== NO_EDGE) {
        const next = this.edges.constraints[edge].shorter;
        visit.edge = this.edges.next[edge];
        if (this.positions[next] < 0) visit = this.enter(next, visit);
        else if (!this.solved[next]) visit.lowest = Math.min(lowest, this.positions[next]);
      } else if (caller) {
        if (lowest === position) this.close(position);
        else caller.lowest = Math.min(caller.lowest, lowest);
        visit = caller;
      } else return this.close(position);
    }
  }

  /** Makes a component of the open regions from `position` on. */
  private close(position: number): Component {
    const { open, points, solved, edges } = this;
    const members = position === open.length - 1 ? singleton(open[position]) : open.slice(position);
    let universals = emptySet;
    let lastPlaceholder = -1;
    points.begin();
    for (let index = 0; index < members.length; index++) {
      const region = members[index];
      open.pop();
      if (isUniversal(this.universals, region)) universals = this.sets.put(universals, region, true);
      else if (this.problem.origins[region].kind === "placeholder") lastPlaceholder = Math.max(lastPlaceholder, region);
      for (let edge = edges.first[region]; edge !== NO_EDGE; edge = edges.next[edge]) {
        const outlived = solved[edges.constraints[edge].shorter];
        if (!outlived) continue;
        universals = union(universals, outlived.universals);
        lastPlaceholder = Math.max(lastPlaceholder, outlived.lastPlaceholder);
        points.addRegion(outlived);
      }
    }
    if (universals === emptySet) {
      for (let index = 0; index < members.length; index++) points.addSet(this.liveness.ofRegion(members[index]));
      points.finish();
    } else {
      points.begin();
      points.addRange(0, this.pointCount);
    }
    const { start, end, own, shared } = points;
    const component = { id: this.components.length, members, universals, lastPlaceholder, start, end, own, shared };
    this.components.push(component);
    for (let index = 0; index < members.length; index++) solved[members[index]] = component;
    return component;
  }
}

/** A region that must outlive a placeholder which it cannot name can only be `'static`, so that is added. */
export function solveRegions(problem: RegionProblem, liveness: Liveness, pointCount: number): Solution {
  const solution = new Solution(problem, liveness, pointCount);
  if (problem.placeholders.length === 0) return solution;
  const { length } = problem.constraints;
  for (const { members, universals, lastPlaceholder } of solution.allComponents()) {
    const origin = lastPlaceholder < 0 ? null : problem.origins[lastPlaceholder];
    if (origin?.kind !== "placeholder" || solution.sets.has(universals, staticId)) continue;
    const outsider = members.find((region) => region < lastPlaceholder);
    if (outsider !== undefined) addConstraint(problem, outsider, staticId, categorized(origin.site, "internal"));
  }
  return problem.constraints.length === length ? solution : new Solution(problem, liveness, pointCount);
}

/** In ascending order. */
export const universalsIn = (solution: Solution, region: RegionId) =>
  solution.sets.toArray(solution.componentOf(region).universals);

export const outlivesUniversal = (solution: Solution, region: RegionId) =>
  solution.componentOf(region).universals !== emptySet;

export const outlivesPlaceholder = (solution: Solution, region: RegionId) =>
  solution.componentOf(region).lastPlaceholder >= 0;

export const areEqual = (solution: Solution, a: RegionId, b: RegionId) =>
  solution.componentOf(a) === solution.componentOf(b);

/** Whether each of the universal regions `shorter` is known to be outlived by one of `longer`. */
export function covers(universals: Universals, longer: readonly RegionId[], shorter: readonly RegionId[]): boolean {
  return shorter.every((part) => longer.some((region) => isKnownToOutlive(universals, region, part)));
}
