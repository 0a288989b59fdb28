/** Where the clock and the list of closures give way to the picture of pin-filling.ts. */
import type { Point } from "../mir/mir.ts";
import type { PinnedPlace } from "../pin/facts.ts";
import type { Span } from "../syntax/span.ts";

/** The calls that are complete only at the end of their text, even where a macro makes them. */
export function fillingCalls(places: readonly PinnedPlace[]): Set<Point> {
  const calls = new Set<Point>();
  for (const { fillings } of places) for (const { point, field } of fillings) if (field !== null) calls.add(point);
  return calls;
}

/** An initialiser that is run where it is written needs no second picture as a closure. */
export function isDrawnAsFilling(places: readonly PinnedPlace[], { start, end }: Span): boolean {
  return places.some(({ fillings }) =>
    fillings.some(({ field, span }) => field !== null && start < span.start && span.end < end),
  );
}
