/** Which move paths may hold a value on entry to each point, and which may not. */
import { type ForwardAnalysis, solveForward } from "../../mir/dataflow.ts";
import { emptySet, type IndexSet, type IndexSets, indexSets } from "../../mir/index-set.ts";
import type { Body, Place, Point } from "../../mir/mir.ts";
import { spend } from "../../syntax/effort.ts";
import type { InitState } from "../facts.ts";
import { closestPath, type MoveData, type MovePath } from "./move-paths.ts";

/** Three analyses run as one, each with a bit of its own for every path. */
const bitsPerPath = 3;
const holds = 0;
const lacks = 1;
const assigned = 2;

export class Initialization implements ForwardAnalysis {
  private readonly data: MoveData;
  private readonly sets: IndexSets;
  private readonly states: readonly IndexSet[];
  readonly initial: IndexSet;

  constructor(body: Body, data: MoveData) {
    this.data = data;
    this.sets = indexSets(data.pathCount * bitsPerPath);
    let initial = emptySet;
    for (let local = 0; local < data.roots.length; local++) {
      const root = data.roots[local];
      if (root) initial = local <= body.argumentCount ? this.assign(initial, root) : this.fill(initial, root, false);
    }
    this.initial = initial;
    this.states = solveForward(body, this);
  }

  private put(state: IndexSet, path: MovePath, bit: number, isSet: boolean): IndexSet {
    return this.sets.put(state, path.id * bitsPerPath + bit, isSet);
  }

  private has(path: MovePath, bit: number, point: Point): boolean {
    return this.sets.has(this.states[point], path.id * bitsPerPath + bit);
  }

  private fill(before: IndexSet, path: MovePath, holdsValue: boolean): IndexSet {
    let state = this.put(this.put(before, path, holds, holdsValue), path, lacks, !holdsValue);
    for (let part = path.firstPart; part; part = part.nextPart) {
      spend();
      state = this.fill(state, part, holdsValue);
    }
    return state;
  }

  private assign(state: IndexSet, path: MovePath): IndexSet {
    return this.put(this.fill(state, path, true), path, assigned, true);
  }

  step(before: IndexSet, point: Point): IndexSet {
    const events = this.data.events[point];
    let state = before;
    for (let index = 0; events && index < events.length; index++) {
      const { kind, path } = events[index];
      if (kind === "storage") state = this.put(state, path, assigned, false);
      if (kind === "assign") state = this.assign(state, path);
      else if (kind !== "result") state = this.fill(state, path, false);
    }
    return state;
  }

  returned(state: IndexSet, point: Point): IndexSet {
    const events = this.data.events[point];
    const last = events?.[events.length - 1];
    return last?.kind === "result" ? this.assign(state, last.path) : state;
  }

  mayHoldValue(path: MovePath, point: Point): boolean {
    return this.has(path, holds, point);
  }

  mayLackValue(path: MovePath, point: Point): boolean {
    return this.has(path, lacks, point);
  }

  /** Since its storage began, whether or not it has been moved from. */
  mayHaveBeenAssigned(path: MovePath, point: Point): boolean {
    return this.has(path, assigned, point);
  }

  /** The path itself, or else one within it, that has both bits. */
  private find(path: MovePath, point: Point, bit: number, other = bit): MovePath | null {
    if (this.has(path, bit, point) && (other === bit || this.has(path, other, point))) return path;
    for (let part = path.firstPart; part; part = part.nextPart) {
      spend();
      const found = this.find(part, point, bit, other);
      if (found) return found;
    }
    return null;
  }

  mayHoldPart(path: MovePath, point: Point): boolean {
    return this.find(path, point, holds) !== null;
  }

  missingPart(path: MovePath, point: Point): MovePath | null {
    return this.find(path, point, lacks);
  }

  stateOf(place: Place, point: Point): InitState {
    const path = closestPath(this.data, place);
    if (!path) return "initialized";
    if (!path.firstPart || path.place.projections.length < place.projections.length) {
      if (!this.mayLackValue(path, point)) return "initialized";
      return this.mayHoldValue(path, point) ? "maybe" : "uninitialized";
    }
    if (!this.missingPart(path, point)) return "initialized";
    if (!this.mayHoldPart(path, point)) return "uninitialized";
    return this.find(path, point, lacks, holds) ? "maybe" : "partial";
  }
}
