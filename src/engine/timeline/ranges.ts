/** Sets of points or of ticks, kept as ranges so that a long loan costs no more than a short one. */

import { type Intervals, union, unionOf } from "../borrowck/intervals.ts";
import { countUpTo } from "../syntax/collections.ts";
import { spendOnScan } from "./lists.ts";

/** The bounds of half-open ranges in any order: `[start, end, start, end, …]`. */
export type Ranges = readonly number[];

export function extend(ranges: number[], start: number, end: number): void {
  if (ranges.length > 0 && ranges[ranges.length - 1] === start) ranges[ranges.length - 1] = end;
  else ranges.push(start, end);
}

export function setOf(ranges: Ranges): Intervals {
  spendOnScan(ranges.length);
  const ascending: Intervals[] = [];
  let start = 0;
  for (let index = 2; index < ranges.length; index += 2) {
    if (ranges[index - 1] < ranges[index]) continue;
    ascending.push(ranges.slice(start, index));
    start = index;
  }
  return start === 0 ? ranges : union(unionOf(ascending), ranges.slice(start));
}

/** The parts of the ranges that lie outside the set, in the same order. */
export function without(ranges: Ranges, set: Intervals): Ranges {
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
