/** An initialiser runs inside one call. Its lines are drawn as the time in which its place is being initialised. */
import { instructionAt } from "../mir/mir.ts";
import type { PinnedPlace } from "../pin/facts.ts";
import { positionOf } from "../syntax/lines.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import type { Moment } from "./model.ts";
import type { PinnedPlaceMark } from "./pin-model.ts";
import type { Sheet } from "./sheet.ts";
import { code } from "./wording.ts";

type Segments = PinnedPlaceMark["segments"];

const lineAt = ({ file, start }: Span) => positionOf(file, start).line;

/** Adds a note at each field, and the phase above the first pinned segment. */
export function drawFilling(sheet: Sheet, place: PinnedPlace, id: string, segments: Segments): Segments {
  const first = segments.findIndex(({ state }) => state !== "uninitialised" && state !== "initialising");
  const pinned = segments[first]?.from;
  const entries = place.fillings.flatMap(({ point, span, field }) => {
    const [line, callLine] = [lineAt(span), lineAt(outermostSpan(instructionAt(sheet.body, point).span))];
    return field !== null && place.pinnedAt.includes(point) && line > callLine ? { line, field } : [];
  });
  const top = Math.min(...entries.map(({ line }) => line));
  if (!pinned || top >= pinned.line) return segments;
  for (const [index, { line, field }] of entries.entries()) {
    const text = index === 0 ? `being initialised: ${code(field)} is written in place` : `then ${code(field)}`;
    sheet.notes.push({
      kind: "pin",
      note: { mark: id, at: { line, offset: 0.5 }, text, tone: "pin", isRevealing: false },
    });
  }
  const start: Moment = { line: top, offset: 0.15 };
  const before = segments.slice(0, first).filter(({ from }) => from.line < top);
  return [
    ...before.map((segment) => (segment.to.line < top ? segment : { ...segment, to: start })),
    { from: start, to: pinned, state: "initialising" },
    ...segments.slice(first),
  ];
}
