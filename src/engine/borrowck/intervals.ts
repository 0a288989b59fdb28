import type { Point } from "../mir/mir.ts";
import { countUpTo } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import type { PointSet } from "./facts.ts";

/** A set of points as the ascending bounds of half-open ranges: `[start, end, start, end, …]`. */
export type Intervals = readonly number[];
export type Range = [start: Point, end: Point];

export const noPoints: Intervals = [];

export const contains = (set: Intervals, point: Point) => (countUpTo(set, point) & 1) === 1;

/** Whether the set has any point from `start` up to, but not including, `end`. */
export function meets(set: Intervals, start: Point, end: Point): boolean {
  const index = countUpTo(set, start);
  return start < end && index < set.length && ((index & 1) === 1 || set[index] < end);
}

/** The first point from `point` on that is not in the set. */
export function firstOutside(set: Intervals, point: Point): Point {
  const index = countUpTo(set, point);
  return index & 1 ? set[index] : point;
}

/** A walk mostly goes on next to where it just was, which leaves few ranges to join. */
export function addRange(ranges: Range[], start: Point, end: Point): void {
  const last = ranges.length > 0 ? ranges[ranges.length - 1] : null;
  if (last && start <= last[1] && last[0] <= end) {
    if (start < last[0]) last[0] = start;
    if (end > last[1]) last[1] = end;
  } else ranges.push([start, end]);
}

export function rangesOf(set: Intervals): Range[] {
  const ranges: Range[] = [];
  spend(set.length >> 1);
  for (let index = 0; index < set.length; index += 2) ranges.push([set[index], set[index + 1]]);
  return ranges;
}

/** Room for the result of `union`, whose length is not known beforehand. */
const merged: number[] = [];

export function union(a: Intervals, b: Intervals): Intervals {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  if (a.length === 2 && b.length === 2 && a[0] <= b[1] && b[0] <= a[1]) {
    return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
  }
  spend((a.length + b.length) >> 2);
  let length = 0;
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length; ) {
    const takesA = inB === b.length || (inA < a.length && a[inA] <= b[inB]);
    const start = takesA ? a[inA++] : b[inB++];
    const end = takesA ? a[inA++] : b[inB++];
    if (length === 0 || start > merged[length - 1]) {
      merged[length++] = start;
      merged[length++] = end;
    } else if (end > merged[length - 1]) merged[length - 1] = end;
  }
  return merged.slice(0, length);
}

/** Joins the sets from index `from` up to `to` by halves, so that no range is copied often. */
export function unionOf(sets: readonly Intervals[], from = 0, to = sets.length): Intervals {
  if (to - from <= 1) return from < to ? sets[from] : noPoints;
  const middle = (from + to) >> 1;
  return union(unionOf(sets, from, middle), unionOf(sets, middle, to));
}

export class IntervalSet implements PointSet {
  readonly bounds: Intervals;

  constructor(bounds: Intervals) {
    this.bounds = bounds;
  }

  has(point: Point): boolean {
    return contains(this.bounds, point);
  }

  toArray(): Point[] {
    const set = this.bounds;
    const points: Point[] = [];
    for (let index = 0; index < set.length; index += 2) {
      for (let point = set[index]; point < set[index + 1]; point++) points.push(point);
    }
    spend(points.length);
    return points;
  }
}
