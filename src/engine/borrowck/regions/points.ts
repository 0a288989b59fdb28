/** The points of a region. */
import type { Point } from "../../mir/mir.ts";
import { firstOutside, type Intervals, meets, noPoints, rangesOf } from "../intervals.ts";

/** The union of two sets. Each loan in a variable that is assigned a thousand times would else copy its thousand ranges. */
export interface RegionPoints {
  readonly own: Intervals;
  /** A long set that other regions have too. */
  readonly shared: Intervals;
}

const LONGEST_COPIED = 32;

/** The one of the first `count` sets that is worth sharing. It is blanked out among them. */
export function takeShared(parts: Intervals[], count: number): Intervals {
  let longest = noPoints;
  for (let index = 0; index < count; index++) if (parts[index].length > longest.length) longest = parts[index];
  if (longest.length <= LONGEST_COPIED) return noPoints;
  for (let index = 0; index < count; index++) if (parts[index] === longest) parts[index] = noPoints;
  return longest;
}

export function firstOutsideRegion({ own, shared }: RegionPoints, from: Point): Point {
  for (let point = firstOutside(own, from); ; ) {
    const next = firstOutside(shared, point);
    if (next === point) return point;
    point = firstOutside(own, next);
  }
}

export const meetsRegion = ({ own, shared }: RegionPoints, start: Point, end: Point) =>
  meets(own, start, end) || meets(shared, start, end);

export const includesRegion = (longer: RegionPoints, { own, shared }: RegionPoints) =>
  rangesOf(own.concat(shared)).every(([start, end]) => firstOutsideRegion(longer, start) >= end);
