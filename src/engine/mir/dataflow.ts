import { emptySet, type IndexSet, union } from "./index-set.ts";
import { type BlockId, type Body, type Point, terminatorPoint } from "./mir.ts";

/** A forward analysis over sets that are joined by union. */
export interface ForwardAnalysis {
  readonly initial: IndexSet;
  step(state: IndexSet, point: Point): IndexSet;
  /** What holds only once the call at `point` has returned, not where it unwinds. */
  returned?(state: IndexSet, point: Point): IndexSet;
}

/** The state on entry to each point. */
export function solveForward({ blocks, pointCount }: Body, analysis: ForwardAnalysis): IndexSet[] {
  const states = new Array<IndexSet>(pointCount).fill(emptySet);
  states[0] = analysis.initial;
  const isDirty = new Uint8Array(blocks.length).fill(1);
  let restartAt = 0;
  const flow = (state: IndexSet, from: BlockId, to: BlockId) => {
    const { firstPoint } = blocks[to];
    const joined = union(states[firstPoint], state);
    if (joined === states[firstPoint]) return;
    states[firstPoint] = joined;
    isDirty[to] = 1;
    if (to <= from) restartAt = Math.min(restartAt, to);
  };
  while (restartAt < blocks.length) {
    const first = restartAt;
    restartAt = blocks.length;
    for (let id = first; id < blocks.length; id++) {
      if (!isDirty[id]) continue;
      isDirty[id] = 0;
      const block = blocks[id];
      const last = terminatorPoint(block);
      for (let point = block.firstPoint; point < last; point++) states[point + 1] = analysis.step(states[point], point);
      const exit = analysis.step(states[last], last);
      const returnsTo = block.terminator.kind === "call" ? block.terminator.target : null;
      for (const to of block.successors)
        flow(to === returnsTo ? (analysis.returned?.(exit, last) ?? exit) : exit, id, to);
    }
  }
  return states;
}
