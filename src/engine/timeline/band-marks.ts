/** Turns bands into lanes and marks, with the words that say why each lasts as long as it does. */

import type { Loan } from "../borrowck/facts.ts";
import { contains, type Intervals } from "../borrowck/intervals.ts";
import { at, instructionAt } from "../mir/mir.ts";
import { describePlace, spellPlace } from "../mir/place-names.ts";
import { pushTo } from "../resolve/names.ts";
import { mapped } from "../syntax/collections.ts";
import { rangeOf, type SourceRange } from "../syntax/lines.ts";
import { type Clock, gapsIn, lineOf, momentOf, type TickId, ticksIn } from "./clock.ts";
import type { LoanExtent, LoanRun, LoanState, Stretch } from "./model.ts";
import { within } from "./ranges.ts";
import { parameterOf } from "./regions.ts";
import { type Run, runsOf } from "./runs.ts";
import { addLane, addNote, type Band, type Sheet, shownRange, withRangesAt } from "./sheet.ts";
import { isNamed, localSubject, type Subject, subjectOf } from "./subjects.ts";
import { capitalized, code, excerpt, listed, nameOf, sentenceOf, typeName } from "./wording.ts";

/** For each line, the bands whose last use there sets a variable free. */
type Releases = Map<number, { readonly band: Band; readonly tick: TickId; readonly freed: string }[]>;

export function drawBands(sheet: Sheet): void {
  const releases: Releases = new Map();
  for (let index = 0; index < sheet.bands.length; index++) drawBand(sheet, sheet.bands[index], releases);
  for (const together of releases.values()) {
    const { band, tick, freed } = at(together, together.length - 1);
    const names = together.length === 1 ? [freed] : [...new Set(together.map((one) => one.freed))];
    addNote(
      sheet,
      "lastUse",
      band.id,
      tick,
      `last use: ${listed(names)} ${names.length === 1 ? "is" : "are"} free again`,
    );
  }
}

const toneOf = (band: Band) => (band.mutable ? "mutable" : "shared");

function borrowedName(sheet: Sheet, loan: Loan): string {
  const name = describePlace(sheet.body, loan.place);
  return name === null ? "a temporary" : code(name);
}

/** A note may have to stand beyond other lanes, so it names its band. */
function loanName(sheet: Sheet, { subject }: Band, loan: Loan): string {
  return subject && isNamed(subject) ? `the loan in ${nameOf(subject)}` : `the loan of ${borrowedName(sheet, loan)}`;
}

function detailOf(sheet: Sheet, { loan, subject, mutable }: Band): string {
  if (loan) {
    const isPin = subject?.ty.kind === "adt" && subject.ty.def.name === "Pin" && !subject.ty.def.crate.isUser;
    return isPin
      ? typeName(subject.ty)
      : `&${mutable ? "mut " : ""}${describePlace(sheet.body, loan.place) ?? "temporary"}`;
  }
  if (!subject) return "";
  const parameter = subject.kind === "parameter" && subject.name !== "self" ? writtenType(sheet, subject) : null;
  return parameter ?? typeName(subject.ty);
}

/** Types have lost their lifetimes by now, but a parameter's is in the text. */
export function writtenType({ body }: Sheet, subject: Subject): string | null {
  const parameter = body.closure ? undefined : body.parameters[subject.place.local - 1];
  return parameter ? excerpt(parameter.typeSpan) : null;
}

function extentOf(sheet: Sheet, { loan }: Band, liveTicks: Intervals): LoanExtent | null {
  const place = loan?.restrictsPlace ? spellPlace(sheet.body, loan.place) : null;
  return loan && place !== null ? { place, borrow: rangeOf(loan.span), live: gapsIn(sheet.clock, liveTicks) } : null;
}

function parentLane(sheet: Sheet, { parent, subject, origin }: Band): string | null {
  if (parent || origin !== "parameter" || !subject || sheet.regionLanes.size === 0) return parent?.id ?? null;
  const type = writtenType(sheet, subject);
  for (const [region, lane] of sheet.regionLanes) {
    if (region.name ? type?.startsWith(`&${region.name} `) : parameterOf(sheet, region) === subject) return lane;
  }
  return null;
}

/** Hatches the parent's lane, but not for a loan without a heading that is over within its line. */
function addLendings({ clock }: Sheet, { loan, access, parent, title, mutable }: Band, runs: readonly Run[]): void {
  if (!parent || !access || !loan?.restrictsPlace) return;
  if (title === null && lineOf(clock, runs[0].from) >= lineOf(clock, runs[runs.length - 1].to)) return;
  for (let index = 0; index < runs.length; index++) {
    const { segments } = runs[index];
    for (let position = 0; position < segments.length; position++) {
      const { from, to, state } = segments[position];
      if (state === "released" || state === "dangling") continue;
      parent.lendings.push({
        from: momentOf(clock, from),
        to: momentOf(clock, to),
        mutable: mutable && state !== "reserved",
        partial: access.isPartial,
      });
    }
  }
}

