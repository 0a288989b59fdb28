/** Builds the timelines of a file from what the borrow checker has found. See docs/timeline.md. */

import type { BodyFacts } from "../borrowck/facts.ts";
import { equipment } from "../equipment.ts";
import type { Body, Point } from "../mir/mir.ts";
import { isUsersText } from "../mir/mir.ts";
import type { PinFacts } from "../pin/facts.ts";
import type { BodyOwner, FnDef } from "../resolve/defs.ts";
import { pushTo } from "../resolve/names.ts";
import { mapped, sorted } from "../syntax/collections.ts";
import { drawBands } from "./band-marks.ts";
import { findBands } from "./bands.ts";
import { clockOf, spreadMoments } from "./clock.ts";
import { drawConflicts } from "./conflicts.ts";
import { fillingCalls, isDrawnAsFilling } from "./filling-calls.ts";
import { isIdle, isPlainlyIdle } from "./idle.ts";
import { numbered } from "./lists.ts";
import type { Lane, Mark, Note, Timeline, TimelineStatus } from "./model.ts";
import { drawMoves } from "./moves.ts";
import { drawOwners } from "./owners.ts";
import { drawAwaits } from "./pin-awaits.ts";
import { drawRegions } from "./regions.ts";
import { NOTE_ORDER, newSheet, type Sheet, shownRange } from "./sheet.ts";
import { subjectsOf } from "./subjects.ts";
import { excerpt } from "./wording.ts";

/** How far the analysis of one item got. */
export interface ItemOutcome {
  readonly owner: BodyOwner;
  readonly status: TimelineStatus;
  /** Once it is checked, those of its own body and of all that are nested in it. */
  readonly facts: readonly BodyFacts[];
}

export type Pins = ReadonlyMap<Body, PinFacts>;

type Heading = Pick<Timeline, "key" | "name" | "kind" | "parent" | "range">;

/** Each function that the user wrote gets a key that it keeps from one edit to the next. */
export function timelineKeys(items: readonly ItemOutcome[]): Map<BodyOwner, string> {
  const counts = new Map<string, number>();
  const keys = new Map<BodyOwner, string>();
  for (const { owner } of items) {
    if (owner.kind !== "fn" || !owner.hasBody || !owner.fullSpan.file.isUser || owner.fullSpan.expansion) continue;
    if (owner.container?.kind !== "impl" || !owner.container.isDerived)
      keys.set(owner, numbered(counts, qualifiedName(owner)));
  }
  return keys;
}

/** One for the function, and one for each closure or async block in it that is worth a picture. */
export function timelinesOf(item: ItemOutcome, key: string, pins: Pins): Timeline[] {
  const { owner } = item;
  if (owner.kind !== "fn") return [];
  const name = qualifiedName(owner);
  const heading: Heading = {
    key,
    name,
    kind: "function",
    parent: null,
    range: shownRange(owner.fullSpan),
  };
  if (item.status !== "checked") return [timelineOf(heading, item.status, [], [], [])];
  // The body of an `async fn` only wraps up the future in which its code runs.
  const own = item.facts.find(({ body }) => (owner.isAsync ? body.closure?.form === "asyncFn" : !body.closure));
  if (!own) return [];
  const timelines = [draw(heading, own, owner.isImplicitMain ? owner.fullSpan.start : owner.nameSpan.start, pins)];
  if (own.body.nested.length === 0) return timelines;
  const factsOf = new Map<Body, BodyFacts>();
  for (const facts of item.facts) factsOf.set(facts.body, facts);
  addNested(timelines, heading, own.body, factsOf, pins);
  return timelines;
}

function timelineOf(heading: Heading, status: TimelineStatus, lanes: Lane[], marks: Mark[], notes: Note[]): Timeline {
  const { key, name, kind, parent, range } = heading;
  return { key, name, kind, parent, range, status, lanes, marks, notes };
}

function qualifiedName({ container, name }: FnDef): string {
  if (!container) return name;
  if (container.kind === "trait") return `${container.name}::${name}`;
  const type = excerpt(container.selfType.span);
  const angle = type.indexOf("<");
  return `${angle < 0 ? type : type.slice(0, angle)}::${name}`;
}

