/** A sleeve around each pinned value, from the moment that it is pinned until it is dropped. */

import type { BorrowError } from "../borrowck/facts.ts";
import { at, instructionAt, type LocalId, type Point } from "../mir/mir.ts";
import { localPlace } from "../mir/place.ts";
import type { Ending, PinFacts, PinnedPlace, Stretch } from "../pin/facts.ts";
import { describeLack, describeWhyNot } from "../pin/why-not-wording.ts";
import { describeTy, shortTypeName } from "../pin/wording.ts";
import { pushTo } from "../resolve/names.ts";
import { spend } from "../syntax/effort.ts";
import { lineOf, momentOf, type TickId, tickOf, ticksOf } from "./clock.ts";
import { spendOnScan } from "./lists.ts";
import { drawFilling } from "./pin-filling.ts";
import type { PinState } from "./pin-model.ts";
import { addLane, addNote, newId, type Sheet, shownRange, trackAt, withRangesAt } from "./sheet.ts";
import { isNamed, laneOption, type Subject, subjectOf } from "./subjects.ts";
import { drawUncheckedReferences } from "./unchecked-references.ts";
import { capitalized, code } from "./wording.ts";

interface Segment {
  readonly from: TickId;
  to: TickId;
  readonly state: PinState;
}

/** A place while it is being drawn. */
interface Sleeve {
  readonly place: PinnedPlace;
  readonly id: string;
  readonly lane: string;
  /** Its name within a sentence. */
  readonly name: string;
  readonly segments: readonly Segment[];
}

const isPinned = ({ state }: Segment) => state !== "uninitialised" && state !== "initialising";

function hasReachedBoundary({ clock }: Sheet, place: PinnedPlace, from: TickId, to: TickId): boolean {
  for (let tick = from; tick <= to; tick++) {
    if (clock.boundaries[tick] && place.phaseAt(clock.points[tick]) === null) return true;
  }
  return false;
}

/** The phase on entry to a tick is that of the stretch above it. `stretches` count from the tick after the first. */
function segmentsOf(sheet: Sheet, place: PinnedPlace, stretches: readonly Stretch[]): Segment[] {
  const segments: Segment[] = [];
  let isUnbroken = false;
  spend(stretches.length);
  for (const stretch of stretches) {
    const [from, to] = [stretch.first, stretch.last + 1];
    const phase = place.phaseAt(sheet.clock.points[to]);
    if (!phase) {
      isUnbroken &&= !hasReachedBoundary(sheet, place, from + 1, to);
      continue;
    }
    const state = (phase === "pinned" || phase === "maybePinned") && !place.whyNotUnpin ? "noEffect" : phase;
    const last = segments.at(-1);
    if (last?.state === state && isUnbroken) last.to = to;
    else segments.push({ from, to, state });
    isUnbroken = true;
  }
  return segments;
}

function namedSubject(sheet: Sheet, place: PinnedPlace["place"]): Subject | null {
  const subject = place && subjectOf(sheet.subjects, place);
  return subject && isNamed(subject) ? subject : null;
}

const variableOf = (sheet: Sheet, local: LocalId | null) =>
  namedSubject(sheet, local === null ? null : localPlace(local));

function endingTicks(sheet: Sheet, { endings }: PinnedPlace, ...wanted: Ending[]): TickId[] {
  return ticksOf(
    sheet.clock,
    endings.flatMap(({ point, ending }) => (wanted.includes(ending) ? point : [])),
  );
}

const WHERE: Record<PinnedPlace["storage"], string> = {
  stack: " on the stack",
  heap: " on the heap",
  future: " inside the future",
  elsewhere: "",
};

function describeStart(sheet: Sheet, { place, name, segments }: Sleeve): string {
  const line = lineOf(sheet.clock, (segments.find(isPinned) ?? at(segments, 0)).from);
  if (place.parent) return `${name} is a structural field: it is pinned because ${code(place.parent.name)} is.`;
  if (place.isPinnedOnEntry) return `${name} was pinned before this call.`;
  return `${name} is pinned${WHERE[place.storage]} on line ${line}.`;
}