function drawnRun(clock: Clock, run: Run): LoanRun {
  const segments = mapped(run.segments, ({ from, to, state }) => ({
    from: momentOf(clock, from),
    to: momentOf(clock, to),
    state,
  }));
  return { from: momentOf(clock, run.from), to: momentOf(clock, run.to), segments, ending: run.ending };
}

function rangesOf(sheet: Sheet, { span, loan, subject, trail }: Band): SourceRange[] {
  const ranges = [shownRange(span)];
  if (!subject) return ranges;
  if (loan && isNamed(subject)) ranges.push(shownRange(subject.span));
  return withRangesAt(sheet, ranges, within(subject.mentions, trail));
}

function drawBand(sheet: Sheet, band: Band, releases: Releases): void {
  const { clock } = sheet;
  const { id } = band;
  const liveTicks = ticksIn(clock, band.live);
  const runs = runsOf(sheet, band, liveTicks);
  const last = runs[runs.length - 1];
  addLendings(sheet, band, runs);
  const drawnRuns = mapped(runs, (run) => drawnRun(clock, run));
  const backEdges: Stretch[] = [];
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    if (run.loopHead !== null) backEdges.push({ from: momentOf(clock, run.to), to: momentOf(clock, run.loopHead) });
  }
  addLane(sheet, id, band.title, detailOf(sheet, band), parentLane(sheet, band));
  sheet.marks.push({
    kind: band.access?.isThroughReference ? "reborrow" : "loan",
    id,
    lane: id,
    from: momentOf(clock, runs[0].from),
    to: momentOf(clock, last.to),
    sentence: sentenceOf(
      describeStart(sheet, band),
      " ",
      describeEnd(sheet, band, last, releases),
      describeStates(runs),
    ),
    ranges: rangesOf(sheet, band),
    mutable: band.mutable,
    origin: band.origin,
    issued: momentOf(clock, band.issued),
    runs: drawnRuns,
    lendings: band.lendings,
    backEdges,
    loan: extentOf(sheet, band, liveTicks),
  });
  noteStart(sheet, band, runs);
}

function describeCarrier({ subject, parent, mutable, origin }: Band): string {
  const name = subject ? nameOf(subject) : "It";
  const kind = mutable ? "mutable" : "shared";
  if (subject?.kind === "capture") return `The closure has captured ${name} as a ${kind} reference.`;
  if (origin === "parameter") return `${name} is a ${kind} reference from the caller.`;
  const source = parent?.subject ? nameOf(parent.subject) : "the loan to its left";
  if (origin === "moved") return `${name} takes over the loan that ${source} held: this is a move, not a reborrow.`;
  if (origin === "copied") return `${name} is a copy of ${source}, and keeps the same loan alive.`;
  return parent ? `${name} comes from ${source}, and keeps that loan alive.` : `${name} holds a reference.`;
}

function describeStart(sheet: Sheet, band: Band): string {
  const { loan, access, subject, mutable, origin } = band;
  if (!loan) return describeCarrier(band);
  const place = borrowedName(sheet, loan);
  const what = `${toneOf(band)} ${access?.isThroughReference ? "reborrow" : "loan"} of ${place}`;
  const how =
    origin === "implicit" ? ", which the compiler inserts" : origin === "capture" ? ", which a closure captures" : "";
  const holder = subject ? `${capitalized(nameOf(subject))} holds a` : "A";
  const effect = !loan.restrictsPlace
    ? ""
    : mutable
      ? ` Meanwhile ${place} cannot be used in any other way.`
      : ` Meanwhile ${place} can be read, but not changed or moved.`;
  return `${holder} ${what}${how}.${effect}`;
}

/** The variable whose use keeps the loan alive into the last statement of a run, or into the drop that ends it. */
function lastUser({ clock, facts, body, subjects }: Sheet, band: Band, run: Run, isDrop: boolean): Subject | null {
  let tick = run.to;
  while (!isDrop && tick > run.from && !clock.boundaries[tick]) tick--;
  const point = clock.points[tick];
  if (!band.loan || !contains(band.live, point)) return band.subject;
  const reason = facts.whyLive(band.loan, point);
  if ((reason.kind !== "use" && reason.kind !== "drop") || !body.locals[reason.local].variable) return null;
  const user = localSubject(subjects, reason.local);
  return isNamed(user) ? user : null;
}

function describeOutliving(sheet: Sheet, band: Band, run: Run): string {
  const regions = band.loan ? sheet.facts.universalRegionsIn(band.loan.region) : [];
  const name = regions.find(({ kind }) => kind === "static")?.name ?? regions.find(({ name }) => name !== null)?.name;
  const span = name ? `for all of ${code(name)}` : "as long as the caller needs it";
  if (band.loan && band.title === "result")
    addNote(sheet, "outlives", band.id, band.issued, `returned: lasts ${span}`, toneOf(band));
  else if (band.loan) addNote(sheet, "outlives", band.id, run.to, `must last ${span}`, toneOf(band));
  return `It must last ${span}, which is past the end of this body.`;
}

