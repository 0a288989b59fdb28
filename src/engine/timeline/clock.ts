/** Lays the control-flow graph along the source: the points that a reader can see become ticks, in reading order. */

import { type Boundary, boundariesOf } from "../mir/boundaries.ts";
import {
  at,
  type Body,
  instructionAt,
  type Point,
  type Statement,
  type Terminator,
  terminatorPoint,
} from "../mir/mir.ts";
import { positionOf } from "../syntax/lines.ts";
import { outermostSpan, type SourceFile } from "../syntax/span.ts";
import type { Moment } from "./model.ts";

/** An index into `Clock.ticks`. Tick 0 is the entry to the body. */
export type TickId = number;

export interface Tick {
  readonly point: Point;
  readonly position: number;
  readonly line: number;
  /** Null for the tick of an instruction. */
  readonly boundary: Boundary | null;
}

export interface Clock {
  readonly file: SourceFile;
  readonly ticks: readonly Tick[];
  /** The ticks on entry to a point: its boundaries, then its instruction. Most points have none. */
  readonly ticksAt: ReadonlyMap<Point, readonly TickId[]>;
  readonly moments: Map<TickId, { readonly line: number; offset: number }>;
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
      const { variable, isPlaceTemporary } = at(body.locals, instruction.local);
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
  const isLiteral =
    instruction.kind === "assign" &&
    instruction.rvalue.kind === "aggregate" &&
    instruction.rvalue.aggregate.kind !== "closure";
  const closes = (isLiteral || instruction.kind === "call") && instruction.cause === "written";
  return isLate || (closes && !written.expansion) ? span.end - 1 : span.start;
}

/** `wanted` are points that need a tick whatever their instruction is. The `late` ones stand at the end of their text. */
export function clockOf(body: Body, start: number, wanted: ReadonlySet<Point>, late: ReadonlySet<Point>): Clock {
  const { file } = outermostSpan(body.span);
  const boundaries = boundariesOf(body);
  const resets = new Map(boundaries.map(({ point, position }) => [point, position]));
  const tick = (point: Point, position: number, boundary: Boundary | null): Tick => ({
    point,
    position,
    line: positionOf(file, position).line,
    boundary,
  });
  const ticks = boundaries.map((boundary) => tick(boundary.point, boundary.position, boundary));
  // Nothing stands above what ran before it, except at a boundary, whose position is certain.
  const exits = new Int32Array(body.blocks.length);
  for (const [id, block] of body.blocks.entries()) {
    if (block.isCleanup) continue;
    let position = block.predecessors.reduce((latest, other) => Math.max(latest, at(exits, other)), start);
    for (let point = block.firstPoint; point <= terminatorPoint(block); point++) {
      position = resets.get(point) ?? position;
      const instruction = instructionAt(body, point);
      if (!wanted.has(point) && !isSeen(body, instruction)) continue;
      position = Math.max(position, ownPosition(body, instruction, late.has(point)));
      ticks.push(tick(point, position, null));
    }
    exits[id] = position;
  }
  ticks.sort((a, b) => a.position - b.position || a.point - b.point);
  const ticksAt = new Map<Point, TickId[]>();
  for (const [index, { point }] of ticks.entries()) ticksAt.set(point, [...(ticksAt.get(point) ?? []), index + 1]);
  return { file, ticks: [tick(0, start, null), ...ticks], ticksAt, moments: new Map() };
}

/** Null in cleanup code, which is not drawn. */
export function tickOf(clock: Clock, point: Point): TickId | null {
  const last = clock.ticksAt.get(point)?.at(-1);
  return last === undefined || at(clock.ticks, last).boundary ? null : last;
}

/** What holds before a statement holds from the `}` or `;` above it on. */
export function startOfGap({ ticks }: Clock, tick: TickId): TickId {
  const { boundary } = at(ticks, tick);
  const isGap = boundary?.kind === "statement" || boundary?.kind === "blockEnd";
  return isGap && tick > 1 && at(ticks, tick - 1).position >= boundary.gapStart - 2 ? tick - 1 : tick;
}

export const lineOf = (clock: Clock, tick: TickId) => at(clock.ticks, tick).line;
export const ascending = (a: number, b: number) => a - b;

/** Its offset is only final after `spreadMoments`, since the events that are drawn share out their row. */
export function momentOf(clock: Clock, tick: TickId): Moment {
  let moment = clock.moments.get(tick);
  if (!moment) {
    moment = { line: lineOf(clock, tick), offset: 0.5 };
    clock.moments.set(tick, moment);
  }
  return moment;
}

/** Draws two ticks of one line at the same height. */
export function alignTicks(clock: Clock, tick: TickId, other: TickId): void {
  if (lineOf(clock, tick) === lineOf(clock, other)) clock.moments.set(tick, momentOf(clock, other));
}

const WIDEST_STEP = 0.22;
const USABLE_HEIGHT = 0.6;

export function spreadMoments(clock: Clock): void {
  const latestFirst = [...clock.moments].sort(([a], [b]) => b - a).map(([, moment]) => moment);
  const moments = [...new Set(latestFirst)].reverse();
  for (let first = 0, end = 0; first < moments.length; first = end) {
    while (moments[end]?.line === at(moments, first).line) end++;
    const steps = end - first - 1;
    const step = Math.min(WIDEST_STEP, USABLE_HEIGHT / steps);
    for (let index = 0; index <= steps; index++) at(moments, first + index).offset = 0.5 + (index - steps / 2) * step;
  }
}
