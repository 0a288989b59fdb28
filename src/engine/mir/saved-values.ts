/** What a future keeps across its awaits, which decides its auto traits. */
import type { SavedValue } from "../types/program.ts";
import { solveForward } from "./dataflow.ts";
import { emptySet, type IndexSet, type IndexSets, indexSets, union } from "./index-set.ts";
import { at, type Body, environmentLocal, instructionAt, type LocalId, type Point, terminatorPoint } from "./mir.ts";
import { isIndirect, isWholeLocal } from "./place.ts";
import { forEachLocalUse, forEachPlace } from "./uses.ts";

/** The locals that are used or dropped later, on entry to each block. */
function liveOnEntry(body: Body, sets: IndexSets): IndexSet[] {
  const live = body.blocks.map(() => emptySet);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (let id = body.blocks.length - 1; id >= 0; id--) {
      const block = at(body.blocks, id);
      let state = block.successors.reduce((joined, successor) => union(joined, live[successor]), emptySet);
      for (let point = terminatorPoint(block); point >= block.firstPoint; point--) {
        const used: LocalId[] = [];
        forEachLocalUse(instructionAt(body, point), (local, use) => {
          if (use === "definition") state = sets.put(state, local, false);
          else used.push(local);
        });
        for (const local of used) state = sets.put(state, local, true);
      }
      const joined = union(live[id], state);
      hasChanged ||= joined !== live[id];
      live[id] = joined;
    }
  }
  return live;
}

/** For each "yield", the locals that hold a value which is used or dropped later, or may be through a pointer. */
export function localsAcrossYields(body: Body): Map<Point, LocalId[]> {
  const sets = indexSets(body.locals.length);
  const borrowed = solveForward(body, {
    initial: emptySet,
    step(before, point) {
      let state = before;
      forEachPlace(instructionAt(body, point), (place, use) => {
        if (use === "storage") state = sets.put(state, place.local, false);
        else if (use === "borrow" && !isIndirect(place)) state = sets.put(state, place.local, true);
      });
      return state;
    },
  });
  const occupied = solveForward(body, {
    initial: body.locals.slice(1, body.argumentCount + 1).reduce((set, { id }) => sets.put(set, id, true), emptySet),
    step(before, point) {
      let state = before;
      forEachPlace(instructionAt(body, point), (place, use) => {
        const isEmptied = use === "move" && isWholeLocal(place) && !sets.has(borrowed[point], place.local);
        if (use === "storage" || use === "store" || isEmptied) state = sets.put(state, place.local, use === "store");
      });
      return state;
    },
  });
  const live = liveOnEntry(body, sets);
  const saved = new Map<Point, LocalId[]>();
  for (const block of body.blocks) {
    if (block.terminator.kind !== "yield") continue;
    const point = terminatorPoint(block);
    const needed = block.successors.reduce((joined, successor) => union(joined, live[successor]), borrowed[point]);
    const isSaved = (local: LocalId) =>
      sets.has(needed, local) && local !== environmentLocal && at(body.locals, local).kind !== "promoted";
    saved.set(point, sets.toArray(occupied[point]).filter(isSaved));
  }
  return saved;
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
