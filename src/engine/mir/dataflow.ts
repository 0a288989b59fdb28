import { spend } from "../syntax/effort.ts";
import { emptySet, type IndexSet, UnionMemory, union } from "./index-set.ts";
import { type Body, type Point, terminatorPoint } from "./mir.ts";

/** A forward analysis over sets that are joined by union. */
export interface ForwardAnalysis {
  readonly initial: IndexSet;
  step(state: IndexSet, point: Point): IndexSet;
  /** What holds only once a call at `point` has returned, not where it unwinds. */
  returned?(state: IndexSet, point: Point): IndexSet;
}

/** The state on entry to each point. */
export function solveForward({ blocks, pointCount }: Body, analysis: ForwardAnalysis): IndexSet[] {
  const states = new Array<IndexSet>(pointCount);
  const isDirty = new Array<boolean>(blocks.length);
  for (let id = 0; id < blocks.length; id++) {
    states[blocks[id].firstPoint] = id === 0 ? analysis.initial : emptySet;
    isDirty[id] = true;
  }
  const memory = new UnionMemory();
  let restartAt = 0;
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
        const to = successors[index];
        const { firstPoint } = blocks[to];
        const joined = union(states[firstPoint], to === returnsTo ? returned : exit, memory);
        if (joined === states[firstPoint]) continue;
        states[firstPoint] = joined;
        isDirty[to] = true;
        if (to <= id) restartAt = Math.min(restartAt, to);
      }
    }
  }
  return states;
}
