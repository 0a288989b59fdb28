/** Reads from the log of a walk whether a cell is pinned at a point. */
import type { Point } from "../mir/mir.ts";
import type { Cell } from "./cells.ts";
import type { Log } from "./context.ts";
import type { Phase, PinnedPlace, Stretch } from "./facts.ts";

export function phaseAt(log: Log, cell: Cell, point: Point): Phase | null | undefined {
  const visits = log.pinsAt[point]?.map((pins) => pins.get(cell));
  if (!visits) return undefined;
  if (visits.some((pin) => pin?.certainty === "somePaths")) return "maybePinned";
  if (visits.some((pin) => pin)) return "pinned";
  return log.slotsAt.get(point)?.get(cell) ?? null;
}

/** The cells whose phase may differ between two points that are reached. */
function cellsInChange({ pinsAt, slotsAt }: Log, from: Point, to: Point): Cell[] {
  const [base, ...others] = [...(pinsAt[from] ?? []), ...(pinsAt[to] ?? [])];
  const cells = [...(slotsAt.get(from)?.keys() ?? []), ...(slotsAt.get(to)?.keys() ?? [])];
  for (const pins of others) {
    if (pins !== base) for (const [cell] of pins.beyond(base).concat(base.beyond(pins))) cells.push(cell);
  }
  return cells;
}

/** It follows what changes from point to point, since asking each place at each point is quadratic. */
export function stretchesOf(
  log: Log,
  places: ReadonlyMap<Cell, PinnedPlace>,
  points: readonly Point[],
): Map<PinnedPlace, Stretch[]> {
  const reached = [...points.keys()].filter((index) => log.pinsAt[points[index]]);
  const starts = new Map([...places.keys()].map((cell) => [cell, reached.length > 0 ? [0] : []]));
  for (let next = 1; next < reached.length; next++) {
    for (const cell of cellsInChange(log, points[reached[next - 1]], points[reached[next]])) {
      const own = starts.get(cell);
      if (own && own.at(-1) !== next) own.push(next);
    }
  }
  const between = (own: readonly number[] = []) =>
    own.map((start, index) => ({ first: reached[start], last: reached[(own[index + 1] ?? reached.length) - 1] }));
  return new Map([...places].map(([cell, place]) => [place, between(starts.get(cell))]));
}
