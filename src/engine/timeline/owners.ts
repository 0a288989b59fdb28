/** The lanes of the variables that own their values. */

import type { InitState, Move } from "../borrowck/facts.ts";
import type { Boundary } from "../mir/boundaries.ts";
import { at, instructionAt, type Point, successorPoints } from "../mir/mir.ts";
import { pushTo } from "../resolve/names.ts";
import { mapped } from "../syntax/collections.ts";
import { writtenType } from "./band-marks.ts";
import { type Clock, lastTick, lineOf, momentOf, startOfGap, type TickId, tickOf, ticksOf } from "./clock.ts";
import { type Drop, drawDrop, dropByPanic, dropsOf, noteDrops, staysInClosure } from "./drops.ts";
import { spendOnScan } from "./lists.ts";
import type { OwnerMark, OwnerState } from "./model.ts";
import { addLane, addNote, type Owner, ownerOf, type Sheet, shownRange, withRangesAt } from "./sheet.ts";
import { arrivesWithCall, isNamed, knownSubjects, laneOption, type Subject } from "./subjects.ts";
import { code, excerpt, nameOf, sentenceOf, typeName } from "./wording.ts";

interface Change {
  readonly tick: TickId;
  readonly state: OwnerState;
}

const STATES: Record<InitState, OwnerState> = {
  initialized: "owned",
  partial: "partlyMoved",
  maybe: "maybeMoved",
  uninitialized: "empty",
};

/** Past this many lanes, a named loan counting as two, variables that are never borrowed, moved or dropped get none. */
const MOST_LANES = 7;

const NO_MOVES: readonly Move[] = [];

export function drawOwners(sheet: Sheet, movesOf: ReadonlyMap<Subject, readonly Move[]>): void {
  const subjects = knownSubjects(sheet.subjects);
  const variables = subjects.filter((subject) => isNamed(subject) && !sheet.bandsOfSubject.has(subject));
  let laneCount = variables.length;
  for (let index = 0; index < sheet.bands.length; index++) {
    const { loan, title } = sheet.bands[index];
    if (loan && title !== null) laneCount += 2;
  }
  for (let index = 0; index < variables.length; index++) {
    const subject = variables[index];
    if (laneCount <= MOST_LANES || subject.drops.length > 0) ownerOf(sheet, subject);
  }
  const dropsByLine = new Map<number, Drop[]>();
  for (let index = 0; index < subjects.length; index++) {
    const subject = subjects[index];
    const owner = sheet.owners.get(subject);
    if (!owner) continue;
    for (const drop of drawOwner(sheet, owner, movesOf.get(subject) ?? NO_MOVES)) {
      if (drop.runs !== "nothing") pushTo(dropsByLine, lineOf(sheet.clock, drop.tick), drop);
    }
  }
  for (const drops of dropsByLine.values()) noteDrops(sheet, drops);
}

function depthNear({ boundaries }: Clock, start: TickId, step: 1 | -1): number {
  for (let tick = start; tick >= 0 && tick < boundaries.length; tick += step) {
    const boundary = boundaries[tick];
    if (boundary) return boundary.depth;
  }
  return 1;
}

/** How deep in blocks a variable is declared, at most: the statements at that depth run one after another. */
function depthOf({ clock }: Sheet, start: TickId): number {
  return Math.max(1, Math.min(depthNear(clock, start, -1), depthNear(clock, start, 1)));
}

const startsStatement = (boundary: Boundary | null, depth: number) =>
  boundary?.kind === "statement" && boundary.depth <= depth;

/** The state can only change within a statement that assigns or moves the variable, so only those are sampled. */
function changesOf(sheet: Sheet, subject: Subject, events: readonly TickId[], start: TickId, end: TickId): Change[] {
  const { points, boundaries } = sheet.clock;
  const depth = depthOf(sheet, start);
  let current: OwnerState = arrivesWithCall(subject) ? "owned" : "empty";
  const changes: Change[] = [{ tick: start, state: current }];
  let next = start;
  let upcoming = 0;
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    if (event < next) continue;
    let tick = event;
    while (tick > next && !startsStatement(boundaries[tick], depth)) tick--;
    const first = tick;
    for (; tick <= end; tick++) {
      const point = points[tick];
      while (upcoming < events.length - 1 && events[upcoming] < tick) upcoming++;
      const sampled = events[upcoming] === tick ? pointAfter(sheet, point) : boundaries[tick] ? point : null;
      const state: OwnerState = sampled === null ? current : STATES[sheet.facts.initState(subject.place, sampled)];
      if (state !== current) changes.push({ tick: Math.max(start, startOfGap(sheet.clock, tick)), state });
      current = state;
      if (tick > event && startsStatement(boundaries[tick], depth)) break;
    }
    spendOnScan(tick - first);
    next = tick + 1;
  }
  return changes;
}

function pointAfter({ body }: Sheet, point: Point): Point | null {
  const instruction = instructionAt(body, point);
  if (instruction.kind !== "call") return at(successorPoints(body, point), 0);
  return instruction.target === null ? null : at(body.blocks, instruction.target).firstPoint;
}

/** The last tick of the variable's scope, where control never falls out of it. */
function lastTickInScope(sheet: Sheet, start: TickId): TickId {
  const { boundaries } = sheet.clock;
  const depth = depthOf(sheet, start);
  let tick = start;
  while (tick + 1 < boundaries.length && (boundaries[tick + 1]?.depth ?? depth) >= depth) tick++;
  spendOnScan(tick - start);
  return tick;
}

