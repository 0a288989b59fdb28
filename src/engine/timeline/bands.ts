/** Decides which loans and references become bands, what each is called, and what it hangs off. */

import type { Loan } from "../borrowck/facts.ts";
import { type Intervals, noPoints, union } from "../borrowck/intervals.ts";
import { instructionAt, type Point } from "../mir/mir.ts";
import { pushTo } from "../resolve/names.ts";
import { countUpTo, sorted } from "../syntax/collections.ts";
import { spanText } from "../syntax/span.ts";
import { seenPoints, type TickId, tickOf } from "./clock.ts";
import { whileInRegion, whileNeeded } from "./extents.ts";
import { type Flow, flowOf, type Receivers, receiversOf, sourceOf } from "./flow.ts";
import type { LoanOrigin } from "./model.ts";
import { type Ranges, setOf, without } from "./ranges.ts";
import { type Band, bandAt, newId, type Owner, ownerOf, type Sheet, trackAt } from "./sheet.ts";
import {
  type Access,
  accessOf,
  arrivesWithCall,
  isNamed,
  knownSubjects,
  mayBeNamed,
  type Subject,
} from "./subjects.ts";

interface Search {
  readonly sheet: Sheet;
  readonly flow: Flow;
  readonly loansInErrors: ReadonlySet<Loan>;
  /** The points of the accesses that are refused. */
  readonly refusals: ReadonlySet<Point | null>;
  /** The assignments that a loan's own band already stands for. */
  readonly claimed: Set<Point>;
  /** For an assignment that takes a share of a loan, as in `let (a, b) = v.split_at_mut(1)`, that loan's band. */
  readonly shares: Map<Point, Band>;
}

/** Where a band may start: at a loan, or at an assignment to a variable that carries one. */
type Start = { readonly tick: TickId; readonly point: Point } & (
  | { readonly loan: Loan; readonly subject: null }
  | { readonly loan: null; readonly subject: Subject }
);

const fromTheTop = (a: Start, b: Start) => a.tick - b.tick;

export function findBands(sheet: Sheet): void {
  const { facts, clock } = sheet;
  const loansInErrors = new Set<Loan>();
  const refusals = new Set<Point | null>();
  for (let index = 0; index < facts.errors.length; index++) {
    const { loan, point } = facts.errors[index];
    if (loan) loansInErrors.add(drawnLoan(sheet, loan));
    refusals.add(point);
  }
  const starts: Start[] = [];
  for (let index = 0; index < facts.loans.length; index++) {
    const loan = facts.loans[index];
    const tick = tickOf(clock, loan.point);
    if (tick !== null && (mayBeDrawn(sheet, loan) || loansInErrors.has(loan)))
      starts.push({ tick, point: loan.point, loan, subject: null });
  }
  const subjects = knownSubjects(sheet.subjects);
  addParameters(sheet, subjects);
  for (let index = 0; index < subjects.length; index++) {
    const subject = subjects[index];
    if (!isNamed(subject) || subject.place.projections.length > 0 || !canBeBand(sheet, subject)) continue;
    for (let position = 0; position < subject.assignments.length; position++) {
      const point = subject.assignments[position];
      const tick = tickOf(clock, point);
      if (tick !== null) starts.push({ tick, point, loan: null, subject });
    }
  }
  if (starts.length === 0) return;
  const flow = flowOf(facts, subjects);
  const search: Search = { sheet, flow, loansInErrors, refusals, claimed: new Set(), shares: new Map() };
  for (const start of sorted(starts, fromTheTop)) {
    if (start.loan) addLoan(search, start.loan, start.tick);
    else addCarrier(search, start.subject, start.point, start.tick);
  }
  tellParents(sheet.bands);
}

function tellParents(bands: readonly Band[]): void {
  const lent = new Map<Owner | Band, number[]>();
  for (let index = bands.length - 1; index >= 0; index--) {
    const { parent, loan, live, trail } = bands[index];
    if (!parent) continue;
    if (loan) for (let bound = 0; bound < live.length; bound++) pushTo(lent, parent, live[bound]);
    // A reference that is lent onward lasts as long as what came of it. A copy of a shared one stands on its own.
    if (parent.kind !== "band" || parent.loan || !(parent.mutable || loan)) continue;
    const added = without(trail, parent.live);
    if (added.length === 0) continue;
    parent.trail = parent.trail.concat(added);
    parent.live = union(parent.live, setOf(added));
  }
  for (const [parent, points] of lent) parent.lentAt = setOf(points);
}

