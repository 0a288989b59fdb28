/**
 * Leads arrows around the cards. They run up and down only in the gutters between columns, each on a track of its own,
 * and cross a column only along a lane that is free of cards. Gutter `n` lies to the right of column `n`.
 */
import type { Port } from "./card-layout.ts";
import type { Link } from "./items.ts";

export type Point = readonly [x: number, y: number];

/** Its heights are those of the whole picture, while `left` and `right` are still from the edge of its column. */
export interface End extends Port {
  readonly column: number;
}

interface Named {
  readonly key: string;
  readonly target: string;
  readonly tone: Link["tone"];
}

export interface Wish extends Named {
  readonly from: End;
  readonly to: End;
}

export interface Arrow extends Named {
  readonly points: readonly Point[];
}

export interface Column {
  readonly width: number;
  readonly spans: readonly (readonly [top: number, bottom: number])[];
}

/** A vertical stretch. Those of one `bundle` lead to the same place, and so may share a track. */
interface Riser {
  readonly gutter: number;
  readonly from: number;
  readonly to: number;
  readonly bundle: string;
  /** It leaves the gutter on the side that it came in by. */
  readonly turns: "left" | "right" | null;
  track: number;
}

const TRACK_WIDTH = 9;
const WIDEST_TRACKS = 180;
const GUTTER_MARGIN = 18;
const CLEARANCE = 6;

/** The height nearest to the ends at which a line can pass all these columns. */
function freeLane(crossed: readonly Column[], taken: readonly number[], from: number, to: number, top: number): number {
  const blocked = [...crossed.flatMap(({ spans }) => spans), ...taken.map((y) => [y, y])];
  const isFree = (y: number) =>
    y >= top - CLEARANCE && blocked.every(([a, b]) => y <= a - CLEARANCE || y >= b + CLEARANCE);
  const detour = (y: number) => Math.abs(y - from) + Math.abs(y - to);
  const candidates = [from, to, ...blocked.flatMap(([a, b]) => [a - CLEARANCE - 1, b + CLEARANCE + 1])];
  return candidates.sort((a, b) => detour(a) - detour(b)).find(isFree) ?? from;
}

/** Left to right: brackets from the inside out, then the rest in the order that makes the fewest crossings. */
function rank({ from, to, turns }: Riser): readonly [number, number] {
  if (turns === "left") return [0, Math.abs(to - from)];
  if (turns === "right") return [3, -Math.abs(to - from)];
  return to > from ? [1, -from] : [2, from];
}

/** Returns the number of tracks. */
function assignTracks(risers: readonly Riser[]): number {
  const bundles = new Map<string, Riser[]>();
  const ranked = risers.toSorted((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1]);
  for (const riser of ranked) bundles.set(riser.bundle, [...(bundles.get(riser.bundle) ?? []), riser]);
  const laid: { top: number; bottom: number; track: number }[] = [];
  for (const bundle of bundles.values()) {
    const heights = bundle.flatMap(({ from, to }) => [from, to]);
    const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
    if (top === bottom) continue;
    const beside = laid.filter((other) => other.top <= bottom + CLEARANCE && top <= other.bottom + CLEARANCE);
    const track = Math.max(-1, ...beside.map((other) => other.track)) + 1;
    laid.push({ top, bottom, track });
    for (const riser of bundle) riser.track = track;
  }
  return Math.max(0, ...laid.map(({ track }) => track + 1));
}

export function routeArrows(
  wishes: readonly Wish[],
  columns: readonly Column[],
  corner: { left: number; top: number },
) {
  const arrivals = new Map<string, Map<string, number>>();
  const firstSources = new Map<string, number>();
  const lanes = new Map<string, { y: number; first: number; last: number }>();
  const plans = wishes.map((wish) => {
    const { from, to, tone, target } = wish;
    const isForward = to.column > from.column;
    // Arrows of different kinds arrive side by side, and clear of one that leaves.
    const door = `${target} ${isForward}`;
    const taken = arrivals.get(door) ?? new Map(to.isSource && !isForward ? [["leaving", 0]] : []);
    const side = from.y < (firstSources.get(door) ?? to.y) ? -CLEARANCE : CLEARANCE;
    if (taken.size === 0) firstSources.set(door, from.y);
    const offset = taken.get(tone) ?? [0, side, -side].find((one) => ![...taken.values()].includes(one)) ?? 0;
    arrivals.set(door, taken.set(tone, offset));
    const y = to.y + (to.drop === null ? offset : -Math.abs(offset) / 2);
    const bundle = `${door} ${tone}`;
    const gutter = isForward ? to.column - 1 : to.column;
    const plan = { wish, isForward, y, shift: to.drop === null ? 0 : isForward ? -offset : offset };
    if (gutter === from.column) {
      const risers: Riser[] = [{ gutter, from: from.y, to: y, bundle, turns: isForward ? null : "left", track: 0 }];
      return { ...plan, risers };
    }
    const [first, last] = [Math.min(gutter, from.column) + 1, Math.max(gutter, from.column)];
    const way = `${bundle} ${from.column}`;
    const others = [...lanes.values()]
      .filter((one) => one.first <= last + 1 && first <= one.last + 1)
      .map((one) => one.y);
    const lane = lanes.get(way)?.y ?? freeLane(columns.slice(first, last + 1), others, from.y, y, corner.top);
    lanes.set(way, { y: lane, first, last });
    const risers: Riser[] = [
      { gutter: from.column, from: from.y, to: lane, bundle, turns: isForward ? null : "left", track: 0 },
      { gutter, from: lane, to: y, bundle, turns: isForward ? null : "right", track: 0 },
    ];
    return { ...plan, risers };
  });

  const risers = plans.flatMap((plan) => plan.risers);
  const lefts = [corner.left];
  const spacings = columns.map(({ width }, gutter) => {
    const tracks = assignTracks(risers.filter((riser) => riser.gutter === gutter));
    const spacing = Math.min(TRACK_WIDTH, WIDEST_TRACKS / Math.max(1, tracks));
    lefts.push(Math.round(lefts[gutter] + width + 2 * GUTTER_MARGIN + Math.max(0, tracks - 1) * spacing));
    return spacing;
  });
  const arrows = plans.map(({ wish: { from, to, ...name }, isForward, y, shift, risers }): Arrow => {
    const points: Point[] = [[lefts[from.column] + from.right, from.y]];
    for (const riser of risers) {
      const x =
        lefts[riser.gutter] + columns[riser.gutter].width + GUTTER_MARGIN + riser.track * spacings[riser.gutter];
      if (riser.from !== riser.to) points.push([x, riser.from], [x, riser.to]);
    }
    const x = lefts[to.column] + (isForward ? to.left : to.right) + shift;
    points.push([x, y]);
    if (to.drop !== null) points.push([x, to.drop]);
    return { ...name, points };
  });
  const bottom = Math.max(corner.top, ...[...lanes.values()].map(({ y }) => y));
  return { arrows, lefts, right: lefts[columns.length], bottom };
}
