/** Which move paths may hold a value on entry to each point, and which may not. */
import { type ForwardAnalysis, ForwardStates } from "../../mir/dataflow.ts";
import { emptySet, type IndexSet, IndexSets } from "../../mir/index-set.ts";
import type { Body, Place, Point } from "../../mir/mir.ts";
import { spend } from "../../syntax/effort.ts";
import type { InitState } from "../facts.ts";
import { closestPath, type MoveData, type MovePath } from "./move-paths.ts";

/** Three analyses run as one, each with a bit of its own for every path. */
const holds = 0;
const lacks = 1;
const assigned = 2;
const bitsPerPath = 3;
const pathsPerWord = 10;

const firstBitOf = (id: number) => ((id / pathsPerWord) << 5) + (id % pathsPerWord) * bitsPerPath;

const FULL = 1 << holds;
const EMPTY = 1 << lacks;
const ASSIGNED = 1 << assigned;

export class Initialization implements ForwardAnalysis {
  private readonly data: MoveData;
  private readonly sets: IndexSets;
  private readonly states: ForwardStates;
  readonly initial: IndexSet;

  constructor(body: Body, data: MoveData) {
    this.data = data;
    this.sets = new IndexSets(firstBitOf(data.pathCount));
    let initial = emptySet;
    for (let local = 0; local < data.roots.length; local++) {
      const root = data.roots[local];
      if (root) initial = local <= body.argumentCount ? this.assign(initial, root) : this.fill(initial, root, EMPTY);
    }
    this.initial = initial;
    this.states = new ForwardStates(body, this);
  }

  private has(path: MovePath, bit: number, point: Point): boolean {
    return this.sets.has(this.states.at(point), firstBitOf(path.id) + bit);
  }

  /** Makes the path and its parts full or empty. `alsoChanged` are further bits that the path itself takes from `bits`. */
  private fill(before: IndexSet, path: MovePath, bits: number, alsoChanged = 0): IndexSet {
    let state = this.sets.putBits(before, firstBitOf(path.id), FULL | EMPTY | alsoChanged, bits);
    for (let part = path.firstPart; part; part = part.nextPart) {
      spend();
      state = this.fill(state, part, bits & ~ASSIGNED);
    }
    return state;
  }

  private assign(state: IndexSet, path: MovePath): IndexSet {
    return this.fill(state, path, FULL | ASSIGNED, ASSIGNED);
  }

  step(before: IndexSet, point: Point): IndexSet {
    let state = before;
    const { kinds, paths, starts } = this.data.events;
    for (let event = starts[point]; event < starts[point + 1]; event++) {
      const kind = kinds[event];
      const path = paths[event];
      if (kind === "assign") state = this.assign(state, path);
      else if (kind !== "result") state = this.fill(state, path, EMPTY, kind === "storage" ? ASSIGNED : 0);
    }
    return state;
  }

  returned(state: IndexSet, point: Point): IndexSet {
    const { kinds, paths, starts } = this.data.events;
    const last = starts[point + 1] - 1;
    return last >= starts[point] && kinds[last] === "result" ? this.assign(state, paths[last]) : state;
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
