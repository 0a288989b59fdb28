/** Decides which loans and references become bands, what each is called, and what it hangs off. */
import type { Loan } from "../borrowck/facts.ts";
import { at, instructionAt, type Point, successorPoints } from "../mir/mir.ts";
import { spanText } from "../syntax/span.ts";
import { type TickId, tickOf } from "./clock.ts";
import { type Receivers, receiversOf, sourceOf } from "./flow.ts";
import { append } from "./lists.ts";
import type { LoanOrigin } from "./model.ts";
import { type Band, bandAt, ownerOf, type Sheet, trackAt } from "./sheet.ts";
import { accessOf, allSubjects, arrivesWithCall, isNamed, type Subject } from "./subjects.ts";

interface Search {
  readonly sheet: Sheet;
  readonly loansInErrors: ReadonlySet<Loan>;
  /** The points of the accesses that are refused. */
  readonly refusals: ReadonlySet<Point | null>;
  /** The assignments that a loan's own band already stands for. */
  readonly claimed: Set<Point>;
  /** For an assignment that takes a share of a loan, as in `let (a, b) = v.split_at_mut(1)`, that loan's band. */
  readonly shares: Map<Point, Band>;
}

export function findBands(sheet: Sheet): void {
  const { facts, clock } = sheet;
  const search: Search = {
    sheet,
    loansInErrors: new Set(facts.errors.flatMap(({ loan }) => (loan ? drawnLoan(sheet, loan) : []))),
    refusals: new Set(facts.errors.map(({ point }) => point)),
    claimed: new Set(),
    shares: new Map(),
  };
  const events: { readonly tick: TickId; readonly add: () => void }[] = [];
  const schedule = (point: Point, add: (tick: TickId) => void) => {
    const tick = tickOf(clock, point);
    if (tick !== null) events.push({ tick, add: () => add(tick) });
  };
  for (const loan of facts.loans) schedule(loan.point, (tick) => addLoan(search, loan, tick));
  for (const subject of allSubjects(sheet.subjects).filter(isNamed)) {
    if (arrivesWithCall(subject) && subject.ty.kind === "ref") addParameter(sheet, subject, subject.ty.mutable);
    if (subject.place.projections.length > 0 || !canBeBand(sheet, subject)) continue;
    for (const point of subject.assignments) schedule(point, (tick) => addCarrier(search, subject, point, tick));
  }
  for (const { add } of events.sort((a, b) => a.tick - b.tick)) add();
  // A reference that is lent onward lasts as long as what came of it. A copy of a shared one stands on its own.
  for (const { parent, loan, live, released } of sheet.bands.toReversed()) {
    if (parent?.kind !== "band" || parent.loan || !(parent.mutable || loan)) continue;
    for (const point of [...live, ...released]) parent.live.add(point);
  }
}

/** A reborrow of a temporary reference is a step of the loan that it goes back to. */
export function drawnLoan(sheet: Sheet, loan: Loan): Loan {
  const chain = new Set([loan]);
  for (const step of chain) {
    const { subject, isThroughReference } = accessOf(sheet.subjects, step.place);
    if (isNamed(subject) || !isThroughReference) return step;
    for (const parent of sheet.facts.parentsOf(step)) chain.add(parent);
  }
  return loan;
}

/** A reference, or a value that is little more than one: an iterator, an `Option<&T>`, a closure that borrows. */
function canBeBand(sheet: Sheet, subject: Subject): boolean {
  if (subject.ty.kind === "ref" || subject.kind === "iterator") return true;
  const isSimple = subject.assignments.size === 1 && subject.drops.length === 0 && !arrivesWithCall(subject);
  return isSimple && sheet.facts.regionsOfLocal(subject.place.local).length > 0;
}

type Draft = Omit<Band, "kind" | "id" | "lendings" | "lentAt" | "movedAt" | "released"> &
  Partial<Pick<Band, "released">>;

function addBand(sheet: Sheet, draft: Draft): Band {
  const id = sheet.newId(`&${draft.title ?? draft.parent?.subject?.name ?? ""}`);
  const band: Band = {
    kind: "band",
    id,
    lendings: [],
    lentAt: new Set(),
    movedAt: null,
    released: new Set(),
    ...draft,
  };
  sheet.bands.push(band);
  // Even an empty variable must reach down to a loan of it, as after a refused use.
  if (band.parent?.kind === "owner") band.parent.visits.push(band.issued);
  if (band.subject) append(sheet.bandsOfSubject, band.subject, band);
  if (band.loan) {
    sheet.bandOfLoan.set(band.loan, band);
    for (const point of band.live) band.parent?.lentAt.add(point);
  }
  return band;
}

function addParameter(sheet: Sheet, subject: Subject, mutable: boolean): void {
  const live = new Set(sheet.clock.ticksAt.keys());
  const { name: title, span } = subject;
  addBand(sheet, { loan: null, origin: "parameter", mutable, title, subject, parent: null, issued: 0, span, live });
}

