/** The timeline of one body while it is being drawn up. */
import type { BodyFacts, Loan, UniversalRegion } from "../borrowck/facts.ts";
import { type Body, instructionAt, type Point } from "../mir/mir.ts";
import { rangeOf, type SourceRange } from "../syntax/lines.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import { ascending, type Clock, momentOf, type TickId, tickOf } from "./clock.ts";
import type { Flow } from "./flow.ts";
import type { Lane, Lending, LoanOrigin, Mark, Note, Stretch } from "./model.ts";
import type { Subject, Subjects } from "./subjects.ts";

/** What a band or an owner have in common: other lanes hang off them. */
interface Track {
  readonly id: string;
  readonly lendings: Lending[];
  /** The points at which any band borrows from it. */
  readonly lentAt: Set<Point>;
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
  readonly origin: LoanOrigin;
  readonly mutable: boolean;
  readonly title: string | null;
  /** The variable that this band is the picture of. */
  readonly subject: Subject | null;
  readonly parent: Owner | Band | null;
  readonly issued: TickId;
  readonly span: Span;
  /** The points on entry to which the loan is in force, or the reference is still needed. */
  readonly live: Set<Point>;
  /** Where the reference is still needed though its loan is over. */
  readonly released: Set<Point>;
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
  readonly flow: Flow;
  readonly newId: (name: string) => string;
  readonly owners: Map<Subject, Owner>;
  readonly bands: Band[];
  /** The bands of each variable that is drawn as bands and has no owner's lane, from the top down. */
  readonly bandsOfSubject: Map<Subject, Band[]>;
  readonly bandOfLoan: Map<Loan, Band>;
  readonly regionLanes: Map<UniversalRegion, string>;
  readonly lanes: Lane[];
  readonly marks: Mark[];
  readonly notes: { readonly kind: (typeof NOTE_ORDER)[number]; readonly note: Note }[];
}

export function ownerOf(sheet: Sheet, subject: Subject): Owner {
  let owner = sheet.owners.get(subject);
  if (!owner) {
    const id = sheet.newId(subject.name);
    owner = { kind: "owner", id, subject, parent: null, lendings: [], lentAt: new Set(), visits: [] };
    sheet.owners.set(subject, owner);
  }
  return owner;
}

/** The band of a variable at a tick: of those above it, the last that is still live, or else just the last. */
export function bandAt(sheet: Sheet, subject: Subject, tick: TickId): Band | null {
  const bands = sheet.bandsOfSubject.get(subject) ?? [];
  const { point } = sheet.clock.ticks[tick];
  const isLive = (band: Band) => band.issued < tick && (band.live.has(point) || band.released.has(point));
  return bands.findLast(isLive) ?? bands.findLast((band) => band.issued <= tick) ?? bands[0] ?? null;
}

export const trackAt = (sheet: Sheet, subject: Subject, tick: TickId): Owner | Band =>
  bandAt(sheet, subject, tick) ?? ownerOf(sheet, subject);

export function ticksOf(sheet: Sheet, points: Iterable<Point>): TickId[] {
  return [...points].flatMap((point) => tickOf(sheet.clock, point) ?? []).sort(ascending);
}

export function stretch({ clock }: Sheet, from: TickId, to: TickId = from): Stretch {
  return { from: momentOf(clock, from), to: momentOf(clock, to) };
}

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

/** The code at these points, but for long expressions, which would light up more than they mean. */
export function rangesAt(sheet: Sheet, points: Iterable<Point>): SourceRange[] {
  return [...points]
    .map((point) => shownRange(instructionAt(sheet.body, point).span))
    .filter((range) => range.startLine === range.endLine);
}
