/** The lanes of the variables that own their values. */
import type { InitState, Move } from "../borrowck/facts.ts";
import { at, instructionAt, type Point, successorPoints } from "../mir/mir.ts";
import { writtenType } from "./band-marks.ts";
import { ascending, lineOf, momentOf, startOfGap, type TickId, tickOf } from "./clock.ts";
import { type Drop, drawDrop, dropByPanic, dropsOf, noteDrops, staysInClosure } from "./drops.ts";
import { append } from "./lists.ts";
import type { OwnerState } from "./model.ts";
import { addNote, type Owner, ownerOf, rangesAt, type Sheet, shownRange, stretch, ticksOf } from "./sheet.ts";
import { allSubjects, arrivesWithCall, isNamed, laneOption, type Subject } from "./subjects.ts";
import { code, excerpt, nameOf, typeName } from "./wording.ts";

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

export function drawOwners(sheet: Sheet, movesOf: ReadonlyMap<Subject, readonly Move[]>): void {
  const subjects = allSubjects(sheet.subjects);
  const variables = subjects.filter((subject) => isNamed(subject) && !sheet.bandsOfSubject.has(subject));
  const hasRoom =
    variables.length + 2 * sheet.bands.filter(({ loan, title }) => loan && title !== null).length <= MOST_LANES;
  for (const subject of variables) {
    if (hasRoom || subject.drops.length > 0) ownerOf(sheet, subject);
  }
  const dropsByLine = new Map<number, (Drop & { readonly owner: Owner })[]>();
  for (const subject of subjects) {
    const owner = sheet.owners.get(subject);
    if (!owner) continue;
    for (const drop of drawOwner(sheet, owner, movesOf.get(subject) ?? [])) {
      if (drop.runs !== "nothing") append(dropsByLine, lineOf(sheet.clock, drop.tick), { ...drop, owner });
    }
  }
  for (const drops of dropsByLine.values()) noteDrops(sheet, drops);
}

/** How deep in blocks a variable is declared, at most: the statements at that depth run one after another. */
function depthOf({ clock }: Sheet, start: TickId): number {
  let depth = Number.POSITIVE_INFINITY;
  for (const step of [-1, 1]) {
    let tick = start;
    while (clock.ticks[tick] && !at(clock.ticks, tick).boundary) tick += step;
    depth = Math.min(depth, clock.ticks[tick]?.boundary?.depth ?? 1);
  }
  return Math.max(1, depth);
}

