/** The things that a lane can stand for, and what the body does with each. */

import { at, type Body, instructionAt, type LocalId, type Place, type Point, terminatorPoint } from "../mir/mir.ts";
import { capturedRoot, isWholeLocal, localPlace, prefixOf, prefixTy } from "../mir/place.ts";
import { describePlace } from "../mir/place-names.ts";
import { forEachPlace } from "../mir/uses.ts";
import { attributeOptions } from "../resolve/attribute-options.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";

export interface Subject {
  /** "iterator": that of a `for` loop. "temporary": whatever else has no name in the user's text. */
  readonly kind: "variable" | "parameter" | "capture" | "iterator" | "temporary";
  readonly name: string;
  readonly ty: Ty;
  readonly span: Span;
  readonly place: Place;
  declared: Point | null;
  /** Where it is given a whole value. */
  readonly assignments: Set<Point>;
  /** Where a part of it, or what it points at, is assigned. */
  readonly writes: Set<Point>;
  readonly drops: Point[];
  /** Where its storage ends. */
  readonly deaths: Point[];
  readonly uses: Set<Point>;
}

export interface Subjects {
  readonly body: Body;
  readonly locals: Map<LocalId, Subject>;
  readonly captures: Map<number, Subject>;
}

/** How a place lies within its subject. */
export interface Access {
  readonly subject: Subject;
  readonly isWhole: boolean;
  readonly isThroughReference: boolean;
  /** It selects a field or an element. */
  readonly isPartial: boolean;
}

export const isNamed = ({ kind }: Subject) => kind !== "temporary" && kind !== "iterator";

function newSubject(kind: Subject["kind"], name: string, ty: Ty, span: Span, place: Place): Subject {
  return {
    kind,
    name,
    ty,
    span,
    place,
    declared: null,
    assignments: new Set(),
    writes: new Set(),
    drops: [],
    deaths: [],
    uses: new Set(),
  };
}

/** The future of an `async fn` declares the parameters anew, as variables. */
const isInAsyncSignature = ({ closure }: Body, span: Span) =>
  closure?.form === "asyncFn" && outermostSpan(span).start < outermostSpan(closure.span).start;

/** A library's model marks with `#[lane(title, purpose)]` a type whose hidden variables are worth seeing. */
export function laneOption(ty: Ty, option: "title" | "purpose" | "on_drop"): string | undefined {
  return ty.kind === "adt" && !ty.def.crate.isUser ? attributeOptions(ty.def, "lane", option)[0] : undefined;
}

function localSubject(subjects: Subjects, id: LocalId, isIterator = false): Subject {
  let subject = subjects.locals.get(id);
  if (!subject) {
    const { kind, variable, ty, span } = at(subjects.body.locals, id);
    const isWritten = variable?.isWritten && variable.span.file.isUser && !variable.span.expansion;
    const named =
      kind === "argument" || isInAsyncSignature(subjects.body, span)
        ? "parameter"
        : kind === "variable"
          ? "variable"
          : "temporary";
    const isUsers = variable?.isWritten && (span.file.isUser || variable.span.file.isUser);
    const title = variable && !isUsers ? laneOption(ty, "title") : undefined;
    const name = isUsers ? variable.name : (title ?? (isIterator ? "iterator" : "temporary"));
    subject = newSubject(
      isIterator ? "iterator" : title ? "variable" : isWritten ? named : "temporary",
      name,
      ty,
      span,
      localPlace(id),
    );
    subjects.locals.set(id, subject);
  }
  return subject;
}

function captureSubject(subjects: Subjects, place: Place, index: number, length: number): Subject {
  let subject = subjects.captures.get(index);
  if (!subject) {
    const { body } = subjects;
    const { ty, pathSpan, place: captured } = at(body.captures, index);
    const name = describePlace(body, prefixOf(place, length)) ?? captured.variable.name;
    const field = prefixOf(place, place.projections[0]?.kind === "deref" ? 2 : 1);
    subject = newSubject(captured.variable.isWritten ? "capture" : "temporary", name, ty, pathSpan, field);
    subjects.captures.set(index, subject);
  }
  return subject;
}

export function accessOf(subjects: Subjects, place: Place): Access {
  const { body } = subjects;
  const captured = capturedRoot(body, place);
  const subject = captured
    ? captureSubject(subjects, place, captured.index, captured.length)
    : localSubject(subjects, place.local);
  const start = subject.place.projections.length;
  const steps = place.projections.slice(start);
  // What a `Box` points at is still a part of its owner.
  const leavesOwner = (index: number) => prefixTy(body, place, start + index).kind !== "adt";
  return {
    subject,
    isWhole: steps.length === 0,
    isThroughReference: steps.some(({ kind }, index) => kind === "deref" && leavesOwner(index)),
    isPartial: steps.some(({ kind }) => kind !== "deref"),
  };
}

function record(subjects: Subjects, point: Point): void {
  const instruction = instructionAt(subjects.body, point);
  if (instruction.kind === "fakeRead" || instruction.kind === "ascribe") return;
  forEachPlace(instruction, (place, use) => {
    const { subject, isWhole } = accessOf(subjects, place);
    if (subject.kind === "parameter" && isInAsyncSignature(subjects.body, instruction.span)) return;
    if (use === "store") (isWhole ? subject.assignments : subject.writes).add(point);
    else if (use === "drop" && isWhole) subject.drops.push(point);
    else if (instruction.kind === "storageDead") subject.deaths.push(point);
    else if (instruction.kind === "storageLive") subject.declared ??= point;
    else if (use !== "fakeBorrow") subject.uses.add(point);
  });
}

export function subjectsOf(body: Body): Subjects {
  const subjects: Subjects = { body, locals: new Map(), captures: new Map() };
  for (const { terminator } of body.blocks) {
    if (terminator.kind !== "call" || terminator.origin !== "for" || !isWholeLocal(terminator.destination)) continue;
    const { callee, destination } = terminator;
    const isStart = callee.kind === "constant" && callee.ty.kind === "fnDef" && callee.ty.def.name === "into_iter";
    if (isStart) localSubject(subjects, destination.local, true);
  }
  for (let id = 1; id <= body.argumentCount; id++) localSubject(subjects, id);
  for (const block of body.blocks) {
    if (block.isCleanup) continue;
    for (let point = block.firstPoint; point <= terminatorPoint(block); point++) record(subjects, point);
  }
  return subjects;
}

/** In the order of their declarations. */
export function allSubjects({ locals, captures }: Subjects): Subject[] {
  const inOrder = (entries: Map<number, Subject>) => [...entries].sort(([a], [b]) => a - b).map(([, one]) => one);
  return [...inOrder(captures), ...inOrder(locals)];
}

export const arrivesWithCall = ({ kind }: Subject) => kind === "parameter" || kind === "capture";
