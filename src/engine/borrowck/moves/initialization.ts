/** Which move paths may hold a value on entry to each point, and which may not. */
import { solveForward } from "../../mir/dataflow.ts";
import { emptySet, type IndexSet, indexSets } from "../../mir/index-set.ts";
import type { Body, Place, Point } from "../../mir/mir.ts";
import type { InitState } from "../facts.ts";
import { closestPath, exactPath, findWithin, type MoveData, type MovePath, type PathEvent } from "./move-paths.ts";

export interface Initialization {
  mayHoldValue(path: MovePath, point: Point): boolean;
  mayLackValue(path: MovePath, point: Point): boolean;
  /** Since its storage began, whether or not it has been moved from. */
  mayHaveBeenAssigned(path: MovePath, point: Point): boolean;
}

/** The three analyses run as one, each with a bit of its own for every path. */
const holdsBit = (path: MovePath) => path.id * 3;
const lacksBit = (path: MovePath) => path.id * 3 + 1;
const assignedBit = (path: MovePath) => path.id * 3 + 2;

export function analyzeInitialization(body: Body, data: MoveData): Initialization {
  const { has, put } = indexSets(data.pathCount * 3);
  const fill = (before: IndexSet, path: MovePath, holdsValue: boolean): IndexSet => {
    let state = put(put(before, holdsBit(path), holdsValue), lacksBit(path), !holdsValue);
    for (const child of path.children.values()) state = fill(state, child, holdsValue);
    return state;
  };
  const assign = (state: IndexSet, path: MovePath) => put(fill(state, path, true), assignedBit(path), true);
  const apply = (state: IndexSet, { kind, path }: PathEvent): IndexSet => {
    if (kind === "result") return state;
    if (kind === "assign") return assign(state, path);
    return fill(kind === "storage" ? put(state, assignedBit(path), false) : state, path, false);
  };
  let initial = emptySet;
  for (const [local, root] of data.roots.entries()) {
    if (root) initial = local <= body.argumentCount ? assign(initial, root) : fill(initial, root, false);
  }
  const states = solveForward(body, {
    initial,
    step: (state, point) => data.events[point]?.reduce(apply, state) ?? state,
    returned(state, point) {
      const last = data.events[point]?.at(-1);
      return last?.kind === "result" ? assign(state, last.path) : state;
    },
  });
  return {
    mayHoldValue: (path, point) => has(states[point], holdsBit(path)),
    mayLackValue: (path, point) => has(states[point], lacksBit(path)),
    mayHaveBeenAssigned: (path, point) => has(states[point], assignedBit(path)),
  };
}

export function initStateOf(data: MoveData, init: Initialization, place: Place, point: Point): InitState {
  const path = closestPath(data, place);
  if (!path) return "initialized";
  const find = (test: (part: MovePath) => boolean) =>
    exactPath(data, place) ? findWithin(path, test) !== null : test(path);
  if (!find((part) => init.mayLackValue(part, point))) return "initialized";
  if (!find((part) => init.mayHoldValue(part, point))) return "uninitialized";
  return find((part) => init.mayLackValue(part, point) && init.mayHoldValue(part, point)) ? "maybe" : "partial";
}
