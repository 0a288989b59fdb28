/** Turns bands into lanes and marks, with the words that say why each lasts as long as it does. */
import type { Loan } from "../borrowck/facts.ts";
import { at, instructionAt } from "../mir/mir.ts";
import { describePlace, spellPlace } from "../mir/place-names.ts";
import { rangeOf } from "../syntax/lines.ts";
import { lineOf, momentOf, type TickId } from "./clock.ts";
import { append } from "./lists.ts";
import type { LoanExtent } from "./model.ts";
import { parameterOf } from "./regions.ts";
import { liveRanges, type Run, runsOf } from "./runs.ts";
import { addNote, type Band, rangesAt, type Sheet, shownRange, stretch } from "./sheet.ts";
import { accessOf, isNamed, type Subject } from "./subjects.ts";
import { capitalized, code, excerpt, listed, nameOf, typeName } from "./wording.ts";

/** For each line, the bands whose last use there sets a variable free. */
type Releases = Map<number, { readonly band: Band; readonly tick: TickId; readonly freed: string }[]>;

export function drawBands(sheet: Sheet): void {
  const releases: Releases = new Map();
  for (const band of sheet.bands) drawBand(sheet, band, runsOf(sheet, band), releases);
  for (const together of releases.values()) {
    const { band, tick } = at(together, together.length - 1);
    const names = [...new Set(together.map(({ freed }) => freed))];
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
    const borrow = `&${mutable ? "mut " : ""}${describePlace(sheet.body, loan.place) ?? "temporary"}`;
    const isPin = subject?.ty.kind === "adt" && subject.ty.def.name === "Pin" && !subject.ty.def.crate.isUser;
    return isPin ? typeName(subject.ty) : borrow;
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

function extentOf(sheet: Sheet, { loan, live }: Band): LoanExtent | null {
  const place = loan?.restrictsPlace ? spellPlace(sheet.body, loan.place) : null;
  return loan && place !== null ? { place, borrow: rangeOf(loan.span), live: liveRanges(sheet, live) } : null;
}

function parentLane(sheet: Sheet, { parent, subject, origin }: Band): string | null {
  if (parent || origin !== "parameter" || !subject) return parent?.id ?? null;
  const type = writtenType(sheet, subject);
  for (const [region, lane] of sheet.regionLanes) {
    if (region.name ? type?.startsWith(`&${region.name} `) : parameterOf(sheet, region) === subject) return lane;
  }
  return null;
}

function drawBand(sheet: Sheet, band: Band, runs: readonly Run[], releases: Releases): void {
  const { id, loan, subject, title, mutable, origin } = band;
  const [first, last] = [at(runs, 0), at(runs, runs.length - 1)];
  const access = loan && accessOf(sheet.subjects, loan.place);
  if (
    loan?.restrictsPlace &&
    access &&
    (title !== null || lineOf(sheet.clock, first.from) < lineOf(sheet.clock, last.to))
  ) {
    for (const { from, to, state } of runs.flatMap((run) => run.segments)) {
      if (state === "released" || state === "dangling") continue;
      const isExclusive = mutable && state !== "reserved";
      band.parent?.lendings.push({ ...stretch(sheet, from, to), mutable: isExclusive, partial: access.isPartial });
    }
  }
  const uses = subject
    ? [...band.live, ...band.released].filter((point) => subject.uses.has(point) || subject.writes.has(point))
    : [];
  const named = subject && loan && isNamed(subject) ? [shownRange(subject.span)] : [];
  const end = describeEnd(sheet, band, last, releases);
  sheet.lanes.push({ id, title, detail: detailOf(sheet, band), parent: parentLane(sheet, band) });
  sheet.marks.push({
    kind: access?.isThroughReference ? "reborrow" : "loan",
    id,
    lane: id,
    ...stretch(sheet, first.from, last.to),
    sentence: [describeStart(sheet, band), end, describeStates(runs)].filter((part) => part !== "").join(" "),
    ranges: [shownRange(band.span), ...named, ...rangesAt(sheet, uses)],
    mutable,
    origin,
    issued: momentOf(sheet.clock, band.issued),
    runs: runs.map(({ from, to, segments, ending }) => ({
      ...stretch(sheet, from, to),
      segments: segments.map((segment) => ({ ...stretch(sheet, segment.from, segment.to), state: segment.state })),
      ending,
    })),
    lendings: band.lendings,
    backEdges: runs.flatMap(({ to, loopHead }) => (loopHead === null ? [] : stretch(sheet, to, loopHead))),
    loan: extentOf(sheet, band),
  });
  noteStart(sheet, band, runs);
}

function describeStart(sheet: Sheet, band: Band): string {
  const { loan, subject, parent, mutable, origin } = band;
  const name = subject ? nameOf(subject) : "It";
  const source = parent?.subject ? nameOf(parent.subject) : "the loan to its left";
  if (!loan) {
    if (subject?.kind === "capture")
      return `The closure has captured ${name} as a ${mutable ? "mutable" : "shared"} reference.`;
    if (origin === "parameter") return `${name} is a ${mutable ? "mutable" : "shared"} reference from the caller.`;
    if (origin === "moved") return `${name} takes over the loan that ${source} held: this is a move, not a reborrow.`;
    if (origin === "copied") return `${name} is a copy of ${source}, and keeps the same loan alive.`;
    return parent ? `${name} comes from ${source}, and keeps that loan alive.` : `${name} holds a reference.`;
  }
  const place = borrowedName(sheet, loan);
  const what = `${mutable ? "mutable" : "shared"} ${accessOf(sheet.subjects, loan.place).isThroughReference ? "reborrow" : "loan"} of ${place}`;
  const how =
    { implicit: ", which the compiler inserts", capture: ", which a closure captures" }[origin as string] ?? "";
  const holder = subject ? `${capitalized(name)} holds a` : "A";
  const effect = !loan.restrictsPlace
    ? ""
    : mutable
      ? ` Meanwhile ${place} cannot be used in any other way.`
      : ` Meanwhile ${place} can be read, but not changed or moved.`;
  return `${holder} ${what}${how}.${effect}`;
}

/** The variable whose use keeps the loan alive into the last statement of a run, and whether that use is its drop. */
function lastUser(sheet: Sheet, band: Band, run: Run): { readonly subject: Subject | null; readonly isDrop: boolean } {
  const { ticks } = sheet.clock;
  const isDrop = !at(ticks, run.to).boundary && instructionAt(sheet.body, at(ticks, run.to).point).kind === "drop";
  let tick = run.to;
  while (!isDrop && tick > run.from && !at(ticks, tick).boundary) tick--;
  const { point } = at(ticks, tick);
  if (!band.loan || !band.live.has(point)) return { subject: band.subject, isDrop };
  const reason = sheet.facts.whyLive(band.loan, point);
  const user = "local" in reason ? sheet.subjects.locals.get(reason.local) : undefined;
  return { subject: user && isNamed(user) ? user : null, isDrop };
}

/** Also puts the note at the band's end, which says the same in fewer words. */
function describeEnd(sheet: Sheet, band: Band, run: Run, releases: Releases): string {
  const line = lineOf(sheet.clock, run.to);
  const note = (kind: "outlives" | "loop" | "lastUse", text: string, tick: TickId = run.to) =>
    addNote(sheet, kind, band.id, tick, text, kind === "lastUse" ? "plain" : toneOf(band));
  if (band.origin === "parameter") return "It is valid for the whole call.";
  if (run.ending === "moved") return "The loan goes on after the reference has moved away.";
  if (run.ending === "outlives") {
    const regions = band.loan ? sheet.facts.universalRegionsIn(band.loan.region) : [];
    const name = regions.find(({ kind }) => kind === "static")?.name ?? regions.find(({ name }) => name !== null)?.name;
    const span = name ? `for all of ${code(name)}` : "as long as the caller needs it";
    const isReturned = band.title === "result";
    if (band.loan)
      note("outlives", isReturned ? `returned: lasts ${span}` : `must last ${span}`, isReturned ? band.issued : run.to);
    return `It must last ${span}, which is past the end of this body.`;
  }
  if (run.ending === "loop") {
    if (band.loan)
      note(
        "loop",
        band.subject?.kind === "iterator"
          ? "the iterator borrows for the whole loop"
          : `${loanName(sheet, band, band.loan)} is needed again in the next round`,
      );
    return `It lasts to the end of the loop, on line ${line}, because the next round needs it.`;
  }
  if (band.title === null) return "It is over within its statement.";
  const { subject, isDrop } = lastUser(sheet, band, run);
  const isOneLine = line === lineOf(sheet.clock, band.issued);
  if (isDrop && (subject || band.title === "temporary")) {
    const name = subject ? nameOf(subject) : "a temporary";
    note("lastUse", `${name} is dropped: that is its last use`);
    return `It lasts until line ${line}, where ${name} is dropped, because a destructor may use what it borrows.`;
  }
  if (isOneLine && band.loan && band.subject?.uses.size === 0 && band.subject.writes.size === 0)
    note("lastUse", `${nameOf(band.subject)} is never used, so its loan ends at once`);
  if (isOneLine) return `Nothing uses it after line ${line}, so it ends there.`;
  const freed = freedBy(sheet, band, run.to);
  if (freed && run.segments.at(-1)?.state === "live") append(releases, line, { band, tick: run.to, freed });
  return `It lasts until line ${line}, ${subject ? `the last use of ${nameOf(subject)}` : "where it is last used"}.`;
}

/** What can be used freely once this band has ended, unless another loan of it goes on. */
function freedBy(sheet: Sheet, band: Band, end: TickId): string | null {
  const { loan, parent } = band;
  if (!loan?.restrictsPlace || !parent?.subject || !isNamed(parent.subject)) return null;
  const { ticks } = sheet.clock;
  let next = end + 1;
  while (next < ticks.length && !at(ticks, next).boundary) next++;
  const point = ticks[next]?.point;
  if (point === undefined || (parent.kind === "band" && !parent.live.has(point))) return null;
  return parent.lentAt.has(point) ? null : nameOf(parent.subject);
}

function describeStates(runs: readonly Run[]): string {
  const states = new Set(runs.flatMap((run) => run.segments.map(({ state }) => state)));
  if (states.has("dangling")) return "What it borrows is gone before that, so it would dangle.";
  if (states.has("reserved")) return "Until the call it is only reserved, so the arguments may still read the place.";
  if (states.has("released"))
    return "Where it is pale, the reference that it went through has been assigned anew, and is free.";
  return runs.length > 1 ? "It has a gap where no use of it lies ahead." : "";
}

/** Nobody expects `r.push(1)` to move `r`, so that reborrow needs no words. */
function isReceiver({ body, subjects }: Sheet, { destination }: Loan): boolean {
  const [use] = accessOf(subjects, destination).subject.uses;
  const call = use === undefined ? null : instructionAt(body, use);
  if (call?.kind !== "call" || call.origin === "call") return false;
  const [receiver] = call.args;
  return receiver?.kind === "move" && receiver.place.local === destination.local;
}

function noteStart(sheet: Sheet, band: Band, runs: readonly Run[]): void {
  const { loan, parent, id, issued } = band;
  const note = (kind: "reborrow" | "aside", text: string, tick = issued) =>
    addNote(sheet, kind, id, tick, text, toneOf(band));
  const source = parent?.subject && nameOf(parent.subject);
  if (loan?.cause === "reborrow" && band.mutable && source && !isReceiver(sheet, loan))
    note("reborrow", `${source} is reborrowed, not moved`);
  else if (loan?.cause === "capture" && band.title !== null)
    note("aside", `the closure borrows ${borrowedName(sheet, loan)}`);
  else if (at(runs, 0).segments[0]?.state === "reserved") note("aside", "reserved first, exclusive at the call");
  for (const [index, run] of runs.entries()) {
    const next = runs[index + 1];
    if (!loan || !next || run.ending !== "branch" || band.title === "result") continue;
    const line = lineOf(sheet.clock, run.to) + 1;
    let tick = run.to + 1;
    while (tick < next.from && lineOf(sheet.clock, tick) < line) tick++;
    if (tick < next.from) note("aside", `${loanName(sheet, band, loan)} is not live on this path`, tick);
  }
}
