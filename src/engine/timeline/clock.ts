/** Lays the control-flow graph along the source: the points that a reader can see become ticks, in reading order. */

import type { Intervals } from "../borrowck/intervals.ts";
import { type Boundary, boundariesOf } from "../mir/boundaries.ts";
import type { Body, Point, Statement, Terminator } from "../mir/mir.ts";
import { filled, type Mutable, mapped, sorted } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { positionOf, rangeBetween, type SourceRange } from "../syntax/lines.ts";
import { outermostSpan, type SourceFile } from "../syntax/span.ts";
import { ascending } from "./lists.ts";
import type { Moment } from "./model.ts";
import { extend, type Ranges, setOf } from "./ranges.ts";

/** An index into the lists of a `Clock`. Tick 0 is the entry to the body. */
export type TickId = number;

export interface Clock {
  readonly file: SourceFile;
  /** By tick, as are the five lists below. */
  readonly points: readonly Point[];
  readonly positions: readonly number[];
  readonly lines: readonly number[];
  /** Null for the tick of an instruction. */
  readonly boundaries: readonly (Boundary | null)[];
  /** Null until something is drawn at it. */
  readonly moments: (Mutable<Moment> | null)[];
  /** The blank text before a boundary, once it has been asked for. */
  readonly gaps: (SourceRange | null)[];
  /** The ticks on entry to each point in turn: its boundaries, then its instruction. Most points have none. */
  readonly byPoint: readonly TickId[];
  /** For each point, and one past the last, where its ticks start in `byPoint`. */
  readonly startOfPoint: readonly number[];
  /** For each entry of `byPoint`, the end of the stretch in which each tick is the one after the last. */
  readonly endOfStretch: readonly number[];
}

function isSeen(body: Body, instruction: Statement | Terminator): boolean {
  switch (instruction.kind) {
    case "assign": {
      const { rvalue, cause } = instruction;
      if (rvalue.kind === "ref") return rvalue.borrow !== "fake";
      return cause !== "desugaring" || rvalue.kind !== "use" || rvalue.operand.kind !== "constant";
    }
    case "storageLive":
    case "storageDead": {
      const { variable, isPlaceTemporary } = body.locals[instruction.local];
      return variable?.isWritten === true || (isPlaceTemporary && instruction.kind === "storageDead");
    }
    case "goto":
      return instruction.cause === "written";
    case "call":
    case "drop":
    case "yield":
    case "return":
      return true;
    default:
      return false;
  }
}

/** A call or a literal is complete at its closing bracket. A closure takes its captures at its head. */
function ownPosition(body: Body, instruction: Statement | Terminator, isLate: boolean): number {
  const written = instruction.exitSpan ?? instruction.span;
  const span = outermostSpan(written);
  if (span.file !== body.span.file) return 0;
  if (isLate) return span.end - 1;
  if (written.expansion || instruction.cause !== "written") return span.start;
  const isLiteral =
    instruction.kind === "assign" &&
    instruction.rvalue.kind === "aggregate" &&
    instruction.rvalue.aggregate.kind !== "closure";
  return isLiteral || instruction.kind === "call" ? span.end - 1 : span.start;
}

const inReadingOrder = (a: Boundary, b: Boundary) => a.position - b.position || a.point - b.point;

const NO_BOUNDARY = -1;