function describeEnd(sheet: Sheet, { place }: Sleeve): string {
  const lineFor = (ending: Ending) =>
    endingTicks(sheet, place, ending)
      .map((tick) => lineOf(sheet.clock, tick))
      .at(-1);
  const [moved, notDropped, dropped] = [lineFor("moved"), lineFor("notDropped"), lineFor("dropped")];
  const promise = "It must stay at this address until it is dropped there, whatever becomes of the `Pin`";
  if (moved !== undefined) return `${promise}; line ${moved} moves it.`;
  if (notDropped !== undefined) return `${promise}; on line ${notDropped} its memory goes without a drop.`;
  return dropped === undefined ? `${promise}.` : `${promise}: that is on line ${dropped}.`;
}

function describe(sheet: Sheet, sleeve: Sleeve): string {
  const { place, segments } = sleeve;
  const has = (state: PinState) => segments.some((segment) => segment.state === state);
  const filled = place.fillings.flatMap(({ field }) => (field === null ? [] : code(field)));
  const plain = place.plainFields.map(({ name }) => code(name));
  return [
    capitalized(describeStart(sheet, sleeve)),
    place.whyNotUnpin === null
      ? `That has no effect: ${describeTy(place.ty)} is \`Unpin\`, so it may still move.`
      : describeEnd(sheet, sleeve),
    place.whyNotUnpin && `${describeLack(place.ty, place.whyNotUnpin, "Unpin")}.`,
    has("maybePinned") && "Where the sleeve is dashed, it is pinned on some paths only.",
    has("uninitialised") && "Before that, its memory is uninitialised.",
    filled.length > 0 && `Its fields are written one by one, at their final address: ${filled.join(", ")}.`,
    plain.length > 0 && `Not pinned with it: ${plain.join(", ")}.`,
  ]
    .filter((part) => part)
    .join(" ");
}

/** As by `pin_mut!`, which declares the user's variable anew. */
function isMovedByMacro(sheet: Sheet, { place, isWhole }: PinnedPlace): boolean {
  const subject = isWhole ? namedSubject(sheet, place) : null;
  if (!subject?.span.expansion) return false;
  return sheet.facts.moves.some(({ point }) => subject.assignments.includes(point));
}

function addNotes(sheet: Sheet, { place, id, name, segments }: Sleeve): void {
  const note = (tick: TickId, text: string) => addNote(sheet, "pin", id, tick, text, "pin");
  const start = segments.find(isPinned);
  const projected = place.projectedAt === null ? null : tickOf(sheet.clock, place.projectedAt);
  const end = at(segments, segments.length - 1).to;
  if (start && !place.whyNotUnpin) note(start.from, `no effect: ${describeTy(place.ty)} is \`Unpin\``);
  else if (start && place.parent) note(projected ?? start.from, `${name} is structural: pinned too`);
  else if (start && isMovedByMacro(sheet, place))
    note(start.from, `${name} moves to a hidden variable, pinned until dropped`);
  else if (start)
    note(
      start.from,
      `${name} is pinned${place.isPinnedOnEntry ? " by the caller" : `${WHERE[place.storage]} until dropped`}`,
    );
  for (const { from, state } of segments) {
    if (state === "uninitialised" || state === "initialising")
      note(from, `${name} is ${state === "uninitialised" ? state : "being initialised"}`);
  }
  if (!place.whyNotUnpin) return;
  for (const field of place.plainFields) {
    for (const tick of ticksOf(sheet.clock, [field.point]))
      note(tick, `${code(field.name)} is a plain field: not pinned`);
  }
  if (place.parent) return;
  const repinned = new Set(place.pinnedAt);
  for (const { point, ending } of place.endings) {
    const tick = tickOf(sheet.clock, point);
    if (tick === null || instructionAt(sheet.body, point).cause === "earlyExit") continue;
    const instruction = instructionAt(sheet.body, point);
    const keeper =
      instruction.kind === "drop" && laneOption(at(sheet.body.locals, instruction.place.local).ty, "title");
    if (ending === "dropped" && keeper) note(tick, `the ${keeper} drops ${name} in place`);
    else if (ending === "dropped")
      note(tick, repinned.has(point) ? "dropped in place; the new value is pinned" : `${name} is dropped in place`);
    else if (ending === "outOfSight") note(tick, "out of sight, and still pinned");
  }
  const handle = variableOf(sheet, place.handle);
  if (!handle || !start) return;
  const isWhilePinned = (tick: TickId) => tick > start.from && lineOf(sheet.clock, tick) < lineOf(sheet.clock, end);
  const deaths = handle.deaths.filter((point) => instructionAt(sheet.body, point).cause !== "earlyExit");
  const [gone] = ticksOf(sheet.clock, deaths).filter(isWhilePinned);
  if (gone !== undefined) note(gone, "the `Pin` is gone, the promise stays");
  if (place.storage !== "heap") return;
  spendOnScan(sheet.facts.moves.length);
  const moves = sheet.facts.moves.filter((move) => move.place.local === handle.place.local).map(({ point }) => point);
  const [moved] = ticksOf(sheet.clock, moves).filter(isWhilePinned);
  if (moved !== undefined) note(moved, `${code(handle.name)} moves, the value stays`);
}

