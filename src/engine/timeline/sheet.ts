/** The timeline of one body while it is being drawn up. */
import type { BodyFacts, Loan, UniversalRegion } from "../borrowck/facts.ts";
import { contains, type Intervals, noPoints } from "../borrowck/intervals.ts";
import { type Body, instructionAt, type Point } from "../mir/mir.ts";
import { rangeOf, type SourceRange } from "../syntax/lines.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import { type Clock, momentOf, type TickId } from "./clock.ts";
import { numbered, spendOnScan, Visits } from "./lists.ts";
import type { Lane, Lending, LoanOrigin, Mark, Note } from "./model.ts";
import type { Ranges } from "./ranges.ts";
import type { Access, Subject, Subjects } from "./subjects.ts";

/** What a band or an owner have in common: other lanes hang off them. */
interface Track {
  readonly id: string;
  readonly lendings: Lending[];
  /** The points at which any band borrows from it. */
  lentAt: Intervals;
}

export interface Owner extends Track {
  readonly kind: "owner";
  readonly subject: Subject;
  /** The lane that its first value comes from. */
  parent: string | null;
  /** The ticks of marks that stand on it, which it must reach. */
  readonly visits: TickId[];
}

export interface Band extends Track {
  readonly kind: "band";
  /** Null where it only carries a loan that was made elsewhere. */
  readonly loan: Loan | null;
  /** How the loan's place lies within its variable. */
  readonly access: Access | null;
  readonly origin: LoanOrigin;
  readonly mutable: boolean;
  readonly title: string | null;
  /** The variable that this band is the picture of. */
  readonly subject: Subject | null;
  readonly parent: Owner | Band | null;
  readonly issued: TickId;
  readonly span: Span;
  /** The points on entry to which the loan is in force, or the reference is still needed. */
  live: Intervals;
  /** Where the reference is still needed though its loan is over. */
  readonly released: Intervals;
  /** The points of both, in the order in which the uses there are listed. */
  trail: Ranges;
  /** Where its reference is first seen to move away. */
  movedAt: TickId | null;
}

/** Where notes compete for a row, the earlier kind wins. */
export const NOTE_ORDER = ["pin", "reborrow", "move", "outlives", "loop", "lastUse", "drop", "aside"] as const;

export interface Sheet {
  readonly facts: BodyFacts;
  readonly body: Body;
  readonly clock: Clock;
  readonly subjects: Subjects;
  readonly idPrefix: string;
  readonly idCounts: Map<string, number>;
  /** For walks over the points of the body. */
  readonly visits: Visits;
  readonly owners: Map<Subject, Owner>;
  readonly bands: Band[];
  /** The bands of each variable that is drawn as bands and has no owner's lane, from the top down. */
  readonly bandsOfSubject: Map<Subject, Band[]>;
  readonly bandOfLoan: Map<Loan, Band>;
  readonly regionLanes: Map<UniversalRegion, string>;
  /** Each with the index of the mark that runs down it. */
  readonly lanes: { readonly lane: Lane; readonly mark: number }[];
  readonly marks: Mark[];
  readonly notes: { readonly kind: (typeof NOTE_ORDER)[number]; readonly note: Note }[];
}

export function newSheet(key: string, facts: BodyFacts, clock: Clock, subjects: Subjects): Sheet {
  return {
    facts,
    body: facts.body,
    clock,
    subjects,
    idPrefix: `${key}/`,
    idCounts: new Map(),
    visits: new Visits(facts.body.pointCount),
    owners: new Map(),
    bands: [],
    bandsOfSubject: new Map(),
    bandOfLoan: new Map(),
    regionLanes: new Map(),
    lanes: [],
    marks: [],
    notes: [],
  };
}

export const newId = (sheet: Sheet, name: string) => sheet.idPrefix + numbered(sheet.idCounts, name);

/** The mark that is added next must be the one that runs down it. */
export function addLane(sheet: Sheet, id: string, title: string | null, detail: string, parent: string | null): void {
  sheet.lanes.push({ lane: { id, title, detail, parent }, mark: sheet.marks.length });
}

export function ownerOf(sheet: Sheet, subject: Subject): Owner {
  let owner = sheet.owners.get(subject);
  if (!owner) {
    const id = newId(sheet, subject.name);
    owner = { kind: "owner", id, subject, parent: null, lendings: [], lentAt: noPoints, visits: [] };
    sheet.owners.set(subject, owner);
  }
  return owner;
}

export const isNeededAt = ({ live, released }: Band, point: Point) =>
  contains(live, point) || contains(released, point);

/** The band of a variable at a tick: of those above it, the last that is still live, or else just the last. */
export function bandAt(sheet: Sheet, subject: Subject, tick: TickId): Band | null {
  const bands = sheet.bandsOfSubject.get(subject);
  if (!bands) return null;
  spendOnScan(bands.length);
  const point = sheet.clock.points[tick];
  let lastAbove: Band | null = null;
  for (let index = bands.length - 1; index >= 0; index--) {
    const band = bands[index];
    if (band.issued < tick && isNeededAt(band, point)) return band;
    if (band.issued <= tick) lastAbove ??= band;
  }
  return lastAbove ?? bands[0];
}

export const trackAt = (sheet: Sheet, subject: Subject, tick: TickId): Owner | Band =>
  bandAt(sheet, subject, tick) ?? ownerOf(sheet, subject);

export function addNote(
  sheet: Sheet,
  kind: (typeof NOTE_ORDER)[number],
  mark: string,
  tick: TickId,
  text: string,
  tone: Note["tone"] = "plain",
): void {
  sheet.notes.push({
    kind,
    note: { mark, at: momentOf(sheet.clock, tick), text, tone, isRevealing: kind === "reborrow" },
  });
}

export const shownRange = (span: Span): SourceRange => rangeOf(outermostSpan(span));

/** Adds the code at these points, but for long expressions, which would light up more than they mean. */
export function withRangesAt({ body }: Sheet, ranges: SourceRange[], points: readonly Point[]): SourceRange[] {
  for (let index = 0; index < points.length; index++) {
    const range = shownRange(instructionAt(body, points[index]).span);
    if (range.startLine === range.endLine) ranges.push(range);
  }
  // A list that has grown has room to spare, and this one is kept.
  return points.length > 0 ? ranges.slice() : ranges;
}