/** `wanted` are points that need a tick whatever their instruction is. The `late` ones stand at the end of their text. */
export function clockOf(body: Body, start: number, wanted: ReadonlySet<Point>, late: ReadonlySet<Point>): Clock {
  const { blocks } = body;
  const boundaries = boundariesOf(body);
  const seen: Point[] = [];
  const positionAt: number[] = filled(body.pointCount, NO_BOUNDARY);
  for (let index = 0; index < boundaries.length; index++)
    positionAt[boundaries[index].point] = boundaries[index].position;
  // Nothing stands above what ran before it, except at a boundary, whose position is certain.
  const exits: number[] = filled(blocks.length, 0);
  for (let id = 0; id < blocks.length; id++) {
    const { isCleanup, predecessors, firstPoint, lastPoint } = blocks[id];
    if (isCleanup) continue;
    let position = start;
    for (let index = 0; index < predecessors.length; index++) position = Math.max(position, exits[predecessors[index]]);
    for (let point = firstPoint; point <= lastPoint; point++) {
      if (positionAt[point] !== NO_BOUNDARY) position = positionAt[point];
      const instruction = body.instructions[point];
      if (!isSeen(body, instruction) && !(wanted.size > 0 && wanted.has(point))) continue;
      position = Math.max(position, ownPosition(body, instruction, late.size > 0 && late.has(point)));
      positionAt[point] = position;
      seen.push(point);
    }
    exits[id] = position;
  }
  sorted(seen, (a, b) => positionAt[a] - positionAt[b]);
  return indexed(body, merged(start, sorted(boundaries, inReadingOrder), seen, positionAt));
}

type Ticks = Pick<Clock, "points" | "positions" | "boundaries">;

/** The entry, and then the boundaries and the instructions, which are each in reading order. */
function merged(
  start: number,
  written: readonly Boundary[],
  seen: readonly Point[],
  positionAt: readonly number[],
): Ticks {
  const count = 1 + written.length + seen.length;
  const points = filled(count, 0);
  const positions = filled(count, start);
  const boundaries = filled<Boundary | null>(count, null);
  for (let tick = 1, a = 0, b = 0; tick < count; tick++) {
    const isBoundary =
      b === seen.length ||
      (a < written.length && (written[a].position - positionAt[seen[b]] || written[a].point - seen[b]) <= 0);
    const boundary = isBoundary ? written[a++] : null;
    boundaries[tick] = boundary;
    points[tick] = boundary ? boundary.point : seen[b++];
    positions[tick] = boundary ? boundary.position : positionAt[points[tick]];
  }
  return { points, positions, boundaries };
}

function indexed({ span, pointCount }: Body, { points, positions, boundaries }: Ticks): Clock {
  const { file } = outermostSpan(span);
  const count = points.length - 1;
  const startOfPoint: number[] = filled(pointCount + 1, 0);
  for (let tick = 1; tick <= count; tick++) startOfPoint[points[tick]]++;
  for (let point = 1; point <= pointCount; point++) startOfPoint[point] += startOfPoint[point - 1];
  const byPoint: TickId[] = filled(count, 0);
  for (let tick = count; tick >= 1; tick--) byPoint[--startOfPoint[points[tick]]] = tick;
  const endOfStretch: number[] = filled(count, count);
  for (let index = count - 2; index >= 0; index--)
    endOfStretch[index] = byPoint[index + 1] === byPoint[index] + 1 ? endOfStretch[index + 1] : index + 1;
  const lines = mapped(positions, (position) => positionOf(file, position).line);
  const moments = filled(points.length, null);
  const gaps = filled(points.length, null);
  return { file, points, positions, lines, boundaries, moments, gaps, byPoint, startOfPoint, endOfStretch };
}

export const lastTick = ({ points }: Clock): TickId => points.length - 1;

/** The tick of the instruction at a point. Null in cleanup code, which is not drawn. */
export function tickOf({ boundaries, byPoint, startOfPoint }: Clock, point: Point): TickId | null {
  if (point + 1 >= startOfPoint.length || startOfPoint[point] === startOfPoint[point + 1]) return null;
  const last = byPoint[startOfPoint[point + 1] - 1];
  return boundaries[last] ? null : last;
}

export function firstTickAt({ byPoint, startOfPoint }: Clock, point: Point): TickId | null {
  return startOfPoint[point] === startOfPoint[point + 1] ? null : byPoint[startOfPoint[point]];
}