/** The points at which the value that `subject` gets at `start` may still be used. */
function whileNeeded({ facts, body }: Sheet, subject: Subject, start: Point): Set<Point> {
  const needed = new Set<Point>();

  const pending = successorPoints(body, start);
  for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
    if (needed.has(point) || !facts.isUsedLater(subject.place.local, point)) continue;
    needed.add(point);
    if (!subject.assignments.has(point)) pending.push(...successorPoints(body, point));
  }
  return needed;
}

/** The points at which the reference is needed. Assigning to what it borrows ends the loan, but not that need. */
function whileInRegion({ facts, body }: Sheet, loan: Loan): Set<Point> {
  const needed = new Set<Point>();
  const pending = successorPoints(body, loan.point);
  for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
    if (needed.has(point) || !facts.regionContains(loan.region, point)) continue;
    needed.add(point);
    pending.push(...successorPoints(body, point));
  }
  return needed;
}

function addCarrier({ sheet, claimed, shares }: Search, subject: Subject, point: Point, tick: TickId): void {
  if (claimed.has(point)) return;
  const isUndrawn = (other: Subject) => other.kind === "iterator" && !sheet.bandsOfSubject.has(other);
  const source = shares.has(point) ? null : sourceOf(sheet.flow, subject, point, isUndrawn);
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
  const live = whileNeeded(sheet, subject, point);
  const { name: title, span } = subject;
  addBand(sheet, { loan: null, origin, mutable, title, subject, parent, issued: tick, span, live });
}

function originOf({ cause, span }: Loan): LoanOrigin {
  if (cause === "capture") return "capture";
  if (cause === "binding") return "written";
  // In `&v[0]`, it is `v` that is borrowed, for the call of `index`.
  const before = span.file.text.slice(Math.max(0, span.start - 6), span.start);
  if (cause === "operator" && span.file.isUser && /(^|[^&])&(mut )?$/.test(before)) return "written";
  // The `&` that a formatting macro puts before an argument has that argument's span.
  return cause === "written" && span.file.isUser && /^\(*&/.test(spanText(span)) ? "written" : "implicit";
}

function titleOf({ subjects, universal, isReturned }: Receivers, holder: Subject | null): string | null {
  if (holder) return holder.name;
  const names = [...subjects.keys()].map(({ name }) => name);
  if (names.length > 0) return names.length === 1 ? `in ${names[0]}` : names.join(", ");
  if (!universal) return null;
  return isReturned ? "result" : `for ${universal.name ?? "the caller"}`;
}

function addLoan(search: Search, loan: Loan, tick: TickId): void {
  const { sheet } = search;
  const { subject: root, isThroughReference } = accessOf(sheet.subjects, loan.place);
  const isInError = search.loansInErrors.has(loan);
  const isTemporary = !isNamed(root);
  if (!isInError) {
    const { kind, isPlaceTemporary, span } = at(sheet.body.locals, loan.place.local);
    const isWrittenValue = kind === "temporary" && isPlaceTemporary && span.file.isUser && !isThroughReference;
    if (loan.kind === "fake" || loan.cause === "guard" || (isTemporary && !isWrittenValue)) return;
  }
  const receivers = receiversOf(sheet.flow, loan);
  const live = new Set(sheet.facts.livePoints(loan).toArray());
  const [only, ...others] = receivers.subjects;
  const isAssigned = only && others.length === 0 && only[1].some((point) => only[0].assignments.has(point));
  const holder = isAssigned && canBeBand(sheet, only[0]) && !sheet.owners.has(only[0]) ? only[0] : null;
  const title = titleOf(receivers, holder) ?? (outlastsStatement(sheet, live) ? "temporary" : null);
  const origin = originOf(loan);
  const mutable = loan.kind === "mutable" || loan.kind === "unique";
  if (title === null && !isInError) {
    const isGlance = !mutable && origin === "implicit" && (isThroughReference || sheet.bandsOfSubject.has(root));
    if (
      isTemporary ||
      isGlance ||
      search.refusals.has(loan.point) ||
      search.refusals.has(loan.activation ?? loan.point)
    )
      return;
  }
  const needed = isInError || (isThroughReference && title !== null) ? whileInRegion(sheet, loan) : [];
  const released = new Set<Point>();
  for (const point of needed) if (!live.has(point)) (loan.restrictsPlace ? released : live).add(point);
  const parent = isTemporary && isThroughReference ? null : trackAt(sheet, root, tick);
  const draft = {
    loan,
    origin,
    mutable,
    title,
    subject: holder,
    parent,
    issued: tick,
    span: loan.span,
    live,
    released,
  };
  const band = addBand(sheet, draft);
  for (const [subject, points] of receivers.subjects) {
    for (const point of points) {
      if (holder) search.claimed.add(point);
      else if (others.length > 0) search.shares.set(point, band);
    }
    if (isAssigned && !holder && subject.assignments.size === 1) ownerOf(sheet, subject).parent ??= band.id;
  }
}

function outlastsStatement({ clock }: Sheet, live: ReadonlySet<Point>): boolean {
  for (const point of live) {
    if (clock.ticksAt.get(point)?.some((tick) => at(clock.ticks, tick).boundary?.kind === "statement")) return true;
  }
  return false;
}
