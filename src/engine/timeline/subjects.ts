/** The things that a lane can stand for, and what the body does with each. */

import { noPoints } from "../borrowck/intervals.ts";
import { type Body, instructionAt, type LocalId, type Place, type Point, statementAt } from "../mir/mir.ts";
import { capturedRoot, isWholeLocal, localPlace, prefixOf, prefixTy } from "../mir/place.ts";
import { describePlace } from "../mir/place-names.ts";
import { forEachPlace, type PlaceUse } from "../mir/uses.ts";
import { attributeOptions } from "../resolve/attribute-options.ts";
import { filled } from "../syntax/collections.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";

/** Its lists of points ascend. */
export interface Subject {
  /** "iterator": that of a `for` loop. "temporary": whatever else has no name in the user's text. */
  readonly kind: "variable" | "parameter" | "capture" | "iterator" | "temporary";
  readonly name: string;
  readonly ty: Ty;
  readonly span: Span;
  readonly place: Place;
  readonly declared: Point | null;
  /** Where it is given a whole value. */
  readonly assignments: readonly Point[];
  /** Where a part of it, or what it points at, is assigned. */
  readonly writes: readonly Point[];
  readonly drops: readonly Point[];
  /** Where its storage ends. */
  readonly deaths: readonly Point[];
  readonly uses: readonly Point[];
  /** Its uses and its writes together. */
  readonly mentions: readonly Point[];
}

export interface Subjects {
  readonly body: Body;
  /** The captures, then the locals. A temporary gets its subject only when it is asked for, which most never are. */
  readonly all: (Subject | null)[];
  /** What the body does, as one linked list for each entry of `all`. An event is its point with its kind in the low bits, and then the next. */
  readonly events: number[];
  readonly firstEvents: number[];
}

const EventKind = { declared: 1, assigned: 2, written: 4, used: 8, dropped: 16, dead: 32, other: 64 } as const;
const KIND_BITS = 7;
const NO_EVENT = -1;

/** How a place lies within its subject. */
export interface Access {
  readonly subject: Subject;
  readonly isWhole: boolean;
  readonly isThroughReference: boolean;
  /** It selects a field or an element. */
  readonly isPartial: boolean;
}

export const isNamed = ({ kind }: Subject) => kind !== "temporary" && kind !== "iterator";

/** Rules out most temporaries without making their subjects. A closure's captures lie in its first argument. */
export function mayBeNamed({ locals }: Body, { local }: Place): boolean {
  return locals[local].variable !== null || locals[local].kind === "argument";
}

/** Room for the result of `pointsOf`, whose length is not known beforehand. */
const found: Point[] = [];

/** The points of the events of some kinds in a list. */
function pointsOf({ body, events }: Subjects, first: number, kinds: number, isDeclaredAnew: boolean): readonly Point[] {
  let count = 0;
  for (let event = first; event !== NO_EVENT; event = events[event + 1]) {
    const point = events[event] >> KIND_BITS;
    if (!(events[event] & kinds) || (count > 0 && found[count - 1] === point)) continue;
    if (!(isDeclaredAnew && isInAsyncSignature(body, instructionAt(body, point).span))) found[count++] = point;
  }
  return count === 0 ? noPoints : found.slice(0, count);
}

function addSubject(
  subjects: Subjects,
  index: number,
  kind: Subject["kind"],
  name: string,
  { ty, span }: Pick<Subject, "ty" | "span">,
  place: Place,
): Subject {
  const first = subjects.firstEvents[index];
  const isDeclaredAnew = kind === "parameter" && subjects.body.closure !== null;
  const at = (kinds: number) => pointsOf(subjects, first, kinds, isDeclaredAnew);
  const declarations = at(EventKind.declared);
  const writes = at(EventKind.written);
  const uses = at(EventKind.used);
  const subject: Subject = {
    kind,
    name,
    ty,
    span,
    place,
    declared: declarations.length > 0 ? declarations[0] : null,
    assignments: at(EventKind.assigned),
    writes,
    drops: at(EventKind.dropped),
    deaths: at(EventKind.dead),
    uses,
    mentions: writes.length === 0 ? uses : at(EventKind.written | EventKind.used),
  };
  subjects.all[index] = subject;
  return subject;
}

/** The future of an `async fn` declares the parameters anew, as variables. */
const isInAsyncSignature = ({ closure }: Body, span: Span) =>
  closure?.form === "asyncFn" && outermostSpan(span).start < outermostSpan(closure.span).start;

/** A library's model marks with `#[lane(title, purpose)]` a type whose hidden variables are worth seeing. */
export function laneOption(ty: Ty, option: "title" | "purpose" | "on_drop"): string | undefined {
  if (ty.kind !== "adt" || ty.def.crate.isUser) return undefined;
  for (let index = 0; index < ty.def.attributes.length; index++) {
    const { name } = ty.def.attributes[index];
    if (name === "lane") return attributeOptions(ty.def, "lane", option)[0];
  }
  return undefined;
}

