/** The points of a region. */
import type { Point } from "../../mir/mir.ts";
import { firstOutside, type Intervals, meets, noPoints, rangesOf, unionOf } from "../intervals.ts";

/** The union of a range and two sets. Most regions need no more than the range. */
export interface RegionPoints {
  readonly start: Point;
  readonly end: Point;
  readonly own: Intervals;
  /** A long set that other regions have too. Each loan in a variable that is assigned a thousand times would else copy it. */
  readonly shared: Intervals;
}

const LONGEST_COPIED = 32;

/** Collects the points of one region after another. */
export class PointCollector implements RegionPoints {
  start = 0;
  end = 0;
  own = noPoints;
  shared = noPoints;
  private readonly parts: Intervals[] = [];
  private partCount = 0;

  begin(): void {
    this.start = this.end = this.partCount = 0;
    this.own = this.shared = noPoints;
  }

  addRange(start: Point, end: Point): void {
    if (this.start === this.end) {
      this.start = start;
      this.end = end;
    } else if (start <= this.end && this.start <= end) {
      if (start < this.start) this.start = start;
      if (end > this.end) this.end = end;
    } else if (start < end) this.parts[this.partCount++] = [start, end];
  }

  addSet(set: Intervals): void {
    if (set.length === 2) this.addRange(set[0], set[1]);
    else if (set.length > 0) this.parts[this.partCount++] = set;
  }

  addRegion({ start, end, own, shared }: RegionPoints): void {
    this.addRange(start, end);
    this.addSet(own);
    this.addSet(shared);
  }

  finish(): void {
    const { parts } = this;
    if (this.partCount === 0) return;
    if (this.start < this.end) parts[this.partCount++] = [this.start, this.end];
    this.start = this.end = 0;
    this.takeShared();
    const own = unionOf(parts, 0, this.partCount);
    if (own.length === 2) this.addSet(own);
    else this.own = own;
  }

  /** The part that is worth sharing is blanked out among the others. */
  private takeShared(): void {
    const { parts, partCount } = this;
    let longest = noPoints;
    for (let index = 0; index < partCount; index++) if (parts[index].length > longest.length) longest = parts[index];
    if (longest.length <= LONGEST_COPIED) return;
    for (let index = 0; index < partCount; index++) if (parts[index] === longest) parts[index] = noPoints;
    this.shared = longest;
  }
}

export function firstOutsideRegion({ start, end, own, shared }: RegionPoints, from: Point): Point {
  for (let point = from; ; ) {
    const next = firstOutside(shared, firstOutside(own, start <= point && point < end ? end : point));
    if (next === point) return point;
    point = next;
  }
}

export const meetsRegion = (region: RegionPoints, start: Point, end: Point) =>
  Math.max(start, region.start) < Math.min(end, region.end) ||
  meets(region.own, start, end) ||
  meets(region.shared, start, end);

export const includesRegion = (longer: RegionPoints, { start, end, own, shared }: RegionPoints) =>
  rangesOf([start, end].concat(own, shared)).every(([from, to]) => firstOutsideRegion(longer, from) >= to);
