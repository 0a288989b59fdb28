/** The things that a lane can stand for, and what the body does with each. */

import { type Action, actions } from "../borrowck/actions.ts";
import type { BodyFacts } from "../borrowck/facts.ts";
import { noPoints } from "../borrowck/intervals.ts";
import { type MentionId, type Mentions, NO_MENTION } from "../borrowck/mentions.ts";
import {
  type Body,
  environmentLocal,
  instructionAt,
  isInCleanup,
  type LocalId,
  type Place,
  type Point,
} from "../mir/mir.ts";
import { capturedRoot, isWholeLocal, localPlace, prefixOf, prefixTy } from "../mir/place.ts";
import { describePlace } from "../mir/place-names.ts";
import { attributeOptions } from "../resolve/attribute-options.ts";
import { filled, mapped, singleton } from "../syntax/collections.ts";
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
  readonly mentions: Mentions;
  /** The mentions within each capture, which count for it and not for the closure as a whole. */
  readonly ofCaptures: readonly MentionId[][];
}

const EventKind = { none: 0, declared: 1, assigned: 2, written: 4, used: 8, dropped: 16, dead: 32 } as const;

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

function eventKind(action: Action, isWhole: boolean): number {
  if (action.kind === "assign") return isWhole ? EventKind.assigned : EventKind.written;
  if (action.effect === "storage") return action.kind === "end" ? EventKind.dead : EventKind.declared;
  if (action.effect === "drop" && isWhole) return EventKind.dropped;
  const isUnseen = action === actions.fakeRead || action === actions.index || action.kind === "activate";
  return isUnseen || action.borrow === "fake" ? EventKind.none : EventKind.used;
}

/** What happens to the subject at hand, the latest first. The lists serve for one subject after another. */
const events = { count: 0, points: [] as Point[], kinds: [] as number[] };

function addEvent({ body, mentions }: Subjects, id: MentionId, whole: Place, isDeclaredAnew: boolean): void {
  const point = mentions.points[id];
  if (isInCleanup(body, point) || (isDeclaredAnew && isInAsyncSignature(body, instructionAt(body, point).span))) return;
  const isWhole = mentions.places[id].projections.length === whole.projections.length;
  events.points[events.count] = point;
  events.kinds[events.count++] = eventKind(mentions.actions[id], isWhole);
}

function gatherEvents(subjects: Subjects, index: number, whole: Place, isDeclaredAnew: boolean): void {
  const { body, mentions, ofCaptures } = subjects;
  events.count = 0;
  if (index < ofCaptures.length) for (const id of ofCaptures[index]) addEvent(subjects, id, whole, false);
  else {
    for (let id = mentions.latest[whole.local]; id !== NO_MENTION; id = mentions.earlier[id])
      if (!capturedRoot(body, mentions.places[id])) addEvent(subjects, id, whole, isDeclaredAnew);
  }
}

/** Room for the result of `pointsOf`, whose length is not known beforehand. */
const found: Point[] = [];

/** The points of the events of some kinds. */
function pointsOf(kinds: number): readonly Point[] {
  let count = 0;
  for (let event = events.count - 1; event >= 0; event--) {
    const point = events.points[event];
    if (events.kinds[event] & kinds && (count === 0 || found[count - 1] !== point)) found[count++] = point;
  }
  if (count === 0) return noPoints;
  return count === 1 ? singleton(found[0]) : found.slice(0, count);
}

function addSubject(
  subjects: Subjects,
  index: number,
  kind: Subject["kind"],
  name: string,
  { ty, span }: Pick<Subject, "ty" | "span">,
  place: Place,
): Subject {
  gatherEvents(subjects, index, place, kind === "parameter" && subjects.body.closure !== null);
  const declarations = pointsOf(EventKind.declared);
  const writes = pointsOf(EventKind.written);
  const uses = pointsOf(EventKind.used);
  const subject: Subject = {
    kind,
    name,
    ty,
    span,
    place,
    declared: declarations.length > 0 ? declarations[0] : null,
    assignments: pointsOf(EventKind.assigned),
    writes,
    drops: pointsOf(EventKind.dropped),
    deaths: pointsOf(EventKind.dead),
    uses,
    mentions: writes.length === 0 ? uses : pointsOf(EventKind.written | EventKind.used),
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

/** For each capture, the latest first. */
function mentionsOfCaptures({ body, mentions }: BodyFacts): MentionId[][] {
  const lists = mapped(body.captures, (): MentionId[] => []);
  if (!body.closure) return lists;
  for (let id = mentions.latest[environmentLocal]; id !== NO_MENTION; id = mentions.earlier[id]) {
    const captured = capturedRoot(body, mentions.places[id]);
    if (captured && !isInCleanup(body, mentions.points[id])) lists[captured.index].push(id);
  }
  return lists;
}

export function subjectsOf(facts: BodyFacts): Subjects {
  const { body, mentions } = facts;
  const { blocks, locals } = body;
  const ofCaptures = mentionsOfCaptures(facts);
  const all = filled<Subject | null>(ofCaptures.length + locals.length, null);
  const subjects: Subjects = { body, all, mentions, ofCaptures };
  for (const ids of ofCaptures) {
    const latest = ids.find((id) => mentions.actions[id] !== actions.fakeRead);
    if (latest !== undefined) subjectOf(subjects, mentions.places[latest]);
  }
  for (let id = 0; id < blocks.length; id++) {
    const { terminator } = blocks[id];
    if (terminator.kind !== "call" || terminator.origin !== "for" || !isWholeLocal(terminator.destination)) continue;
    const { callee, destination } = terminator;
    const isStart = callee.kind === "constant" && callee.ty.kind === "fnDef" && callee.ty.def.name === "into_iter";
    if (isStart) localSubject(subjects, destination.local, true);
  }
  for (let id = 1; id < locals.length; id++) {
    const isMentioned = id <= body.argumentCount || mentions.latest[id] !== NO_MENTION;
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
