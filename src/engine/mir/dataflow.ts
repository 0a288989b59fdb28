import { filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { emptySet, type IndexSet, UnionMemory, union } from "./index-set.ts";
import type { Body, Point } from "./mir.ts";

/** A forward analysis over sets that are joined by union. */
export interface ForwardAnalysis {
  readonly initial: IndexSet;
  step(state: IndexSet, point: Point): IndexSet;
  /** What holds only once a call at `point` has returned, not where it unwinds. */
  returned?(state: IndexSet, point: Point): IndexSet;
}

/** The state on entry to each point. Cleanup code leads nowhere else, so it waits until it is asked about. */
export class ForwardStates {
  private readonly body: Body;
  private readonly analysis: ForwardAnalysis;
  private readonly states: (IndexSet | undefined)[];

  constructor(body: Body, analysis: ForwardAnalysis) {
    this.body = body;
    this.analysis = analysis;
    this.states = new Array(body.pointCount);
    this.states[0] = analysis.initial;
    this.solve(false);
  }

  at(point: Point): IndexSet {
    if (this.states[point] === undefined) this.solve(true);
    return this.states[point] ?? emptySet;
  }

  /** Settles either the cleanup blocks or the others, which must be settled first. */
  private solve(isCleanup: boolean): void {
    const { analysis, states } = this;
    const { blocks, edgeTargets } = this.body;
    const isDirty = filled(blocks.length, true);
    const memory = new UnionMemory();
    let restartAt = 0;
    while (restartAt < blocks.length) {
      const first = restartAt;
      restartAt = blocks.length;
      for (let id = first; id < blocks.length; id++) {
        const block = blocks[id];
        if (!isDirty[id] || (block.isCleanup && !isCleanup)) continue;
        isDirty[id] = false;
        const last = block.lastPoint;
        for (let point = block.firstPoint; point < last && block.isCleanup === isCleanup; point++)
          states[point + 1] = analysis.step(states[point] ?? emptySet, point);
        spend(last - block.firstPoint + 1);
        const exit = analysis.step(states[last] ?? emptySet, last);
        const { terminator } = block;
        for (let edge = block.firstEdge; edge < block.endEdge; edge++) {
          const to = edgeTargets[edge];
          if (blocks[to].isCleanup !== isCleanup) continue;
          const { firstPoint } = blocks[to];
          const hasReturned = terminator.kind === "call" && to === terminator.target;
          const brought = hasReturned && analysis.returned ? analysis.returned(exit, last) : exit;
          const joined = union(states[firstPoint] ?? emptySet, brought, memory);
          if (joined === states[firstPoint]) continue;
          states[firstPoint] = joined;
          isDirty[to] = true;
          if (to <= id) restartAt = Math.min(restartAt, to);
        }
      }
    }
  }
}