function drawWarning(
  sheet: Sheet,
  { lane, name }: Sleeve,
  point: Point,
  role: "breach" | "exposure",
  sentence: string,
) {
  let tick = tickOf(sheet.clock, point);
  if (tick === null) return;
  const id = newId(sheet, `${role} ${name}`);
  const ranges = [shownRange(instructionAt(sheet.body, point).span)];
  // A function's result is stored at its closing brace, but the warning is about the expression.
  while (tick > 0 && lineOf(sheet.clock, tick) > ranges[0].endLine) tick--;
  sheet.marks.push({
    kind: "pin",
    role,
    id,
    lane,
    from: momentOf(sheet.clock, tick),
    to: momentOf(sheet.clock, tick),
    sentence,
    ranges,
  });
  addNote(sheet, "pin", id, tick, role === "breach" ? "the pin is broken here" : "exposed as a plain `&mut`", "pin");
}

function drawWarnings(sheet: Sheet, sleeve: Sleeve): void {
  const { place, name } = sleeve;
  const consequences: Partial<Record<Ending, string>> = {
    moved: "is moved while it is pinned. Any pointer to it or into it is left at the old address",
    notDropped: "loses its memory without being dropped, so its destructor cannot take back pointers to it",
  };
  for (const { point, ending } of place.endings) {
    const isParents = place.parent?.endings.some((other) => other.point === point && other.ending === ending);
    if (!consequences[ending] || isParents) continue;
    drawWarning(
      sheet,
      sleeve,
      point,
      "breach",
      `${capitalized(name)} ${consequences[ending]}. rustc does not check this.`,
    );
  }
  for (const point of place.exposedAt) {
    const sentence = `${capitalized(name)} is pinned, yet this is a plain \`&mut\` to it: \`mem::swap\` could move it in safe code.`;
    drawWarning(sheet, sleeve, point, "exposure", sentence);
  }
}

/**
 * The owner's lane where a variable is the pinned value. Otherwise a new one: to the right of what it is a part of, or
 * to the left of its `Pin`, which can then move away without crossing it.
 */
function laneFor(sheet: Sheet, place: PinnedPlace, id: string, start: TickId, parent: string | undefined) {
  const subject = namedSubject(sheet, place.place);
  if (subject && place.isWhole) return { lane: trackAt(sheet, subject, start).id, tiedTo: null };
  const holder = place.holder === place.handle ? null : variableOf(sheet, place.holder);
  const whole = subject ?? holder;
  const beside = parent ?? (whole && trackAt(sheet, whole, start).id);
  addLane(sheet, id, place.name, shortTypeName(place.ty), beside);
  const handle = beside === null && variableOf(sheet, place.handle);
  if (!handle) return { lane: id, tiedTo: beside };
  const track = trackAt(sheet, handle, ticksOf(sheet.clock, handle.assignments).find((tick) => tick >= start) ?? start);
  if (track.kind === "owner") track.parent ??= id;
  return { lane: id, tiedTo: track.id };
}

