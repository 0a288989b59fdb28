/** A badge for each access that the borrow checker refuses. */
import type { BorrowError } from "../borrowck/facts.ts";
import { rangeOf } from "../syntax/lines.ts";
import { drawnLoan } from "./bands.ts";
import { type Clock, lineOf, momentOf, type TickId, tickOf } from "./clock.ts";
import { spendOnScan } from "./lists.ts";
import { type Band, newId, type Owner, type Sheet, shownRange, trackAt } from "./sheet.ts";
import { isNamed, subjectOf } from "./subjects.ts";
import { capitalized } from "./wording.ts";

/** The last tick at or before the end of the error's first line, for an error without a point that is drawn. */
function tickNear({ lines }: Clock, line: number): TickId {
  spendOnScan(lines.length);
  let tick = lines.length - 1;
  while (tick > 0 && lines[tick] > line) tick--;
  return tick;
}

/** A lifetime error is found where the result is stored, at the closing brace, but it is about an expression. */
function refusedTick({ clock }: Sheet, { point, loan, problem }: BorrowError): TickId {
  const { startLine, endLine } = shownRange(problem.span);
  const tick = point === null ? null : tickOf(clock, point);
  return tick === null || (!loan && lineOf(clock, tick) > endLine) ? tickNear(clock, startLine) : tick;
}

/** A place behind an overloaded `*` or `[]` has no name. What is borrowed for that operator stands in for it. */
function operandTrack({ bands }: Sheet, { problem: { span } }: BorrowError): Owner | Band | null {
  spendOnScan(bands.length);
  const isWithin = ({ span: inner }: Band) =>
    inner.file === span.file && span.start <= inner.start && inner.end <= span.end;
  return bands.find((band) => band.loan && isWithin(band))?.parent ?? null;
}

function refusedTrack(sheet: Sheet, error: BorrowError, band: Band | undefined, tick: TickId): Owner | Band | null {
  const subject = error.place && subjectOf(sheet.subjects, error.place);
  if (subject && (isNamed(subject) || sheet.owners.has(subject))) return trackAt(sheet, subject, tick);
  return band?.parent ?? band ?? (subject && error.regions.length === 0 ? operandTrack(sheet, error) : null);
}

export function drawConflicts(sheet: Sheet): void {
  for (let index = 0; index < sheet.facts.errors.length; index++) {
    const error = sheet.facts.errors[index];
    const { problem, loan, regions } = error;
    if (problem.severity !== "error") continue;
    const tick = refusedTick(sheet, error);
    const band = loan ? sheet.bandOfLoan.get(drawnLoan(sheet, loan)) : undefined;
    const track = refusedTrack(sheet, error, band, tick);
    const short = regions.length > 0 ? sheet.regionLanes.get(regions[0]) : undefined;
    const long = regions.length > 1 ? sheet.regionLanes.get(regions[1]) : undefined;
    const lane = track?.id ?? short;
    if (lane === undefined) continue;
    if (track?.kind === "owner") track.visits.push(tick);
    const against = band?.id ?? (track ? short : long);
    const ranges = [rangeOf(problem.span)];
    for (const { span } of problem.labels) ranges.push(rangeOf(span));
    sheet.marks.push({
      kind: "conflict",
      id: newId(sheet, `conflict ${problem.code ?? ""}`),
      lane,
      from: momentOf(sheet.clock, tick),
      to: momentOf(sheet.clock, tick),
      sentence: `${problem.code ? `${problem.code}: ${problem.message}` : capitalized(problem.message)}.`,
      ranges,
      code: problem.code,
      against: against === lane ? null : (against ?? null),
    });
  }
}
