/** The shape of a band: where it is unbroken, in what state, and how each part ends. */

import { contains, type Intervals, union } from "../borrowck/intervals.ts";
import { instructionAt, isInCleanup, type Point, successorPoints } from "../mir/mir.ts";
import { appended } from "../syntax/collections.ts";
import { type Clock, firstTickAt, startOfGap, type TickId, tickOf, ticksIn, ticksOf } from "./clock.ts";
import { spendOnScan } from "./lists.ts";
import type { LoanEnding, LoanState } from "./model.ts";
import { type Band, isNeededAt, type Sheet } from "./sheet.ts";
import { subjectOf } from "./subjects.ts";

export interface Run {
  readonly from: TickId;
  readonly to: TickId;
  readonly segments: readonly Segment[];
  ending: LoanEnding;
  /** For the ending "loop", where the loan goes on. */
  loopHead: TickId | null;
}

export interface Segment {
  readonly from: TickId;
  to: TickId;
  readonly state: LoanState;
}

/** The ticks that bound the states of a band. */
interface Turns {
  readonly reservedUntil: TickId;
  /** Once the reference that it went through is out of scope, there is nothing that could be seen to be free. */
  readonly releasedUntil: TickId;
  readonly danglesAfter: TickId;
  /** From here on, the state stays as it is. */
  readonly settled: TickId;
}

/** Ticks between two boundaries belong to one piece of code, so a break among them is not one that can be seen. */
function hasNoBoundary({ boundaries }: Clock, start: TickId, end: TickId): boolean {
  for (let tick = start; tick < end; tick++) if (boundaries[tick]) return false;
  return true;
}

/** `liveTicks` are those of `band.live`. */
export function runsOf(sheet: Sheet, band: Band, liveTicks: Intervals): Run[] {
  const { clock } = sheet;
  const { issued, released } = band;
  const ticks = union([issued, issued + 1], union(liveTicks, ticksIn(clock, released)));
  const turns = turnsOf(sheet, band);
  let runs: Run[] = [];
  for (let first = 0, end = 2; first < ticks.length; first = end, end += 2) {
    while (end < ticks.length && hasNoBoundary(clock, ticks[end - 1], ticks[end])) end += 2;
    const top = ticks[first];
    const from = top === issued ? issued : startOfGap(clock, top);
    const to = ticks[end - 1] - 1;
    // After an early `return`, only the way out at the closing brace is left, which the arrow stands for.
    const followsReturn = end === ticks.length && runs.length > 0 && runs[runs.length - 1].ending === "outlives";
    if (followsReturn && (issued < top || issued > to) && hasNoBoundary(clock, top, to + 1)) break;
    // The state on entry to a tick is that of the stretch above it.
    let segments: readonly Segment[] = [];
    for (let range = first; range < end; range += 2) {
      const last = ticks[range + 1] - 1;
      spendOnScan(Math.max(0, Math.min(last, turns.settled) - ticks[range]));
      for (let tick = range === first && top < to ? top + 1 : ticks[range]; tick <= last; tick++) {
        if (tick >= turns.settled) tick = last;
        segments = withState(segments, from, tick, stateAt(sheet, band, turns, tick));
      }
    }
    const run: Run = { from, to, segments, ending: "lastUse", loopHead: null };
    findEnding(sheet, band, run);
    runs = appended(runs, run);
  }
  return runs;
}

function withState(segments: readonly Segment[], start: TickId, to: TickId, state: LoanState): readonly Segment[] {
  const last = segments.length > 0 ? segments[segments.length - 1] : null;
  if (last?.state !== state) return appended(segments, { from: last ? last.to : start, to, state });
  last.to = to;
  return segments;
}