function addNested(
  timelines: Timeline[],
  outer: Heading,
  body: Body,
  factsOf: ReadonlyMap<Body, BodyFacts>,
  pins: Pins,
): void {
  for (let index = 0; index < body.nested.length; index++) {
    const nested = body.nested[index];
    const facts = factsOf.get(nested);
    if (!facts || !isUsersText(nested) || nested.span.expansion) continue;
    const range = shownRange(nested.span);
    // A closure on one line has no height to draw in. What it captures is on the timeline around it.
    if (range.startLine === range.endLine && facts.errors.length === 0) continue;
    if (facts.errors.length === 0 && isDrawnAsFilling(pins.get(body)?.places ?? [], nested.span)) continue;
    const kind = nested.closure?.form === "asyncBlock" ? "asyncBlock" : "closure";
    const name = `${kind === "closure" ? "closure" : "async block"} in ${outer.name}`;
    const heading: Heading = { key: `${outer.key}::{${kind}#${index}}`, name, kind, parent: outer.key, range };
    timelines.push(draw(heading, facts, nested.span.start, pins));
    addNested(timelines, heading, nested, factsOf, pins);
  }
}

const NO_POINTS: ReadonlySet<Point> = new Set();

function pointsInErrors({ errors }: BodyFacts): ReadonlySet<Point> {
  if (errors.length === 0) return NO_POINTS;
  const points = new Set<Point>();
  for (const { point, loan } of errors) {
    if (point !== null) points.add(point);
    if (loan) points.add(loan.point);
  }
  return points;
}

function draw(heading: Heading, facts: BodyFacts, start: number, pins: Pins): Timeline {
  const { body } = facts;
  const pinned = pins.get(body);
  const isOneLine = heading.range.startLine === heading.range.endLine;
  if (isOneLine && !pinned && !body.closure && isPlainlyIdle(facts)) return timelineOf(heading, "checked", [], [], []);
  const clock = clockOf(body, start, pointsInErrors(facts), pinned ? fillingCalls(pinned.places) : NO_POINTS);
  const sheet = newSheet(heading.key, facts, clock, subjectsOf(facts));
  drawRegions(sheet);
  findBands(sheet);
  const moves = drawMoves(sheet);
  drawConflicts(sheet);
  drawBands(sheet);
  if (pinned?.isWalked) equipment().drawWalkedPins(sheet, pinned);
  if (pinned) drawAwaits(sheet, pinned.awaits);
  drawOwners(sheet, moves);
  if (isOneLine && isIdle(sheet)) return timelineOf(heading, "checked", [], [], []);
  spreadMoments(clock);
  return timelineOf(heading, "checked", inReadingOrder(sheet), sheet.marks, notesByKind(sheet));
}

function notesByKind({ notes }: Sheet): Note[] {
  const ordered: Note[] = [];
  for (let rank = 0; ordered.length < notes.length; rank++) {
    for (let index = 0; index < notes.length; index++)
      if (notes[index].kind === NOTE_ORDER[rank]) ordered.push(notes[index].note);
  }
  return ordered;
}

const heightOf = ({ from }: Mark) => from.line + from.offset;
const textOf = ({ kind, ranges }: Mark) =>
  kind === "region" || ranges.length === 0 ? 0 : ranges[0].startLine * 1e4 + ranges[0].startColumn;

/** Each lane is followed by those that hang off it, and lanes with one parent go from the top down. */
function inReadingOrder({ lanes, marks }: Sheet): Lane[] {
  const tops = mapped(lanes, ({ lane, mark }) => ({ lane, height: heightOf(marks[mark]), text: textOf(marks[mark]) }));
  sorted(tops, (a, b) => a.height - b.height || a.text - b.text);
  const pending: Lane[] = [];
  const children = new Map<string, Lane[]>();
  for (let index = tops.length - 1; index >= 0; index--) {
    const { lane } = tops[index];
    if (lane.parent === null) pending.push(lane);
    else pushTo(children, lane.parent, lane);
  }
  const ordered: Lane[] = [];
  for (let lane = pending.pop(); lane; lane = pending.pop()) {
    ordered.push(lane);
    const below = children.get(lane.id);
    if (below) for (let index = 0; index < below.length; index++) pending.push(below[index]);
  }
  return ordered;
}