/** A reborrow of a temporary reference is a step of the loan that it goes back to. */
export function drawnLoan(sheet: Sheet, loan: Loan): Loan {
  const chain = new Set<Loan>().add(loan);
  for (const step of chain) {
    const { subject, isThroughReference } = accessOf(sheet.subjects, step.place);
    if (isNamed(subject) || !isThroughReference) return step;
    for (const parent of sheet.facts.parentsOf(step)) chain.add(parent);
  }
  return loan;
}

/** Of the temporaries, only one that the source borrows as a value has its loans drawn. */
function mayBeDrawn({ body, subjects }: Sheet, loan: Loan): boolean {
  if (loan.kind === "fake" || loan.cause === "guard") return false;
  const { kind, isPlaceTemporary, span } = body.locals[loan.place.local];
  const isWrittenValue = kind === "temporary" && isPlaceTemporary && span.file.isUser;
  if (!isWrittenValue && !mayBeNamed(body, loan.place)) return false;
  const { subject, isThroughReference } = accessOf(subjects, loan.place);
  return isNamed(subject) || (isWrittenValue && !isThroughReference);
}

/** A reference, or a value that is little more than one: an iterator, an `Option<&T>`, a closure that borrows. */
function canBeBand(sheet: Sheet, subject: Subject): boolean {
  if (subject.ty.kind === "ref" || subject.kind === "iterator") return true;
  const isSimple = subject.assignments.length === 1 && subject.drops.length === 0 && !arrivesWithCall(subject);
  return isSimple && sheet.facts.regionsOfLocal(subject.place.local).length > 0;
}

type Draft = Omit<Band, "kind" | "id" | "lendings" | "lentAt" | "movedAt">;

function addBand(sheet: Sheet, draft: Draft): Band {
  const { loan, access, origin, mutable, title, subject, parent, issued, span, live, released, trail } = draft;
  const band: Band = {
    kind: "band",
    id: newId(sheet, `&${title ?? parent?.subject?.name ?? ""}`),
    lendings: [],
    lentAt: noPoints,
    movedAt: null,
    loan,
    access,
    origin,
    mutable,
    title,
    subject,
    parent,
    issued,
    span,
    live,
    released,
    trail,
  };
  sheet.bands.push(band);
  // Even an empty variable must reach down to a loan of it, as after a refused use.
  if (parent?.kind === "owner") parent.visits.push(issued);
  if (subject) pushTo(sheet.bandsOfSubject, subject, band);
  if (loan) sheet.bandOfLoan.set(loan, band);
  return band;
}

/** The band of a variable that holds a loan which was made elsewhere. */
function addHolder(
  sheet: Sheet,
  subject: Subject,
  origin: LoanOrigin,
  mutable: boolean,
  parent: Band | null,
  issued: TickId,
  trail: Ranges,
): void {
  const { name: title, span } = subject;
  addBand(sheet, {
    loan: null,
    access: null,
    origin,
    mutable,
    title,
    subject,
    parent,
    issued,
    span,
    live: setOf(trail),
    released: noPoints,
    trail,
  });
}

function addParameters(sheet: Sheet, subjects: readonly Subject[]): void {
  let everywhere: Ranges | undefined;
  for (let index = 0; index < subjects.length; index++) {
    const subject = subjects[index];
    if (!arrivesWithCall(subject) || subject.ty.kind !== "ref") continue;
    everywhere ??= seenPoints(sheet.clock);
    addHolder(sheet, subject, "parameter", subject.ty.mutable, null, 0, everywhere);
  }
}

function addCarrier({ sheet, flow, claimed, shares }: Search, subject: Subject, point: Point, tick: TickId): void {
  if (claimed.has(point)) return;
  const isUndrawn = (other: Subject) => other.kind === "iterator" && !sheet.bandsOfSubject.has(other);
  const source = shares.has(point) ? null : sourceOf(flow, subject, point, isUndrawn);
  const parent = shares.get(point) ?? (source && bandAt(sheet, source, tick));
  const mutable = subject.ty.kind === "ref" ? subject.ty.mutable : parent?.mutable;
  if (mutable === undefined) return;
  const instruction = instructionAt(sheet.body, point);
  let origin: LoanOrigin = "derived";
  if (parent && instruction.kind === "assign" && instruction.rvalue.kind === "use") {
    const { operand } = instruction.rvalue;
    const access = operand.kind === "constant" ? null : accessOf(sheet.subjects, operand.place);
    if (access?.isWhole && access.subject === source) origin = operand.kind === "move" ? "moved" : "copied";
  }
  addHolder(sheet, subject, origin, mutable, parent, tick, whileNeeded(sheet, subject, point));
}