function describeLooping(sheet: Sheet, band: Band, run: Run): string {
  if (band.loan) {
    const text =
      band.subject?.kind === "iterator"
        ? "the iterator borrows for the whole loop"
        : `${loanName(sheet, band, band.loan)} is needed again in the next round`;
    addNote(sheet, "loop", band.id, run.to, text, toneOf(band));
  }
  return `It lasts to the end of the loop, on line ${lineOf(sheet.clock, run.to)}, because the next round needs it.`;
}

/** Also puts the note at the band's end, which says the same in fewer words. */
function describeEnd(sheet: Sheet, band: Band, run: Run, releases: Releases): string {
  if (band.origin === "parameter") return "It is valid for the whole call.";
  if (run.ending === "moved") return "The loan goes on after the reference has moved away.";
  if (run.ending === "outlives") return describeOutliving(sheet, band, run);
  if (run.ending === "loop") return describeLooping(sheet, band, run);
  if (band.title === null) return "It is over within its statement.";
  const { points, boundaries } = sheet.clock;
  const line = lineOf(sheet.clock, run.to);
  const isDrop = !boundaries[run.to] && instructionAt(sheet.body, points[run.to]).kind === "drop";
  const isOneLine = line === lineOf(sheet.clock, band.issued);
  const user = isDrop || !isOneLine ? lastUser(sheet, band, run, isDrop) : null;
  if (isDrop && (user || band.title === "temporary")) {
    const name = user ? nameOf(user) : "a temporary";
    addNote(sheet, "lastUse", band.id, run.to, `${name} is dropped: that is its last use`);
    return `It lasts until line ${line}, where ${name} is dropped, because a destructor may use what it borrows.`;
  }
  if (isOneLine && band.loan && band.subject?.mentions.length === 0)
    addNote(sheet, "lastUse", band.id, run.to, `${nameOf(band.subject)} is never used, so its loan ends at once`);
  if (isOneLine) return `Nothing uses it after line ${line}, so it ends there.`;
  const freed = freedBy(sheet, band, run.to);
  if (freed && run.segments[run.segments.length - 1].state === "live")
    pushTo(releases, line, { band, tick: run.to, freed });
  return `It lasts until line ${line}, ${user ? `the last use of ${nameOf(user)}` : "where it is last used"}.`;
}

/** What can be used freely once this band has ended, unless another loan of it goes on. */
function freedBy(sheet: Sheet, band: Band, end: TickId): string | null {
  const { loan, parent } = band;
  if (!loan?.restrictsPlace || !parent?.subject || !isNamed(parent.subject)) return null;
  const { points, boundaries } = sheet.clock;
  let next = end + 1;
  while (next < points.length && !boundaries[next]) next++;
  const point = points.at(next);
  if (point === undefined || (parent.kind === "band" && !contains(parent.live, point))) return null;
  return contains(parent.lentAt, point) ? null : nameOf(parent.subject);
}

function hasState(runs: readonly Run[], state: LoanState): boolean {
  for (let index = 0; index < runs.length; index++) {
    const { segments } = runs[index];
    for (let position = 0; position < segments.length; position++) if (segments[position].state === state) return true;
  }
  return false;
}

/** One more sentence, with the space before it, or nothing. */
function describeStates(runs: readonly Run[]): string {
  if (hasState(runs, "dangling")) return " What it borrows is gone before that, so it would dangle.";
  if (hasState(runs, "reserved"))
    return " Until the call it is only reserved, so the arguments may still read the place.";
  if (hasState(runs, "released"))
    return " Where it is pale, the reference that it went through has been assigned anew, and is free.";
  return runs.length > 1 ? " It has a gap where no use of it lies ahead." : "";
}

/** Nobody expects `r.push(1)` to move `r`, so that reborrow needs no words. */
function isReceiver({ body, subjects }: Sheet, { destination }: Loan): boolean {
  const { uses } = subjectOf(subjects, destination);
  const call = uses.length > 0 ? instructionAt(body, uses[0]) : null;
  if (call?.kind !== "call" || call.origin === "call") return false;
  const receiver = call.args[0];
  return receiver?.kind === "move" && receiver.place.local === destination.local;
}

function noteStart(sheet: Sheet, band: Band, runs: readonly Run[]): void {
  const { loan, parent, id, issued } = band;
  if (!loan) return;
  const tone = toneOf(band);
  if (loan.cause === "reborrow" && band.mutable && parent?.subject && !isReceiver(sheet, loan))
    addNote(sheet, "reborrow", id, issued, `${nameOf(parent.subject)} is reborrowed, not moved`, tone);
  else if (loan.cause === "capture" && band.title !== null)
    addNote(sheet, "aside", id, issued, `the closure borrows ${borrowedName(sheet, loan)}`, tone);
  else if (runs[0].segments[0].state === "reserved")
    addNote(sheet, "aside", id, issued, "reserved first, exclusive at the call", tone);
  for (let index = 1; index < runs.length && band.title !== "result"; index++) {
    const { to, ending } = runs[index - 1];
    if (ending !== "branch") continue;
    let tick = to + 1;
    while (tick < runs[index].from && lineOf(sheet.clock, tick) <= lineOf(sheet.clock, to)) tick++;
    if (tick < runs[index].from)
      addNote(sheet, "aside", id, tick, `${loanName(sheet, band, loan)} is not live on this path`, tone);
  }
}