function turnsOf(sheet: Sheet, band: Band): Turns {
  const { clock } = sheet;
  const { loan, access, released, movedAt, issued } = band;
  const never = clock.points.length;
  const mayBeReleased = access?.isThroughReference && released.length > 0;
  const releasedUntil = mayBeReleased ? (ticksOf(clock, access.subject.deaths).pop() ?? never) : 0;
  const danglesAfter = endOfTarget(sheet, band) ?? never;
  const reservedUntil =
    (loan?.activation != null && isReservationUsed(sheet, band) && tickOf(clock, loan.activation)) || 0;
  const lastTurn = Math.max(reservedUntil, releasedUntil, danglesAfter === never ? 0 : Math.max(danglesAfter, issued));
  return { reservedUntil, releasedUntil, danglesAfter, settled: movedAt === null ? lastTurn + 1 : never };
}

function stateAt({ facts, clock }: Sheet, band: Band, turns: Turns, tick: TickId): LoanState {
  const { subject, movedAt } = band;
  const point = clock.points[tick];
  if (tick === band.issued) return "live";
  if (subject && tick > (movedAt ?? tick) && facts.initState(subject.place, point) === "uninitialized")
    return "movedOn";
  if (tick > turns.danglesAfter) return "dangling";
  if (tick < turns.reservedUntil) return "reserved";
  return tick <= turns.releasedUntil && contains(band.released, point) ? "released" : "live";
}

/** The first tick of a refused access that destroys what the band borrows. */
function endOfTarget({ facts: { errors }, body, clock }: Sheet, { loan, access }: Band): TickId | null {
  if (!loan || access?.isThroughReference) return null;
  spendOnScan(errors.length);
  let first: TickId | null = null;
  for (let index = 0; index < errors.length; index++) {
    const { point } = errors[index];
    if (errors[index].loan !== loan || point === null) continue;
    const { kind } = instructionAt(body, point);
    const tick = kind === "drop" || kind === "storageDead" ? tickOf(clock, point) : null;
    if (tick !== null) first = Math.min(tick, first ?? tick);
  }
  return first;
}

/** Whether the place of a two-phase borrow is used before the call, as in `v.push(v.len())`. */
function isReservationUsed({ subjects, body }: Sheet, { loan, access }: Band): boolean {
  if (!loan || loan.activation === null) return false;
  spendOnScan(loan.activation - loan.point);
  for (let point = loan.point + 1; point < loan.activation; point++) {
    const instruction = instructionAt(body, point);
    if (instruction.kind !== "assign") continue;
    const { rvalue } = instruction;
    const source = rvalue.kind === "use" ? rvalue.operand : rvalue;
    if (!("place" in source) || source.place.local !== loan.place.local) continue;
    if (subjectOf(subjects, source.place) === access?.subject) return true;
  }
  return false;
}

/** Sets the ending of a run that does not end at a last use. */
function findEnding(sheet: Sheet, band: Band, run: Run): void {
  const point = sheet.clock.points[run.to];
  const last = sheet.clock.boundaries[run.to] ? null : instructionAt(sheet.body, point).kind;
  if (run.segments[run.segments.length - 1].state === "movedOn") run.ending = "moved";
  else if (band.origin === "parameter") run.ending = "outlives";
  else if (last === "return") {
    if (!band.loan || sheet.facts.universalRegionsIn(band.loan.region).length > 0) run.ending = "outlives";
  }
  // An `.await` polls in a loop, but not in one that the reader has written.
  else if (last !== "yield") followOnward(sheet, band, run, point);
}

/** Looks for the ticks at which the band goes on after a run. */
function followOnward({ clock, body, visits }: Sheet, band: Band, run: Run, from: Point): void {
  const reached = successorPoints(body, from);
  visits.beginWalk();
  for (let index = 0; index < reached.length; index++) {
    const point = reached[index];
    if (!visits.isFirst(point) || !isNeededAt(band, point) || isInCleanup(body, point)) continue;
    const tick = firstTickAt(clock, point);
    if (tick === null) for (const next of successorPoints(body, point)) reached.push(next);
    else if (tick > run.to)
      run.ending = !clock.boundaries[tick] && instructionAt(body, point).kind === "return" ? "outlives" : "branch";
    else {
      run.ending = "loop";
      run.loopHead = tick;
      return;
    }
  }
}