function originOf({ cause, span }: Loan): LoanOrigin {
  if (cause === "capture") return "capture";
  if (cause === "binding") return "written";
  if (!span.file.isUser) return "implicit";
  // In `&v[0]`, it is `v` that is borrowed, for the call of `index`.
  if (cause === "operator" && /(^|[^&])&(mut )?$/.test(span.file.text.slice(Math.max(0, span.start - 6), span.start)))
    return "written";
  // The `&` that a formatting macro puts before an argument has that argument's span.
  return cause === "written" && /^\(*&/.test(spanText(span)) ? "written" : "implicit";
}

function titleOf({ variables, universal, isReturned }: Receivers, holder: Subject | null): string | null {
  if (holder) return holder.name;
  if (variables.length === 1) return `in ${variables[0].subject.name}`;
  if (variables.length > 1) return variables.map(({ subject }) => subject.name).join(", ");
  if (!universal) return null;
  return isReturned ? "result" : `for ${universal.name ?? "the caller"}`;
}

/** The only variable that receives a reference, if it does so by being given a whole value. */
function assignee({ variables }: Receivers): Subject | null {
  if (variables.length !== 1) return null;
  const { subject, points } = variables[0];
  for (const point of points) {
    if (countUpTo(subject.assignments, point) > countUpTo(subject.assignments, point - 1)) return subject;
  }
  return null;
}

/** Whether a loan that is over within its statement, and in no error, still gets a band. */
function isWorthABand({ sheet, refusals }: Search, loan: Loan, access: Access, origin: LoanOrigin): boolean {
  const { subject, isThroughReference } = access;
  const isGlance =
    !isMutable(loan) && origin === "implicit" && (isThroughReference || sheet.bandsOfSubject.has(subject));
  return isNamed(subject) && !isGlance && !refusals.has(loan.point) && !refusals.has(loan.activation ?? loan.point);
}

const isMutable = ({ kind }: Loan) => kind === "mutable" || kind === "unique";

function addLoan(search: Search, loan: Loan, issued: TickId): void {
  const { sheet } = search;
  const access = accessOf(sheet.subjects, loan.place);
  const isInError = search.loansInErrors.has(loan);
  const receivers = receiversOf(search.flow, loan);
  const inForce = sheet.facts.livePoints(loan).bounds;
  const assigned = assignee(receivers);
  const holder = assigned && canBeBand(sheet, assigned) && !sheet.owners.has(assigned) ? assigned : null;
  const title = titleOf(receivers, holder) ?? (outlastsStatement(sheet, inForce) ? "temporary" : null);
  const origin = originOf(loan);
  if (title === null && !isInError && !isWorthABand(search, loan, access, origin)) return;
  const mayOutlast = isInError || (access.isThroughReference && title !== null);
  const beyond = mayOutlast ? without(whileInRegion(sheet, loan), inForce) : noPoints;
  const band = addBand(sheet, {
    loan,
    access,
    origin,
    mutable: isMutable(loan),
    title,
    subject: holder,
    parent: !isNamed(access.subject) && access.isThroughReference ? null : trackAt(sheet, access.subject, issued),
    issued,
    span: loan.span,
    live: loan.restrictsPlace ? inForce : union(inForce, setOf(beyond)),
    released: loan.restrictsPlace ? setOf(beyond) : noPoints,
    trail: beyond.length > 0 ? inForce.concat(beyond) : inForce,
  });
  for (let index = 0; index < receivers.variables.length; index++) {
    const { points } = receivers.variables[index];
    for (let position = 0; position < points.length; position++) {
      const point = points[position];
      if (holder) search.claimed.add(point);
      else if (receivers.variables.length > 1) search.shares.set(point, band);
    }
  }
  if (assigned && !holder && assigned.assignments.length === 1) ownerOf(sheet, assigned).parent ??= band.id;
}

function outlastsStatement({ clock: { boundaries, byPoint, startOfPoint } }: Sheet, live: Intervals): boolean {
  for (let range = 0; range < live.length; range += 2) {
    for (let index = startOfPoint[live[range]]; index < startOfPoint[live[range + 1]]; index++)
      if (boundaries[byPoint[index]]?.kind === "statement") return true;
  }
  return false;
}
