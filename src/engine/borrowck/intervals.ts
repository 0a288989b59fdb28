import type { Point } from "../mir/mir.ts";
import type { PointSet } from "./facts.ts";

/** A set of points as the ascending bounds of half-open ranges: `[start, end, start, end, …]`. */
export type Intervals = readonly number[];
export type Range = [start: Point, end: Point];

export const noPoints: Intervals = [];

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const contains = (set: Intervals, point: Point) => countUpTo(set, point) % 2 === 1;

/** The first point from `point` on that is not in the set. */
export function firstOutside(set: Intervals, point: Point): Point {
  const index = countUpTo(set, point);
  return index % 2 === 1 ? set[index] : point;
}

/** Sorts `ranges` in place. They may overlap. */
export function fromRanges(ranges: Range[]): Intervals {
  const set: number[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = set.length - 1;
    if (last < 0 || start > set[last]) set.push(start, end);
    else if (end > set[last]) set[last] = end;
  }
  return set;
}

/** A walk mostly goes on next to where it just was, which leaves little to sort. */
export function addRange(ranges: Range[], start: Point, end: Point): void {
  const last = ranges.at(-1);
  if (last?.[1] === start) last[1] = end;
  else if (last?.[0] === end) last[0] = start;
  else ranges.push([start, end]);
}

export function rangesOf(set: Intervals): Range[] {
  const ranges: Range[] = [];
  for (let index = 0; index < set.length; index += 2) ranges.push([set[index], set[index + 1]]);
  return ranges;
}

export function unionOf(sets: readonly Intervals[]): Intervals {
  const distinct = [...new Set(sets)].filter((set) => set.length > 0);
  return distinct.length <= 1 ? (distinct[0] ?? noPoints) : fromRanges(distinct.flatMap(rangesOf));
}

export function asPointSet(set: Intervals): PointSet {
  return {
    has: (point) => contains(set, point),
    ranges: () => rangesOf(set),
    toArray: () =>
      rangesOf(set).flatMap(([start, end]) => Array.from({ length: end - start }, (_, step) => start + step)),
  };
}
