/** Arrows for values that leave a variable. */
import type { Move } from "../borrowck/facts.ts";
import { at, instructionAt, type Point, returnLocal } from "../mir/mir.ts";
import { describePlace } from "../mir/place-names.ts";
import { pushTo } from "../resolve/names.ts";
import { alignTicks, lineOf, momentOf, type TickId, tickOf } from "./clock.ts";
import { addNote, newId, ownerOf, type Sheet, shownRange, trackAt } from "./sheet.ts";
import { accessOf, isNamed, mayBeNamed, type Subject } from "./subjects.ts";
import { calleeName, code } from "./wording.ts";

interface Arrival {
  readonly point: Point;
  readonly subject: Subject | null;
  /** Completes "moved …". */
  readonly phrase: string;
}

interface DrawnMove {
  readonly id: string;
  readonly tick: TickId;
  readonly what: string;
  readonly phrase: string;
}

/** Follows a moved value through the temporaries that it passes. */
function arrivalOf(sheet: Sheet, start: Point): Arrival {
  let phrase: string | null = null;
  for (let point = start; ; ) {
    const instruction = instructionAt(sheet.body, point);
    if (instruction.kind === "call") {
      const name = instruction.fnSpan.file.isUser && instruction.cause === "written" ? calleeName(instruction) : null;
      const { origin } = instruction;
      const into = origin === "for" ? "the loop" : origin === "callable" ? "the call" : name && code(name);
      return { point: start, subject: null, phrase: phrase ?? (into ? `into ${into}` : "away") };
    }
    if (instruction.kind !== "assign") return { point: start, subject: null, phrase: phrase ?? "away" };
    const { place, rvalue } = instruction;
    if (rvalue.kind === "aggregate" && rvalue.aggregate.kind === "closure") phrase ??= "into the closure";
    if (place.local === returnLocal) return { point: start, subject: null, phrase: phrase ?? "out to the caller" };
    const { subject, isWhole } = accessOf(sheet.subjects, place);
    if (isNamed(subject)) {
      const name = code(describePlace(sheet.body, place) ?? subject.name);
      const isPlain = isWhole && rvalue.kind === "use";
      return { point, subject, phrase: phrase ?? `${isPlain ? "to" : "into"} ${name}` };
    }
    const { uses } = subject;
    const goesOn = uses.length === 1 && uses[0] > point && !at(sheet.body.locals, place.local).isPlaceTemporary;
    if (!goesOn) return { point: start, subject: null, phrase: phrase ?? "away" };
    point = uses[0];
  }
}

/** Returns the moves out of each subject. */
export function drawMoves(sheet: Sheet): Map<Subject, Move[]> {
  const movesOf = new Map<Subject, Move[]>();
  const alike = new Map<string, DrawnMove[]>();
  const inErrors = new Set<Point>();
  for (let index = 0; index < sheet.facts.errors.length; index++) {
    const { moves } = sheet.facts.errors[index];
    for (const { point } of moves) inErrors.add(point);
  }
  for (let index = 0; index < sheet.facts.moves.length; index++) {
    const move = sheet.facts.moves[index];
    if (!mayBeNamed(sheet.body, move.place)) continue;
    const { subject, isThroughReference } = accessOf(sheet.subjects, move.place);
    const tick = tickOf(sheet.clock, move.point);
    if (tick === null || !isNamed(subject) || isThroughReference) continue;
    if (instructionAt(sheet.body, move.point).kind !== "assign") continue;
    pushTo(movesOf, subject, move);
    const drawn = drawMove(sheet, move, tick, inErrors.has(move.point));
    pushTo(alike, `${lineOf(sheet.clock, tick)} ${drawn.phrase}`, drawn);
  }
  for (const moves of alike.values()) {
    const { id, tick, what, phrase } = at(moves, moves.length - 1);
    const names = moves.length === 1 ? what : moves.map((one) => one.what).join(moves.length === 2 ? " and " : ", ");
    addNote(sheet, "move", id, tick, `${names} ${moves.length === 1 ? "moves" : "move"} ${phrase}`);
  }
  return movesOf;
}

function drawMove(sheet: Sheet, move: Move, tick: TickId, isInError: boolean): DrawnMove {
  const { clock } = sheet;
  const { subject, isPartial } = accessOf(sheet.subjects, move.place);
  const arrival = arrivalOf(sheet, move.point);
  const arrives = tickOf(clock, arrival.point) ?? tick;
  const source = trackAt(sheet, subject, tick);
  const receiver = arrival.subject;
  const bands = receiver && sheet.bandsOfSubject.get(receiver);
  const found =
    receiver && (bands?.findLast((band) => band.issued <= arrives) ?? (bands ? null : ownerOf(sheet, receiver)));
  const target = found === source ? null : found;
  if (target) alignTicks(clock, tick, arrives);
  if (source.kind === "owner") source.visits.push(tick);
  else if (!isPartial && (isInError || target?.kind === "band"))
    source.movedAt = Math.min(tick, source.movedAt ?? tick);
  if (target?.kind === "owner") {
    target.visits.push(tick);
    const isFirstValue = target.subject.assignments[0] === arrival.point && target.subject.kind === "variable";
    if (isFirstValue && subject.span.start < target.subject.span.start) target.parent ??= source.id;
  }
  const name = code(describePlace(sheet.body, move.place) ?? subject.name);
  const what = !isPartial || name !== code(subject.name) ? name : `a part of ${name}`;
  const rest = isPartial
    ? `The rest of ${code(subject.name)} stays usable, but not the whole.`
    : `${name} cannot be used again until it is given a new value.`;
  const phrase = arrival.phrase === `to ${name}` ? `to a new ${name}` : arrival.phrase;
  const id = newId(sheet, `move ${subject.name}`);
  sheet.marks.push({
    kind: "move",
    id,
    lane: source.id,
    from: momentOf(sheet.clock, tick),
    to: momentOf(sheet.clock, tick),
    sentence: `On line ${lineOf(clock, tick)}, ${what} is moved ${phrase}, since its type is not \`Copy\`. ${rest}`,
    ranges: [shownRange(move.span)],
    target: target?.id ?? null,
    partial: isPartial,
  });
  return { id, tick, what, phrase };
}
