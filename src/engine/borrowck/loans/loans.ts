/** The loans of a body, and the points at which each is in force. */
import {
  type Body,
  instructionAt,
  type LocalId,
  type Place,
  type Point,
  successorPoints,
  terminatorPoint,
} from "../../mir/mir.ts";
import { isWholeLocal, localPlace, prefixTy } from "../../mir/place.ts";
import { firstVisits, memoized, pushTo } from "../collections.ts";
import type { Loan, RegionId } from "../facts.ts";
import { addRange, contains, countUpTo, firstOutside, fromRanges, type Intervals, type Range } from "../intervals.ts";
import type { Typing } from "../typing/context.ts";
import type { Liveness } from "./liveness.ts";
import { overlapOf } from "./places-conflict.ts";

export interface Loans {
  readonly all: readonly Loan[];
  scopeOf(loan: Loan): Intervals;
  /** False while a two-phase borrow is only reserved, and the place may still be read. */
  isActive(loan: Loan, point: Point): boolean;
}

/** Nothing done to a shared reference or a raw pointer can harm what it points at. */
function restrictsPlace(body: Body, place: Place): boolean {
  if (body.locals[place.local].kind === "promoted") return false;
  return place.projections.every(({ kind }, index) => {
    const base = prefixTy(body, place, index);
    return kind !== "deref" || (base.kind === "ref" ? base.mutable : base.kind !== "pointer");
  });
}

function gatherLoans({ body, borrows }: Typing, { mentions }: Liveness): Loan[] {
  const loans: Loan[] = [];
  for (const [point, { region }] of [...borrows].sort(([a], [b]) => a - b)) {
    const statement = instructionAt(body, point);
    if (statement.kind !== "assign" || statement.rvalue.kind !== "ref") continue;
    const { span, cause, place: destination } = statement;
    const { place, borrow: kind, isTwoPhase } = statement.rvalue;
    const waits = isTwoPhase && isWholeLocal(destination) && body.locals[destination.local].kind === "temporary";
    const activation = waits ? (mentions[destination.local].use.find((use) => use > point) ?? body.pointCount) : null;
    const id = loans.length;
    loans.push({
      id,
      point,
      span,
      place,
      kind,
      cause,
      region,
      destination,
      activation,
      restrictsPlace: restrictsPlace(body, place),
    });
  }
  return loans;
}

/** The place that an instruction gives a new value, or takes the storage of. */
function overwrittenAt(body: Body, point: Point): Place | null {
  const instruction = instructionAt(body, point);
  if (instruction.kind === "call") return instruction.destination;
  return instruction.kind === "assign"
    ? instruction.place
    : instruction.kind === "storageDead"
      ? localPlace(instruction.local)
      : null;
}

export function analyzeLoans(typing: Typing, liveness: Liveness, pointsOf: (region: RegionId) => Intervals): Loans {
  const { body } = typing;
  const writes = new Map<LocalId, Point[]>();
  for (let point = 0; point < body.pointCount; point++) {
    const place = overwrittenAt(body, point);
    if (place) pushTo(writes, place.local, point);
  }
  /** After `p = …`, the name `*p` means something else, so that a loan of the old `*p` no longer restricts it. */
  const firstKill = (loan: Loan, start: Point, end: Point): Point | null => {
    const points = writes.get(loan.place.local) ?? [];
    for (let index = countUpTo(points, start - 1); index < points.length && points[index] < end; index++) {
      const written = overwrittenAt(body, points[index]);
      if (written && overlapOf(body, loan.place, written, false) !== "disjoint") return points[index];
    }
    return null;
  };
  const beginWalk = firstVisits(body.blocks.length);
  const pointsAfter = (loan: Loan, from: Point): Intervals => {
    const region = pointsOf(loan.region);
    const ranges: Range[] = [];
    const isFirstVisit = beginWalk();
    const starts = firstKill(loan, from, from + 1) === null ? successorPoints(body, from) : [];
    for (let start = starts.pop(); start !== undefined; start = starts.pop()) {
      const block = body.blocks[body.blockOfPoint[start]];
      const blockEnd = terminatorPoint(block) + 1;
      const end = Math.min(blockEnd, firstOutside(region, start));
      if (end === start) continue;
      const kill = firstKill(loan, start, end);
      addRange(ranges, start, kill === null ? end : kill + 1);
      if (kill !== null || end < blockEnd) continue;
      for (let index = block.successors.length - 1; index >= 0; index--) {
        const next = block.successors[index];
        if (isFirstVisit(next)) starts.push(body.blocks[next].firstPoint);
      }
    }
    return fromRanges(ranges);
  };
  const afterActivation = memoized((loan: Loan) => pointsAfter(loan, loan.activation ?? loan.point));
  return {
    all: gatherLoans(typing, liveness),
    scopeOf: memoized((loan: Loan) => pointsAfter(loan, loan.point)),
    isActive(loan, point) {
      if (loan.activation === null || point <= loan.point || point === loan.activation) return true;
      return point > loan.activation && contains(afterActivation(loan), point);
    },
  };
}