/** The ticks of the instructions at these points, from the top down. */
export function ticksOf(clock: Clock, points: readonly Point[]): TickId[] {
  const ticks: TickId[] = [];
  for (let index = 0; index < points.length; index++) {
    const tick = tickOf(clock, points[index]);
    if (tick !== null) ticks.push(tick);
  }
  return sorted(ticks, ascending);
}

/** All the ticks on entry to these points. */
export function ticksIn({ byPoint, startOfPoint, endOfStretch }: Clock, points: Ranges): Intervals {
  const ticks: number[] = [];
  for (let range = 0; range < points.length; range += 2) {
    const end = startOfPoint[points[range + 1]];
    for (let index = startOfPoint[points[range]]; index < end; index = endOfStretch[index])
      extend(ticks, byPoint[index], byPoint[index] + Math.min(end, endOfStretch[index]) - index);
  }
  return setOf(ticks);
}

/** The points that have a tick, in reading order. */
export function seenPoints(clock: Clock): Ranges {
  const points: number[] = [];
  for (let tick = 1; tick < clock.points.length; tick++) {
    const point = clock.points[tick];
    if (firstTickAt(clock, point) === tick) extend(points, point, point + 1);
  }
  return points;
}

const endsGap = ({ kind }: Boundary) => kind === "statement" || kind === "blockEnd";

/** What holds before a statement holds from the `}` or `;` above it on. */
export function startOfGap({ boundaries, positions }: Clock, tick: TickId): TickId {
  const boundary = boundaries[tick];
  return boundary && endsGap(boundary) && tick > 1 && positions[tick - 1] >= boundary.gapStart - 2 ? tick - 1 : tick;
}

/** The blank text between statements that leads up to any of these ticks. */
export function gapsIn(clock: Clock, set: Intervals): SourceRange[] {
  const gaps: SourceRange[] = [];
  for (let range = 0; range < set.length; range += 2) {
    for (let tick = set[range]; tick < set[range + 1]; tick++) {
      const boundary = clock.boundaries[tick];
      if (!boundary || !endsGap(boundary)) continue;
      const { gapStart, position } = boundary;
      const gap = clock.gaps[tick] ?? rangeBetween(clock.file, Math.min(gapStart, position), position);
      clock.gaps[tick] = gap;
      gaps.push(gap);
    }
  }
  // They are the one part of a timeline that can grow with the square of its function.
  spend(2 * gaps.length);
  return gaps;
}

export const lineOf = (clock: Clock, tick: TickId) => clock.lines[tick];

/** Its offset is only final after `spreadMoments`, since the events that are drawn share out their row. */
export function momentOf({ moments, lines }: Clock, tick: TickId): Moment {
  moments[tick] ??= { line: lines[tick], offset: 0.5 };
  return moments[tick];
}

/** Draws two ticks of one line at the same height. */
export function alignTicks(clock: Clock, tick: TickId, other: TickId): void {
  if (lineOf(clock, tick) === lineOf(clock, other)) clock.moments[tick] = momentOf(clock, other);
}

const WIDEST_STEP = 0.22;
const USABLE_HEIGHT = 0.6;
/** The offset of a moment that has its turn in a row, but no height yet. */
const QUEUED = -1;

/** A moment that several ticks share stands at the last of them. */
export function spreadMoments({ moments }: Clock): void {
  const latestFirst: Mutable<Moment>[] = [];
  for (let tick = moments.length - 1; tick >= 0; tick--) {
    const moment = moments[tick];
    if (!moment || moment.offset === QUEUED) continue;
    moment.offset = QUEUED;
    latestFirst.push(moment);
  }
  for (let first = 0, end = 0; first < latestFirst.length; first = end) {
    while (end < latestFirst.length && latestFirst[end].line === latestFirst[first].line) end++;
    const steps = end - first - 1;
    const step = Math.min(WIDEST_STEP, USABLE_HEIGHT / steps);
    for (let index = 0; index <= steps; index++) latestFirst[end - 1 - index].offset = 0.5 + (index - steps / 2) * step;
  }
}
