/** Builds the timelines of a file from what the borrow checker has found. See docs/timeline.md. */

import type { BodyFacts } from "../borrowck/facts.ts";
import type { Body } from "../mir/mir.ts";
import { isUsersText } from "../pin/context.ts";
import type { PinFacts } from "../pin/facts.ts";
import type { BodyOwner, FnDef } from "../resolve/defs.ts";
import { drawBands } from "./band-marks.ts";
import { findBands } from "./bands.ts";
import { clockOf, spreadMoments } from "./clock.ts";
import { drawConflicts } from "./conflicts.ts";
import { flowOf } from "./flow.ts";
import { append, numberer } from "./lists.ts";
import type { Lane, Mark, Timeline, TimelineStatus } from "./model.ts";
import { drawMoves } from "./moves.ts";
import { drawOwners } from "./owners.ts";
import { drawAwaits } from "./pin-awaits.ts";
import { fillingCalls, isDrawnAsFilling } from "./pin-filling.ts";
import { drawPinnedPlaces } from "./pin-places.ts";
import { drawRegions } from "./regions.ts";
import { NOTE_ORDER, type Sheet, shownRange } from "./sheet.ts";
import { subjectsOf } from "./subjects.ts";
import { drawUncheckedReferences } from "./unchecked-references.ts";
import { excerpt } from "./wording.ts";

/** How far the analysis of one item got. `facts` are those of its own body and of all that are nested in it. */
export type ItemOutcome = { readonly owner: BodyOwner } & (
  | { readonly status: "checked"; readonly facts: readonly BodyFacts[] }
  | { readonly status: Exclude<TimelineStatus, "checked"> }
);

export type Pins = ReadonlyMap<Body, PinFacts>;

type Heading = Pick<Timeline, "key" | "name" | "kind" | "parent" | "range">;

/** Each function that the user wrote gets a key that it keeps from one edit to the next. */
export function timelineKeys(items: readonly ItemOutcome[]): Map<BodyOwner, string> {
  const uniqueKey = numberer();
  const keys = new Map<BodyOwner, string>();
  for (const { owner } of items) {
    if (owner.kind !== "fn" || !owner.hasBody || !owner.fullSpan.file.isUser || owner.fullSpan.expansion) continue;
    if (owner.container?.kind !== "impl" || !owner.container.isDerived)
      keys.set(owner, uniqueKey(qualifiedName(owner)));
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
  if (item.status !== "checked") return [{ ...heading, status: item.status, lanes: [], marks: [], notes: [] }];
  const factsOf = new Map(item.facts.map((facts) => [facts.body, facts]));
  // The body of an `async fn` only wraps up the future in which its code runs.
  const own = item.facts.find(({ body }) => (owner.isAsync ? body.closure?.form === "asyncFn" : !body.closure));
  const start = owner.isImplicitMain ? owner.fullSpan.start : owner.nameSpan.start;
  return own ? [draw(heading, own, start, pins), ...nestedTimelines(heading, own.body, factsOf, pins)] : [];
}

function qualifiedName({ container, name }: FnDef): string {
  if (!container) return name;
  return `${container.kind === "trait" ? container.name : excerpt(container.selfType.span).replace(/<.*/, "")}::${name}`;
}

function nestedTimelines(outer: Heading, body: Body, factsOf: ReadonlyMap<Body, BodyFacts>, pins: Pins): Timeline[] {
  return body.nested.flatMap((nested, index) => {
    const facts = factsOf.get(nested);
    if (!facts || !isUsersText(nested) || nested.span.expansion) return [];
    const range = shownRange(nested.span);
    // A closure on one line has no height to draw in. What it captures is on the timeline around it.
    if (range.startLine === range.endLine && facts.errors.length === 0) return [];
    if (facts.errors.length === 0 && isDrawnAsFilling(pins.get(body)?.places ?? [], nested.span)) return [];
    const kind = nested.closure?.form === "asyncBlock" ? "asyncBlock" : "closure";
    const name = `${kind === "closure" ? "closure" : "async block"} in ${outer.name}`;
    const heading: Heading = { key: `${outer.key}::{${kind}#${index}}`, name, kind, parent: outer.key, range };
    return [draw(heading, facts, nested.span.start, pins), ...nestedTimelines(heading, nested, factsOf, pins)];
  });
}

/** What a signature says already. A function of one line that has no other marks is not worth its headings. */
function isGiven(mark: Mark): boolean {
  if (mark.kind === "loan") return mark.origin === "parameter";
  if (mark.kind === "pin") return mark.role === "place" && mark.storage === "elsewhere";
  return mark.kind === "owner" || (mark.kind === "drop" && mark.runs === "nothing");
}

const hasVariables = ({ owners }: Sheet) => [...owners.keys()].some(({ kind }) => kind === "variable");

function draw(heading: Heading, facts: BodyFacts, start: number, pins: Pins): Timeline {
  const { body, errors } = facts;
  const subjects = subjectsOf(body);
  const unique = numberer();
  const wanted = new Set(errors.flatMap(({ point, loan }) => [point ?? [], loan?.point ?? []].flat()));
  const sheet: Sheet = {
    facts,
    body,
    clock: clockOf(body, start, wanted, fillingCalls(pins.get(body)?.places ?? [])),
    subjects,
    flow: flowOf(facts, subjects),
    newId: (name) => `${heading.key}/${unique(name)}`,
    owners: new Map(),
    bands: [],
    bandsOfSubject: new Map(),
    bandOfLoan: new Map(),
    regionLanes: new Map(),
    lanes: [],
    marks: [],
    notes: [],
  };
  drawRegions(sheet);
  findBands(sheet);
  const moves = drawMoves(sheet);
  drawConflicts(sheet);
  drawBands(sheet);
  drawPinnedPlaces(sheet, pins.get(body)?.places ?? []);
  drawUncheckedReferences(sheet, pins.get(body)?.unchecked ?? []);
  drawAwaits(sheet, pins.get(body)?.awaits ?? []);
  drawOwners(sheet, moves);
  const isIdle = heading.range.startLine === heading.range.endLine && sheet.marks.every(isGiven);
  if (isIdle && !hasVariables(sheet)) return { ...heading, status: "checked", lanes: [], marks: [], notes: [] };
  spreadMoments(sheet.clock);
  const notes = NOTE_ORDER.flatMap((kind) => sheet.notes.filter((one) => one.kind === kind).map(({ note }) => note));
  return { ...heading, status: "checked", lanes: inReadingOrder(sheet), marks: sheet.marks, notes };
}

/** Each lane is followed by those that hang off it, and lanes with one parent go from the top down. */
function inReadingOrder({ lanes, marks }: Sheet): Lane[] {
  const tops = new Map(
    marks.map(({ id, from, ranges, kind }) => [
      id,
      [
        from.line + from.offset,
        kind === "region" ? 0 : (ranges[0]?.startLine ?? 0) * 1e4 + (ranges[0]?.startColumn ?? 0),
      ],
    ]),
  );
  const compare = (a: Lane, b: Lane) => {
    const [[topA, textA], [topB, textB]] = [tops.get(a.id) ?? [0, 0], tops.get(b.id) ?? [0, 0]];
    return topA - topB || textA - textB;
  };
  const children = new Map<string | null, Lane[]>();
  for (const lane of lanes.toSorted(compare).reverse()) append(children, lane.parent, lane);
  const ordered: Lane[] = [];
  const pending = children.get(null) ?? [];
  for (let lane = pending.pop(); lane; lane = pending.pop()) {
    ordered.push(lane);
    for (const child of children.get(lane.id) ?? []) pending.push(child);
  }
  return ordered;
}