/** The state can only change within a statement that assigns or moves the variable, so only those are sampled. */
function changesOf(sheet: Sheet, subject: Subject, events: readonly TickId[], start: TickId, end: TickId): Change[] {
  const { ticks } = sheet.clock;
  const depth = depthOf(sheet, start);
  const isLimit = (tick: TickId) => {
    const { boundary } = at(ticks, tick);
    return boundary?.kind === "statement" && boundary.depth <= depth;
  };
  const stateAt = (point: Point) => STATES[sheet.facts.initState(subject.place, point)];
  const changes: Change[] = [{ tick: start, state: arrivesWithCall(subject) ? "owned" : "empty" }];
  const isEvent = new Set(events);
  let next = start;
  for (const event of events) {
    if (event < next) continue;
    let tick = event;
    while (tick > next && !isLimit(tick)) tick--;
    for (; tick <= end; tick++) {
      const { point, boundary } = at(ticks, tick);
      const sampled = isEvent.has(tick) ? pointAfter(sheet, point) : boundary ? point : null;
      const state = sampled === null ? null : stateAt(sampled);
      if (state && state !== changes.at(-1)?.state)
        changes.push({ tick: Math.max(start, startOfGap(sheet.clock, tick)), state });
      if (tick > event && isLimit(tick)) break;
    }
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
  const { ticks } = sheet.clock;
  const depth = depthOf(sheet, start);
  let tick = start;
  while (tick + 1 < ticks.length && (at(ticks, tick + 1).boundary?.depth ?? depth) >= depth) tick++;
  return tick;
}

function drawOwner(sheet: Sheet, owner: Owner, moves: readonly Move[]): Drop[] {
  const { clock, facts } = sheet;
  const { id, subject, visits } = owner;
  const assignments = arrivesWithCall(subject)
    ? [0, ...ticksOf(sheet, subject.assignments)]
    : ticksOf(sheet, subject.assignments);
  const declared = subject.declared === null ? null : tickOf(clock, subject.declared);
  const born = visits.reduce((a, b) => Math.min(a, b), assignments[0] ?? declared ?? 0);
  const start = declared !== null && lineOf(clock, declared) < lineOf(clock, born) ? declared : born;
  const exits = dropsOf(sheet, subject);
  const lastExit = exits.findLast(({ cause }) => cause === "scopeEnd");
  const lastInScope = () => (arrivesWithCall(subject) ? clock.ticks.length - 1 : lastTickInScope(sheet, start));
  const scopeEnd = lastExit?.tick ?? lastInScope();
  if (!lastExit) exits.push(...dropByPanic(sheet, subject, scopeEnd));

  const isSteady =
    moves.length === 0 && (assignments.length === 1 || assignments[0] === start) && subject.kind !== "variable";
  const points = [
    ...subject.assignments,
    ...moves.map(({ point }) => point),
    ...(moves.length > 0 ? subject.writes : []),
  ];
  const changes: Change[] = isSteady
    ? [{ tick: start, state: "owned" }]
    : changesOf(sheet, subject, ticksOf(sheet, points), start, scopeEnd);
  // A lane that stays empty is free for others, unless something still happens on it.
  const last = at(changes, changes.length - 1);
  const end = visits.reduce((a, b) => Math.max(a, b), Math.max(start, last.state === "empty" ? last.tick : scopeEnd));
  const segments = changes
    .map(({ tick, state }, index) => ({ from: tick, to: changes[index + 1]?.tick ?? end, state }))
    .filter(({ from, to }) => from < to);

  const drops = exits.flatMap((drop): Drop | [] => {
    if (drop.runs === "nothing") return drop === lastExit && last.state !== "empty" ? drop : [];
    const state = isSteady ? "initialized" : facts.initState(subject.place, drop.point);
    return state === "uninitialized" ? [] : state === "maybe" ? { ...drop, runs: "maybe" } : drop;
  });
  const type =
    (subject.kind === "parameter" && subject.name !== "self" && writtenType(sheet, subject)) || typeName(subject.ty);
  sheet.lanes.push({ id, title: subject.name, detail: type, parent: owner.parent });
  sheet.marks.push({
    kind: "owner",
    id,
    lane: id,
    ...stretch(sheet, start, end),
    sentence: describeOwner(sheet, subject, type, assignments[0], last, scopeEnd),
    ranges: [shownRange(subject.span), ...rangesAt(sheet, subject.uses)],
    segments: segments.map(({ from, to, state }) => ({ ...stretch(sheet, from, to), state })),
    assignments: assignments.toSorted(ascending).map((tick) => momentOf(clock, tick)),
    lendings: owner.lendings,
  });
  for (const drop of drops) drawDrop(sheet, owner, drop);
  if (staysInClosure(sheet, subject)) addNote(sheet, "aside", id, end, `${nameOf(subject)} stays in the closure`);
  return drops;
}

function describeOwner(
  sheet: Sheet,
  subject: Subject,
  type: string,
  born: TickId | undefined,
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
  if (born === undefined) return `${name} is declared, but never given a value.`;
  const start = `${name} owns a value of type ${code(type)} from line ${lineOf(sheet.clock, born)}`;
  if (last.state === "empty") return `${start} until it is moved out, on line ${lineOf(sheet.clock, last.tick)}.`;
  const scope = isNamed(subject) ? "its scope ends" : "the statement or block that it belongs to ends";
  const caveat = {
    owned: "",
    partlyMoved: " Where the line is thin, a part has been moved out.",
    maybeMoved: " Where the line is dashed, it holds a value on some paths only, and cannot be used.",
  }[last.state];
  return `${start} until ${scope}, on line ${lineOf(sheet.clock, end)}.${caveat}`;
}
