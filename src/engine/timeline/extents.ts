/** The points over which a reference is needed. They are found a block at a time. */

import type { Loan } from "../borrowck/facts.ts";
import { type Point, successorPoints } from "../mir/mir.ts";
import { countUpTo } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { extend, type Ranges } from "./ranges.ts";
import type { Sheet } from "./sheet.ts";
import type { Subject } from "./subjects.ts";

/**
 * Goes depth first from just after `from`, without unwinding, and not past any of the ascending `barriers`.
 * `reach` says how far it may go from the start of a stretch without branches towards its end.
 */
function walkFrom(
  { body, visits }: Sheet,
  from: Point,
  barriers: readonly Point[],
  reach: (start: Point, end: Point) => Point,
): Ranges {
  const trail: number[] = [];
  const pending = successorPoints(body, from);
  visits.beginWalk();
  for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
    const block = body.blocks[body.blockOfPoint[start]];
    if (block.isCleanup || !visits.isFirst(start)) continue;
    const last = block.lastPoint;
    const next = countUpTo(barriers, start - 1);
    const isBarred = next < barriers.length && barriers[next] <= last;
    const end = reach(start, (isBarred ? barriers[next] : last) + 1);
    if (end > start) extend(trail, start, end);
    if (isBarred || end <= last) continue;
    spend();
    for (let edge = block.firstEdge; edge < block.endEdge; edge++)
      pending.push(body.blocks[body.edgeTargets[edge]].firstPoint);
  }
  return trail;
}

/** The points at which the value that `subject` gets at `assignment` may still be used. */
export function whileNeeded(sheet: Sheet, { place, assignments }: Subject, assignment: Point): Ranges {
  return walkFrom(sheet, assignment, assignments, (start, end) => {
    // Without a branch or an assignment, what is used later at one point is so at all before it.
    if (sheet.facts.isUsedLater(place.local, end - 1)) return end;
    let low = start;
    for (let high = end - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sheet.facts.isUsedLater(place.local, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

/** The points at which the reference is needed. Assigning to what it borrows ends the loan, but not that need. */
export function whileInRegion(sheet: Sheet, loan: Loan): Ranges {
  return walkFrom(sheet, loan.point, [loan.point], (start, end) =>
    Math.min(sheet.facts.firstOutsideRegion(loan.region, start), end),
  );
}
