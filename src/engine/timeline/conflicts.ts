/** A badge for each access that the borrow checker refuses. */
import type { BorrowError } from "../borrowck/facts.ts";
import { rangeOf } from "../syntax/lines.ts";
import { drawnLoan } from "./bands.ts";
import { type Clock, type TickId, tickOf } from "./clock.ts";
import { type Band, type Owner, type Sheet, shownRange, stretch, trackAt } from "./sheet.ts";
import { accessOf, isNamed } from "./subjects.ts";
import { capitalized } from "./wording.ts";

/** The last tick at or before the end of the error's first line, for an error without a point that is drawn. */
function tickNear({ ticks }: Clock, line: number): TickId {
  return Math.max(
    0,
    ticks.findLastIndex((tick) => tick.line <= line),
  );
}

function refusedTrack(sheet: Sheet, { place }: BorrowError, band: Band | undefined, tick: TickId): Owner | Band | null {
  const subject = place && accessOf(sheet.subjects, place).subject;
  if (subject && (isNamed(subject) || sheet.owners.has(subject))) return trackAt(sheet, subject, tick);
  return band?.parent ?? band ?? null;
}

export function drawConflicts(sheet: Sheet): void {
  for (const error of sheet.facts.errors) {
    const { problem, point, loan, regions } = error;
    if (problem.severity !== "error") continue;
    const tick =
      (point === null ? null : tickOf(sheet.clock, point)) ?? tickNear(sheet.clock, shownRange(problem.span).startLine);
    const band = loan ? sheet.bandOfLoan.get(drawnLoan(sheet, loan)) : undefined;
    const track = refusedTrack(sheet, error, band, tick);
    const [short, long] = regions.map((region) => sheet.regionLanes.get(region));
    const lane = track?.id ?? short;
    if (lane === undefined) continue;
    if (track?.kind === "owner") track.visits.push(tick);
    const against = band?.id ?? (track ? short : long);
    sheet.marks.push({
      kind: "conflict",
      id: sheet.newId(`conflict ${problem.code ?? ""}`),
      lane,
      ...stretch(sheet, tick),
      sentence: `${problem.code ? `${problem.code}: ${problem.message}` : capitalized(problem.message)}.`,
      ranges: [problem.span, ...problem.labels.map(({ span }) => span)].map(rangeOf),
      code: problem.code,
      against: against === lane ? null : (against ?? null),
    });
  }
}