/** The end of a loan frees a variable, but not one that is pinned. `pinned` has the pinned segments of each lane. */
function correctLastUses({ bands, notes, clock }: Sheet, pinned: ReadonlyMap<string, readonly Segment[]>): void {
  const ofLoan = new Map(bands.map(({ id, parent }) => [id, parent && pinned.get(parent.id)]));
  for (const [index, { kind, note }] of notes.entries()) {
    const covers = ({ from, to }: Segment) => lineOf(clock, from) <= note.at.line && note.at.line < lineOf(clock, to);
    if (kind === "lastUse" && ofLoan.get(note.mark)?.some(covers))
      notes[index] = { kind, note: { ...note, text: "last use: the loan ends, the pin does not" } };
  }
}

/** A `Pin` that is used after its move leads nowhere, so what it seems to pin there is no value of the program. */
function isPhantom({ facts, clock }: Sheet, place: PinnedPlace, start: Segment): boolean {
  const line = lineOf(clock, start.from);
  const isUseAfterMove = ({ problem }: BorrowError) =>
    problem.code === "E0382" && shownRange(problem.span).startLine === line;
  return place.storage === "elsewhere" && !place.isPinnedOnEntry && facts.errors.some(isUseAfterMove);
}

function drawPinnedPlaces(sheet: Sheet, { places, stretchesOf }: PinFacts): void {
  if (places.length === 0) return;
  const stretches = stretchesOf(sheet.clock.points.slice(1));
  const pinnedByLane = new Map<string, Segment[]>();
  const lanes = new Map<PinnedPlace | null, string>();
  for (const place of places) {
    const segments = segmentsOf(sheet, place, stretches.get(place) ?? []);
    const pinned = segments.filter(isPinned);
    if (pinned.length === 0 || isPhantom(sheet, place, at(pinned, 0))) continue;
    const [from, to] = [at(segments, 0).from, at(segments, segments.length - 1).to];
    const id = newId(sheet, `pin ${place.name}`);
    const { lane, tiedTo } = laneFor(sheet, place, id, from, lanes.get(place.parent));
    lanes.set(place, lane);
    const name = place.name === "temporary" ? "the temporary" : code(place.name);
    const sleeve: Sleeve = { place, id, lane, name, segments };
    const whyNotUnpin = place.whyNotUnpin && describeWhyNot(place.ty, place.whyNotUnpin, "Unpin");
    const starts = ticksOf(sheet.clock, place.pinnedAt);
    const handle = variableOf(sheet, place.handle);
    const plain = segments.map((segment) => ({
      from: momentOf(sheet.clock, segment.from),
      to: momentOf(sheet.clock, segment.to),
      state: segment.state,
    }));
    const drawn = place.parent ? plain : drawFilling(sheet, place, id, plain);
    sheet.marks.push({
      kind: "pin",
      role: "place",
      id,
      lane,
      from: at(drawn, 0).from,
      to: momentOf(sheet.clock, to),
      sentence: describe(sheet, sleeve),
      ranges: withRangesAt(sheet, [], place.pinnedAt).concat(handle ? shownRange(handle.span) : []),
      storage: place.storage,
      segments: drawn,
      pinnedAt: (starts.length > 0 ? starts : [at(pinned, 0).from]).map((tick) => momentOf(sheet.clock, tick)),
      droppedAt: (whyNotUnpin ? endingTicks(sheet, place, "dropped") : []).map((tick) => momentOf(sheet.clock, tick)),
      goesOn: !endingTicks(sheet, place, "dropped", "released", "moved", "notDropped").includes(to) && lane === id,
      tiedTo,
      whyNotUnpin,
    });
    drawWarnings(sheet, sleeve);
    addNotes(sheet, sleeve);
    if (whyNotUnpin) for (const segment of pinned) pushTo(pinnedByLane, lane, segment);
  }
  correctLastUses(sheet, pinnedByLane);
}

/** All that following the pins of a body has found, but for its awaits. */
export function drawWalkedPins(sheet: Sheet, pins: PinFacts): void {
  drawPinnedPlaces(sheet, pins);
  drawUncheckedReferences(sheet, pins.unchecked);
}
