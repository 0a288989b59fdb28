/** The shape of a band: where it is unbroken, in what state, and how each part ends. */
import { at, instructionAt, type Point, successorPoints } from "../mir/mir.ts";
import { positionOf, type SourceRange } from "../syntax/lines.ts";
import { ascending, startOfGap, type TickId, tickOf } from "./clock.ts";
import type { LoanEnding, LoanState } from "./model.ts";
import { type Band, type Sheet, ticksOf } from "./sheet.ts";
import { accessOf } from "./subjects.ts";

export interface Run {
  readonly from: TickId;
  readonly to: TickId;
  readonly segments: readonly Segment[];
  readonly ending: LoanEnding;
  /** For the ending "loop", where the loan goes on. */
  readonly loopHead: TickId | null;
}

export interface Segment {
  readonly from: TickId;
  to: TickId;
  readonly state: LoanState;
}

function ticksIn({ clock }: Sheet, points: Iterable<Point>): TickId[] {
  const ticks: TickId[] = [];
  for (const point of points) {
    const here = clock.ticksAt.get(point);
    if (here) for (const tick of here) ticks.push(tick);
  }
  return ticks;
}

/** Ticks between two boundaries belong to one piece of code, so a break among them is not one that can be seen. */
function isUnbroken({ clock }: Sheet, from: TickId, to: TickId): boolean {
  for (let tick = from + 1; tick < to; tick++) if (at(clock.ticks, tick).boundary) return false;
  return true;
}

export function runsOf(sheet: Sheet, band: Band): Run[] {
  const ticks = Int32Array.from(ticksIn(sheet, band.live).concat(ticksIn(sheet, band.released), band.issued)).sort();
  const groups: TickId[][] = [];
  for (const tick of ticks) {
    const group = groups.at(-1);
    if (group?.at(-1) === tick) continue;
    if (group && isUnbroken(sheet, at(group, group.length - 1), tick)) group.push(tick);
    else groups.push([tick]);
  }
  const stateAt = stateReader(sheet, band);
  const runs = groups.map((group): Run => {
    const from = at(group, 0) === band.issued ? band.issued : startOfGap(sheet.clock, at(group, 0));
    const to = at(group, group.length - 1);
    // The state on entry to a tick is that of the stretch above it.
    const segments: Segment[] = [];
    for (let index = Math.min(1, group.length - 1); index < group.length; index++) {
      const [tick, last] = [at(group, index), segments.at(-1)];
      const state = stateAt(tick);
      if (last?.state === state) last.to = tick;
      else segments.push({ from: last?.to ?? from, to: tick, state });
    }
    return { from, to, segments, ...endingOf(sheet, band, to, segments.at(-1)?.state) };
  });
  // After an early `return`, only the way out at the closing brace is left, which the arrow stands for.
  const isWayOut = (tick: TickId) => tick !== band.issued && !at(sheet.clock.ticks, tick).boundary;
  return runs.at(-2)?.ending === "outlives" && groups.at(-1)?.every(isWayOut) ? runs.slice(0, -1) : runs;
}

function stateReader(sheet: Sheet, band: Band): (tick: TickId) => LoanState {
  const { facts, clock } = sheet;
  const { subject, loan } = band;
  const access = loan && accessOf(sheet.subjects, loan.place);
  // Once the reference that it went through is out of scope, there is nothing that could be seen to be free.
  const parentEnd = access?.isThroughReference
    ? (ticksOf(sheet, access.subject.deaths).at(-1) ?? clock.ticks.length)
    : 0;
  const danglesAfter = Math.min(
    ...facts.errors.map(
      ({ loan: other, point }) =>
        (loan && other === loan && endOfTarget(sheet, band, point)) || Number.POSITIVE_INFINITY,
    ),
  );
  const activation = loan?.activation != null && isReservationUsed(sheet, band) ? tickOf(clock, loan.activation) : null;
  return (tick) => {
    const { point } = at(clock.ticks, tick);
    if (tick === band.issued) return "live";
    if (subject && tick > (band.movedAt ?? tick) && facts.initState(subject.place, point) === "uninitialized")
      return "movedOn";
    if (tick > danglesAfter) return "dangling";
    if (activation !== null && tick < activation) return "reserved";
    return tick <= parentEnd && band.released.has(point) ? "released" : "live";
  };
}

/** The tick of a refused access, if it destroys what the band borrows. */
function endOfTarget(sheet: Sheet, band: Band, point: Point | null): TickId | null {
  if (point === null || !band.loan || accessOf(sheet.subjects, band.loan.place).isThroughReference) return null;
  const { kind } = instructionAt(sheet.body, point);
  return kind === "drop" || kind === "storageDead" ? tickOf(sheet.clock, point) : null;
}

/** Whether the place of a two-phase borrow is used before the call, as in `v.push(v.len())`. */
function isReservationUsed({ subjects, body }: Sheet, { loan }: Band): boolean {
  if (!loan || loan.activation === null) return false;
  const { subject } = accessOf(subjects, loan.place);
  for (let point = loan.point + 1; point < loan.activation; point++) {
    const instruction = instructionAt(body, point);
    if (instruction.kind !== "assign") continue;
    const { rvalue } = instruction;
    const source = rvalue.kind === "use" ? rvalue.operand : rvalue;
    if ("place" in source && accessOf(subjects, source.place).subject === subject) return true;
  }
  return false;
}

function endingOf(sheet: Sheet, band: Band, last: TickId, state?: LoanState): Pick<Run, "ending" | "loopHead"> {
  const { clock, body, facts } = sheet;
  if (state === "movedOn") return { ending: "moved", loopHead: null };
  const { point, boundary } = at(clock.ticks, last);
  if (!boundary && instructionAt(body, point).kind === "return") {
    const outlives = band.origin === "parameter" || !band.loan || facts.universalRegionsIn(band.loan.region).length > 0;
    return { ending: outlives ? "outlives" : "lastUse", loopHead: null };
  }
  if (band.origin === "parameter") return { ending: "outlives", loopHead: null };
  // An `.await` polls in a loop, but not in one that the reader has written.
  if (!boundary && instructionAt(body, point).kind === "yield") return { ending: "lastUse", loopHead: null };
  let ending: LoanEnding = "lastUse";
  const reached = new Set(successorPoints(body, point));
  for (const next of reached) {
    if (!band.live.has(next) && !band.released.has(next)) continue;
    const tick = clock.ticksAt.get(next)?.[0];
    if (tick === undefined) for (const further of successorPoints(body, next)) reached.add(further);
    else if (tick <= last) return { ending: "loop", loopHead: tick };
    else
      ending = !at(clock.ticks, tick).boundary && instructionAt(body, next).kind === "return" ? "outlives" : "branch";
  }
  return { ending, loopHead: null };
}

/** The blank text between statements in which the loan is in force. */
export function liveRanges(sheet: Sheet, live: Iterable<Point>): SourceRange[] {
  const { clock } = sheet;
  return ticksIn(sheet, live)
    .sort(ascending)
    .flatMap((tick) => {
      const { boundary } = at(clock.ticks, tick);
      if (boundary?.kind !== "statement" && boundary?.kind !== "blockEnd") return [];
      const from = positionOf(clock.file, Math.min(boundary.gapStart, boundary.position));
      const to = positionOf(clock.file, boundary.position);
      return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
    });
}
