/** What a future keeps across its awaits, which decides its auto traits. */
import type { SavedValue } from "../types/program.ts";
import { ForwardStates } from "./dataflow.ts";
import { emptySet, type IndexSet, IndexSets, UnionMemory, union } from "./index-set.ts";
import { at, type Body, environmentLocal, instructionAt, type LocalId, type Place, type Point } from "./mir.ts";
import { isIndirect, isWholeLocal } from "./place.ts";
import { forEachLocalUse, forEachPlace, type LocalUse, type PlaceUse } from "./uses.ts";

/** The locals that are used or dropped later, on leaving each block. */
function liveOnExit({ blocks, edgeTargets, instructions }: Body, sets: IndexSets): IndexSet[] {
  const onEntry = blocks.map(() => emptySet);
  const onExit = blocks.map((): IndexSet | null => null);
  const memory = new UnionMemory();
  let state = emptySet;
  const used: LocalId[] = [];
  const note = (local: LocalId, use: LocalUse) => {
    if (use === "definition") state = sets.put(state, local, false);
    else used.push(local);
  };
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (let id = blocks.length - 1; id >= 0; id--) {
      const { firstEdge, endEdge, firstPoint, lastPoint } = blocks[id];
      state = onExit[id] ?? emptySet;
      for (let edge = firstEdge; edge < endEdge; edge++) state = union(state, onEntry[edgeTargets[edge]], memory);
      if (state === onExit[id]) continue;
      hasChanged = true;
      onExit[id] = state;
      for (let point = lastPoint; point >= firstPoint; point--) {
        forEachLocalUse(instructions[point], note);
        for (let local = used.pop(); local !== undefined; local = used.pop()) state = sets.put(state, local, true);
      }
      onEntry[id] = state;
    }
  }
  return onExit.map((live) => live ?? emptySet);
}

/** `change` says whether a use of a place puts its local into the set, takes it out, or (null) does neither. */
function solveByUses(
  body: Body,
  sets: IndexSets,
  initial: IndexSet,
  change: (place: Place, use: PlaceUse, point: Point) => boolean | null,
): ForwardStates {
  let state = initial;
  let current = 0;
  const apply = (place: Place, use: PlaceUse) => {
    const isMember = change(place, use, current);
    if (isMember !== null) state = sets.put(state, place.local, isMember);
  };
  return new ForwardStates(body, {
    initial,
    step(before, point) {
      state = before;
      current = point;
      forEachPlace(instructionAt(body, point), apply);
      return state;
    },
  });
}

/** For each "yield" in order, the locals that hold a value which is used or dropped later, or may be through a pointer. */
export function localsAcrossYields(body: Body): Map<Point, LocalId[]> {
  const { blocks, locals } = body;
  const sets = new IndexSets(locals.length);
  const borrowed = solveByUses(body, sets, emptySet, (place, use) => {
    if (use === "storage") return false;
    return (use === "borrow" && !isIndirect(place) && locals[place.local].kind !== "promoted") || null;
  });
  const live = liveOnExit(body, sets);
  const needed = new Map<Point, LocalId[]>();
  const isEverNeeded = locals.map(() => false);
  for (let id = 0; id < blocks.length; id++) {
    if (blocks[id].terminator.kind !== "yield") continue;
    const point = blocks[id].lastPoint;
    const ids = sets.toArray(union(borrowed.at(point), live[id]));
    for (const local of ids) isEverNeeded[local] = local !== environmentLocal && locals[local].kind !== "promoted";
    needed.set(point, ids);
  }
  let given = emptySet;
  for (let local = 1; local <= body.argumentCount; local++) given = sets.put(given, local, isEverNeeded[local]);
  const occupied = solveByUses(body, sets, given, (place, use, point) => {
    if (!isEverNeeded[place.local]) return null;
    const isEmptied = use === "move" && isWholeLocal(place) && !sets.has(borrowed.at(point), place.local);
    return use === "storage" || isEmptied ? false : use === "store" || null;
  });
  for (const [point, ids] of needed)
    needed.set(
      point,
      ids.filter((local) => sets.has(occupied.at(point), local)),
    );
  return needed;
}

export function savedValuesIn(body: Body): SavedValue[] {
  const values = new Map<LocalId, SavedValue>();
  for (const [point, locals] of localsAcrossYields(body)) {
    for (const local of locals) {
      const { kind, ty, span, variable } = at(body.locals, local);
      if (values.has(local) || kind === "staticReference") continue;
      const name = variable?.isWritten ? variable.name : null;
      values.set(local, { ty, name, span, awaitSpan: instructionAt(body, point).span });
    }
  }
  return [...values.values()];
}
