import { spend } from "../syntax/effort.ts";
import { emptySet, type IndexSet, union } from "./index-set.ts";
import { type BlockId, type Body, type Point, terminatorPoint } from "./mir.ts";

/** A forward analysis over sets that are joined by union. */
export interface ForwardAnalysis {
  readonly initial: IndexSet;
  step(state: IndexSet, point: Point): IndexSet;
  /** What holds only once a call at `point` has returned, not where it unwinds. */
  returned?(state: IndexSet, point: Point): IndexSet;
}

/** The state on entry to each point. */
export function solveForward({ blocks, pointCount }: Body, analysis: ForwardAnalysis): IndexSet[] {
  const states = new Array<IndexSet>(pointCount).fill(emptySet);
  states[0] = analysis.initial;
  const isDirty = blocks.map(() => true);
  let restartAt = 0;
  const flow = (state: IndexSet, from: BlockId, to: BlockId) => {
    const { firstPoint } = blocks[to];
    const joined = union(states[firstPoint], state);
    if (joined === states[firstPoint]) return;
    states[firstPoint] = joined;
    isDirty[to] = true;
    if (to <= from) restartAt = Math.min(restartAt, to);
  };
  while (restartAt < blocks.length) {
    const first = restartAt;
    restartAt = blocks.length;
    for (let id = first; id < blocks.length; id++) {
      if (!isDirty[id]) continue;
      isDirty[id] = false;
      const block = blocks[id];
      const last = terminatorPoint(block);
      for (let point = block.firstPoint; point < last; point++) states[point + 1] = analysis.step(states[point], point);
      spend(last - block.firstPoint + 1);
      const exit = analysis.step(states[last], last);
      const returned = analysis.returned?.(exit, last) ?? exit;
      const { successors, terminator } = block;
      const returnsTo = returned !== exit && terminator.kind === "call" ? terminator.target : null;
      for (let index = 0; index < successors.length; index++) {
        flow(successors[index] === returnsTo ? returned : exit, id, successors[index]);
      }
    }
  }
  return states;
}
