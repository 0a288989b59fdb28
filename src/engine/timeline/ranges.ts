/** Sets of points or of ticks, kept as ranges so that a long loan costs no more than a short one. */
import { ascending, spendOnScan } from "./lists.ts";

/** The bounds of half-open ranges in any order: `[start, end, start, end, …]`. */
export type Ranges = readonly number[];
/** Ranges whose bounds ascend. */
export type RangeSet = Ranges;

export const NO_RANGES: RangeSet = [];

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

export const contains = (set: RangeSet, value: number) => (countUpTo(set, value) & 1) === 1;

/** The first number from `value` on that is not in the set. */
export function firstOutside(set: RangeSet, value: number): number {
  const index = countUpTo(set, value);
  return index & 1 ? set[index] : value;
}

export function extend(ranges: number[], start: number, end: number): void {
  if (ranges.length > 0 && ranges[ranges.length - 1] === start) ranges[ranges.length - 1] = end;
  else ranges.push(start, end);
}

export function setOf(ranges: Ranges): RangeSet {
  spendOnScan(ranges.length);
  let ascends = 2;
  while (ascends < ranges.length && ranges[ascends - 1] < ranges[ascends]) ascends += 2;
  if (ascends >= ranges.length) return ranges;
  const starts: number[] = [];
  const ends: number[] = [];
  for (let index = 0; index < ranges.length; index += 2) {
    starts.push(ranges[index]);
    ends.push(ranges[index + 1]);
  }
  starts.sort(ascending);
  ends.sort(ascending);
  const set = [starts[0], ends[0]];
  for (let index = 1; index < starts.length; index++) {
    if (starts[index] > ends[index - 1]) set.push(starts[index], ends[index]);
    else set[set.length - 1] = ends[index];
  }
  return set;
}

export function unionOf(a: RangeSet, b: RangeSet): RangeSet {
  return b.length === 0 ? a : setOf(a.concat(b));
}

/** The parts of the ranges that lie outside the set, in the same order. */
export function without(ranges: Ranges, set: RangeSet): Ranges {
  spendOnScan(ranges.length);
  const rest: number[] = [];
  for (let index = 0; index < ranges.length; index += 2) {
    const end = ranges[index + 1];
    for (let start = ranges[index], bound = countUpTo(set, start); start < end; bound++) {
      const next = bound < set.length ? Math.min(set[bound], end) : end;
      if ((bound & 1) === 0) extend(rest, start, next);
      start = next;
    }
  }
  return rest;
}

/** Those of the ascending numbers that lie in the ranges, in the order of the ranges. */
export function within(sorted: readonly number[], ranges: Ranges): number[] {
  const found: number[] = [];
  for (let index = 0; index < ranges.length && found.length < sorted.length; index += 2) {
    const end = ranges[index + 1];
    for (let next = countUpTo(sorted, ranges[index] - 1); next < sorted.length && sorted[next] < end; next++)
      found.push(sorted[next]);
  }
  return found;
}