export function localSubject(subjects: Subjects, id: LocalId, isIterator = false): Subject {
  const { body } = subjects;
  const index = body.captures.length + id;
  const known = subjects.all[index];
  if (known) return known;
  const local = body.locals[id];
  const { variable, ty, span } = local;
  const isUsers = variable?.isWritten && (span.file.isUser || variable.span.file.isUser);
  const title = variable && !isUsers ? laneOption(ty, "title") : undefined;
  let kind: Subject["kind"] = "temporary";
  if (isIterator) kind = "iterator";
  else if (title) kind = "variable";
  else if (variable?.isWritten && variable.span.file.isUser && !variable.span.expansion) {
    if (local.kind === "argument" || isInAsyncSignature(body, span)) kind = "parameter";
    else if (local.kind === "variable") kind = "variable";
  }
  return addSubject(
    subjects,
    index,
    kind,
    isUsers ? variable.name : (title ?? unnamed(isIterator)),
    local,
    localPlace(id),
  );
}

const unnamed = (isIterator: boolean) => (isIterator ? "iterator" : "temporary");

/** How many projections of a place lead to the field of the closure that it lies in. */
const fieldLength = ({ projections }: Place) => (projections[0].kind === "deref" ? 2 : 1);

export function subjectOf(subjects: Subjects, place: Place): Subject {
  const { body } = subjects;
  const captured = capturedRoot(body, place);
  if (!captured) return localSubject(subjects, place.local);
  const { index, length } = captured;
  const known = subjects.all[index];
  if (known) return known;
  const { ty, pathSpan: span, place: outer } = body.captures[index];
  const name = describePlace(body, prefixOf(place, length)) ?? outer.variable.name;
  const kind = outer.variable.isWritten ? "capture" : "temporary";
  return addSubject(subjects, index, kind, name, { ty, span }, prefixOf(place, fieldLength(place)));
}

export function accessOf(subjects: Subjects, place: Place): Access {
  const subject = subjectOf(subjects, place);
  const { projections } = place;
  const start = subject.place.projections.length;
  let isThroughReference = false;
  let isPartial = false;
  for (let index = start; index < projections.length; index++) {
    if (projections[index].kind !== "deref") isPartial = true;
    // What a `Box` points at is still a part of its owner.
    else if (prefixTy(subjects.body, place, index).kind !== "adt") isThroughReference = true;
  }
  return { subject, isWhole: projections.length === start, isThroughReference, isPartial };
}

function eventKind(use: PlaceUse, isWhole: boolean): number {
  if (use === "store") return isWhole ? EventKind.assigned : EventKind.written;
  if (use === "drop" && isWhole) return EventKind.dropped;
  return use === "fakeBorrow" ? EventKind.other : EventKind.used;
}

/** Returns the places that lie in captures. It goes backwards, so that each list of events ascends. */
function recordEvents({ body, events, firstEvents }: Subjects): Place[] {
  const inCaptures: Place[] = [];
  const firstLocal = body.captures.length;
  let point = 0;
  let length = 0;
  const record = (index: number, kind: number) => {
    const next = firstEvents[index];
    firstEvents[index] = length;
    events[length++] = (point << KIND_BITS) | kind;
    events[length++] = next;
  };
  const visit = (place: Place, use: PlaceUse) => {
    const steps = place.projections.length;
    const captured = firstLocal > 0 ? capturedRoot(body, place) : null;
    if (captured) inCaptures.push(place);
    record(
      captured ? captured.index : firstLocal + place.local,
      eventKind(use, steps === (captured ? fieldLength(place) : 0)),
    );
  };
  for (let id = body.blocks.length - 1; id >= 0; id--) {
    const { isCleanup, terminator, firstPoint, lastPoint } = body.blocks[id];
    if (isCleanup) continue;
    point = lastPoint;
    forEachPlace(terminator, visit);
    while (--point >= firstPoint) {
      const statement = statementAt(body, point);
      if (statement.kind === "storageLive") record(firstLocal + statement.local, EventKind.declared);
      else if (statement.kind === "storageDead") record(firstLocal + statement.local, EventKind.dead);
      else if (statement.kind === "assign" || statement.kind === "mention") forEachPlace(statement, visit);
    }
  }
  return inCaptures;
}

export function subjectsOf(body: Body): Subjects {
  const { blocks, locals, captures } = body;
  const count = captures.length + locals.length;
  const firstEvents = filled(count, NO_EVENT);
  const subjects: Subjects = {
    body,
    all: filled<Subject | null>(count, null),
    events: new Array(4 * body.pointCount),
    firstEvents,
  };
  for (const place of recordEvents(subjects)) subjectOf(subjects, place);
  for (let id = 0; id < blocks.length; id++) {
    const { terminator } = blocks[id];
    if (terminator.kind !== "call" || terminator.origin !== "for" || !isWholeLocal(terminator.destination)) continue;
    const { callee, destination } = terminator;
    const isStart = callee.kind === "constant" && callee.ty.kind === "fnDef" && callee.ty.def.name === "into_iter";
    if (isStart) localSubject(subjects, destination.local, true);
  }
  for (let id = 1; id < locals.length; id++) {
    const isMentioned = id <= body.argumentCount || firstEvents[captures.length + id] !== NO_EVENT;
    if (isMentioned && locals[id].variable) localSubject(subjects, id);
  }
  return subjects;
}

/** In the order of their declarations. */
export function knownSubjects({ all }: Subjects): Subject[] {
  const known: Subject[] = [];
  for (let index = 0; index < all.length; index++) {
    const subject = all[index];
    if (subject) known.push(subject);
  }
  return known;
}

export const arrivesWithCall = ({ kind }: Subject) => kind === "parameter" || kind === "capture";