/** The points at which the state of a variable may change. Writing a part matters only once a part is gone. */
function eventPoints({ assignments, writes }: Subject, moves: readonly Move[]): readonly Point[] {
  if (moves.length === 0) return assignments;
  const points = assignments.concat(writes);
  for (const { point } of moves) points.push(point);
  return points;
}

function segmentsOf({ clock }: Sheet, changes: readonly Change[], end: TickId): OwnerMark["segments"] {
  const segments: OwnerMark["segments"][number][] = [];
  for (let index = 0; index < changes.length; index++) {
    const { tick, state } = changes[index];
    const to = index + 1 < changes.length ? changes[index + 1].tick : end;
    if (tick < to) segments.push({ from: momentOf(clock, tick), to: momentOf(clock, to), state });
  }
  return segments;
}

function drawOwner(sheet: Sheet, owner: Owner, moves: readonly Move[]): Drop[] {
  const { clock, facts } = sheet;
  const { id, subject, visits } = owner;
  const assignments = ticksOf(clock, subject.assignments);
  if (arrivesWithCall(subject)) assignments.unshift(0);
  const firstValue = assignments.length > 0 ? assignments[0] : null;
  const declared = subject.declared === null ? null : tickOf(clock, subject.declared);
  let born = firstValue ?? declared ?? 0;
  for (let index = 0; index < visits.length; index++) born = Math.min(born, visits[index]);
  const start = declared !== null && lineOf(clock, declared) < lineOf(clock, born) ? declared : born;
  const exits = dropsOf(sheet, owner);
  const lastExit = exits.findLast(({ cause }) => cause === "scopeEnd");
  const scopeEnd = lastExit?.tick ?? (arrivesWithCall(subject) ? lastTick(clock) : lastTickInScope(sheet, start));
  const byPanic = lastExit ? null : dropByPanic(sheet, owner, scopeEnd);
  if (byPanic) exits.push(byPanic);

  const isSteady =
    moves.length === 0 && (assignments.length === 1 || firstValue === start) && subject.kind !== "variable";
  const changes: Change[] = isSteady
    ? [{ tick: start, state: "owned" }]
    : changesOf(sheet, subject, ticksOf(clock, eventPoints(subject, moves)), start, scopeEnd);
  // A lane that stays empty is free for others, unless something still happens on it.
  const last = changes[changes.length - 1];
  let end = Math.max(start, last.state === "empty" ? last.tick : scopeEnd);
  for (let index = 0; index < visits.length; index++) end = Math.max(end, visits[index]);

  const drops: Drop[] = [];
  for (let index = 0; index < exits.length; index++) {
    const drop = exits[index];
    if (drop.runs === "nothing") {
      if (drop === lastExit && last.state !== "empty") drops.push(drop);
      continue;
    }
    const state = isSteady ? "initialized" : facts.initState(subject.place, drop.point);
    if (state === "maybe") drop.runs = "maybe";
    if (state !== "uninitialized") drops.push(drop);
  }
  const type =
    (subject.kind === "parameter" && subject.name !== "self" && writtenType(sheet, subject)) || typeName(subject.ty);
  const moments = mapped(assignments, (tick) => momentOf(clock, tick));
  addLane(sheet, id, subject.name, type, owner.parent);
  sheet.marks.push({
    kind: "owner",
    id,
    lane: id,
    from: momentOf(clock, start),
    to: momentOf(clock, end),
    sentence: describeOwner(sheet, subject, type, firstValue, last, scopeEnd),
    ranges: withRangesAt(sheet, [shownRange(subject.span)], subject.uses),
    segments: segmentsOf(sheet, changes, end),
    assignments: moments,
    lendings: owner.lendings,
  });
  for (let index = 0; index < drops.length; index++) drawDrop(sheet, drops[index]);
  if (staysInClosure(sheet, subject)) addNote(sheet, "aside", id, end, `${nameOf(subject)} stays in the closure`);
  return drops;
}

const CAVEATS = {
  owned: "",
  partlyMoved: " Where the line is thin, a part has been moved out.",
  maybeMoved: " Where the line is dashed, it holds a value on some paths only, and cannot be used.",
};

function describeOwner(
  sheet: Sheet,
  subject: Subject,
  type: string,
  born: TickId | null,
  last: Change,
  end: TickId,
): string {
  const name = isNamed(subject) ? code(subject.name) : `The temporary ${code(excerpt(subject.span))}`;
  const purpose = laneOption(subject.ty, "purpose");
  if (purpose)
    return `This ${laneOption(subject.ty, "title")} is a hidden variable of ${code(excerpt(subject.span))}. ${purpose}`;
  if (subject.kind === "capture") {
    const fate = staysInClosure(sheet, subject)
      ? " It stays there between calls, and is dropped with the closure."
      : "";
    return `The closure has captured ${name} by value: it owns this ${code(type)}.${fate}`;
  }
  if (born === null) return `${name} is declared, but never given a value.`;
  const start = `${name} owns a value of type ${code(type)} from line ${lineOf(sheet.clock, born)}`;
  if (last.state === "empty")
    return sentenceOf(start, ` until it is moved out, on line ${lineOf(sheet.clock, last.tick)}.`);
  const scope = isNamed(subject) ? "its scope ends" : "the statement or block that it belongs to ends";
  return sentenceOf(start, ` until ${scope}, on line ${lineOf(sheet.clock, end)}.`, CAVEATS[last.state]);
}
