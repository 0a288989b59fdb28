/** Walks along the control flow of a body. They pass straight code in one step, however many calls it has. */

import type { Body, Point } from "../../mir/mir.ts";
import { countUpTo, filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { addRange, type Intervals, type Range, unionOf } from "../intervals.ts";
import { firstOutsideRegion, meetsRegion, type RegionPoints } from "../regions/points.ts";

/** Consecutive blocks, of which each but the first is entered only from the one before. */
interface Run {
  readonly first: number;
  last: number;
  /** All the other blocks that those before the last lead to begin within this range. */
  exitsStart: Point;
  exitsEnd: Point;
}

function findRuns({ blocks, edgeTargets, pointCount }: Body): Run[] {
  const runs: Run[] = [];
  for (let id = 0; id < blocks.length; id++) {
    const { predecessors } = blocks[id];
    if (id === 0 || predecessors.length !== 1 || predecessors[0] !== id - 1) {
      runs.push({ first: id, last: id, exitsStart: pointCount, exitsEnd: 0 });
      continue;
    }
    const run = runs[id - 1];
    const { firstEdge, endEdge } = blocks[id - 1];
    for (let edge = firstEdge; edge < endEdge; edge++) {
      if (edgeTargets[edge] === id) continue;
      const exit = blocks[edgeTargets[edge]].firstPoint;
      run.exitsStart = Math.min(run.exitsStart, exit);
      run.exitsEnd = Math.max(run.exitsEnd, exit + 1);
    }
    run.last = id;
    runs.push(run);
  }
  return runs;
}

interface Stops<Subject> {
  /** The first point in a range that ends a walk, or else the end of the range. */
  firstStop(subject: Subject, start: Point, end: Point): Point;
}

export class Walker {
  private readonly body: Body;
  /** By block, once they are needed. */
  private runs: readonly Run[] = [];
  /** By block, the latest walk to have crossed its entry. */
  private lastWalks: number[] = [];
  private walkCount = 0;

  constructor(body: Body) {
    this.body = body;
  }

  private runAt(point: Point): Run {
    if (this.runs.length === 0) this.runs = findRuns(this.body);
    return this.runs[this.body.blockOfPoint[point]];
  }

  private beginWalk(): number {
    if (this.walkCount === 0) this.lastWalks = filled(this.body.blocks.length, 0);
    return ++this.walkCount;
  }

  /** Whether `later` is reached only by going through all points from `earlier` on. */
  isOnlyWay(earlier: Point, later: Point): boolean {
    return earlier < later && this.runAt(earlier) === this.runAt(later);
  }

  /**
   * The points from which one of `ends` is reached without passing a definition, or the exit of a block that fails the
   * test. Empties `ends`.
   */
  backward(ends: Point[], definitions: readonly Point[], mayPass: ((exit: Point) => boolean) | null): Intervals {
    const { blocks, blockOfPoint } = this.body;
    const walk = this.beginWalk();
    const ranges: Range[] = [];
    for (let point = ends.pop(); point !== undefined; point = ends.pop()) {
      const id = mayPass ? blockOfPoint[point] : this.runAt(point).first;
      const { firstPoint, predecessors } = blocks[id];
      const count = countUpTo(definitions, point - 1);
      const start = count === 0 ? firstPoint : Math.max(firstPoint, definitions[count - 1] + 1);
      addRange(ranges, start, point + 1);
      if (start > firstPoint || this.lastWalks[id] === walk) continue;
      this.lastWalks[id] = walk;
      spend(predecessors.length);
      for (let index = 0; index < predecessors.length; index++) {
        const exit = blocks[predecessors[index]].lastPoint;
        const isDefinition = countUpTo(definitions, exit) > countUpTo(definitions, exit - 1);
        if (!isDefinition && (!mayPass || mayPass(exit))) ends.push(exit);
      }
    }
    return unionOf(ranges);
  }

  /** The points reached from `starts` without leaving `region`, up to and including any stop. Empties `starts`. */
  forward<Subject>(starts: Point[], region: RegionPoints, stops: Stops<Subject>, subject: Subject): Intervals {
    const { blocks, blockOfPoint } = this.body;
    const walk = this.beginWalk();
    const ranges: Range[] = [];
    for (let start = starts.pop(); start !== undefined; start = starts.pop()) {
      const outside = firstOutsideRegion(region, start);
      if (outside === start) continue;
      const run = this.runAt(start);
      const last = blocks[meetsRegion(region, run.exitsStart, run.exitsEnd) ? blockOfPoint[start] : run.last];
      const blockEnd = last.lastPoint + 1;
      const end = Math.min(blockEnd, outside);
      const stop = stops.firstStop(subject, start, end);
      addRange(ranges, start, Math.min(stop + 1, end));
      if (stop < blockEnd) continue;
      spend(last.endEdge - last.firstEdge);
      for (let edge = last.endEdge - 1; edge >= last.firstEdge; edge--) {
        const next = this.body.edgeTargets[edge];
        if (this.lastWalks[next] !== walk) starts.push(blocks[next].firstPoint);
        this.lastWalks[next] = walk;
      }
    }
    return unionOf(ranges);
  }
}
