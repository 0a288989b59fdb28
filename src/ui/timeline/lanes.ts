/** Gives each lane its x: as far left as there is room, and to the right of its parent. */
import type { Lane, Mark, Timeline } from "../../engine/index.ts";
import {
  ARROW_LENGTH,
  BACK_EDGE_REACH,
  BAND_CAP,
  BAND_HALF_WIDTH,
  DETAIL_SIZE,
  HEADING_HEIGHT,
  heightOf,
  LEFT_MARGIN,
  ROW_HEIGHT,
  TITLE_SIZE,
} from "./metrics.ts";
import { lanesTiedTo, pinBoxes } from "./pin-shapes.ts";
import { type Box, boxesBetween, claim, claimLeftmost, type Request, type Space } from "./space.ts";
import { codeWidth, shorten } from "./text.ts";

export interface PlacedLane {
  readonly lane: Lane;
  readonly x: number;
  readonly top: number;
  readonly bottom: number;
  readonly heading: Heading | null;
  readonly isBand: boolean;
}

export interface Heading {
  readonly title: string;
  readonly detail: string;
  readonly halfWidth: number;
  readonly top: number;
}

export interface PlacedTimeline {
  readonly timeline: Timeline;
  readonly lanes: ReadonlyMap<string, PlacedLane>;
  /** The outline around the lanes of a closure or an async block. */
  readonly frame: Box | null;
}

const LANE_HALF_WIDTH = BAND_HALF_WIDTH + 4;
const MARGIN_LANE_X = LEFT_MARGIN + 34;
const FRAME_PADDING = 8;
/** With no more headings than this, a function has room to spell out long types. */
const FEW_LANES = 4;
const MOST_DETOURS = 8;
/** Room for the arrow under a band that outlives its function. */
export const TAIL_LENGTH = 12;

/** A level line between two lanes. */
interface Tie {
  readonly ends: readonly [Lane, Lane];
  readonly y: number;
}

interface Placing {
  readonly space: Space;
  readonly margin: number;
  readonly detailLength: number;
  readonly marksByLane: ReadonlyMap<string, readonly Mark[]>;
  readonly tiesByLane: ReadonlyMap<Lane, readonly Tie[]>;
  readonly tiesByRow: ReadonlyMap<number, readonly Tie[]>;
  readonly begun: Set<Lane>;
  readonly lanes: Map<string, PlacedLane>;
}

const rowAt = (y: number) => Math.floor(y / ROW_HEIGHT);

export function placeLanes(space: Space, timeline: Timeline): PlacedTimeline {
  const marksByLane = groupBy(timeline.marks, (mark) => [mark.lane]);
  const children = groupBy(timeline.lanes, (lane) => [lane.parent]);
  const ties = tiesOf(timeline, marksByLane);
  const isFramed = timeline.kind !== "function" && timeline.lanes.length > 0;
  const hasRoom = !isFramed && timeline.lanes.filter(({ title }) => title !== null).length <= FEW_LANES;
  const placing: Placing = {
    space,
    margin: isFramed ? rightOfEverything(space, timeline) + 2 * FRAME_PADDING : LEFT_MARGIN,
    detailLength: hasRoom ? 26 : 18,
    marksByLane,
    tiesByLane: groupBy(ties, ({ ends }) => ends),
    tiesByRow: groupBy(ties, ({ y }) => [rowAt(y)]),
    begun: new Set(),
    lanes: new Map(),
  };
  const pending = (children.get(null) ?? []).toReversed();
  for (let lane = pending.pop(); lane; lane = pending.pop()) {
    if (!placing.begun.has(lane)) placeInTurn(placing, lane, 0);
    pending.push(...(children.get(lane.id) ?? []).toReversed());
  }
  const { lanes } = placing;
  const frame = isFramed ? frameAround([...lanes.values()]) : null;
  if (frame) claim(space, "ink", { ...frame, top: frame.top - FRAME_PADDING / 2 });
  return { timeline, lanes, frame };
}

function tiesOf({ lanes, marks }: Timeline, marksByLane: Placing["marksByLane"]): Tie[] {
  const byId = new Map<string | null, Lane>();
  for (const lane of lanes) byId.set(lane.id, lane);
  const ties: Tie[] = [];
  const tie = (from: Lane | undefined, to: Lane | undefined, y: number) =>
    from && to && ties.push({ ends: [from, to], y });
  for (const lane of lanes) {
    if (lane.parent !== null) tie(byId.get(lane.parent), lane, linkHeight(marksByLane.get(lane.id) ?? []));
  }
  for (const mark of marks) {
    for (const other of otherLanesOf(mark)) tie(byId.get(mark.lane), byId.get(other), heightOf(mark.from));
  }
  return ties;
}

/** A heading can keep clear only of lines that are there. So a lane whose line would run through it goes first. */
function placeInTurn(placing: Placing, lane: Lane, depth: number): void {
  const { space, lanes, begun } = placing;
  begun.add(lane);
  const bottom = topOf(placing.marksByLane.get(lane.id) ?? []);
  const top = bottom - HEADING_HEIGHT;
  for (const { ends, y } of lane.title !== null && depth < MOST_DETOURS ? tiesNear(placing, top - 2, bottom + 2) : []) {
    if (y <= top - 2 || y >= bottom + 2 || !ends.some(({ id }) => lanes.has(id))) continue;
    const other = ends.find((end) => !begun.has(end) && (end.parent === null || lanes.has(end.parent)));
    if (other) placeInTurn(placing, other, depth + 1);
  }
  lanes.set(lane.id, placeLane(placing, lane));
  for (const { ends, y } of placing.tiesByLane.get(lane) ?? []) {
    const [from, to] = ends.map(({ id }) => lanes.get(id));
    if (from && to) claimLink(space, from.x, to.x, y);
  }
}

/** The ties in the rows of these two heights. */
function tiesNear({ tiesByRow }: Placing, top: number, bottom: number): readonly Tie[] {
  const above = tiesByRow.get(rowAt(top)) ?? [];
  return rowAt(top) === rowAt(bottom) ? above : above.concat(tiesByRow.get(rowAt(bottom)) ?? []);
}

/** The lanes that a mark draws a line to. */
function otherLanesOf(mark: Mark): (string | null)[] {
  if (mark.kind === "pin") return lanesTiedTo(mark);
  return mark.kind === "move" ? [mark.target] : mark.kind === "conflict" ? [mark.against] : [];
}

const topOf = (marks: readonly Mark[]) => Math.min(...marks.map((mark) => heightOf(mark.from))) - BAND_CAP;

function placeLane({ space, margin, detailLength, marksByLane, lanes }: Placing, lane: Lane): PlacedLane {
  const marks = marksByLane.get(lane.id) ?? [];
  const parent = lane.parent === null ? undefined : lanes.get(lane.parent);
  const top = topOf(marks);
  const bottom = Math.max(...marks.map(bottomOf));
  const heading = headingOf(lane, top, detailLength);
  const requests: Request[] = [{ layer: "ink", avoids: ["ink"], box: around(LANE_HALF_WIDTH, top, bottom) }];
  for (const mark of marks) for (const box of sideBoxes(mark)) requests.push({ layer: "ink", avoids: ["ink"], box });
  if (heading) {
    const titleHalfWidth = Math.max(codeWidth(heading.title, TITLE_SIZE) / 2 + 6, 26);
    requests.push(
      { layer: "ink", avoids: ["ink", "link"], box: around(heading.halfWidth + 4, heading.top, top) },
      { layer: "berth", avoids: ["berth"], box: around(titleHalfWidth, heading.top, bottom) },
    );
  }
  const least = Math.max(
    margin + Math.max(heading?.halfWidth ?? 0, LANE_HALF_WIDTH),
    parent ? parent.x + (heading ? 60 : 30) : MARGIN_LANE_X,
  );
  const isBand = marks.some(({ kind }) => kind === "loan" || kind === "reborrow");
  return { lane, x: claimLeftmost(space, requests, least), top, bottom, heading, isBand };
}

function headingOf(lane: Lane, laneTop: number, detailLength: number): Heading | null {
  if (lane.title === null) return null;
  const title = shorten(lane.title, 16);
  const detail = shorten(lane.detail, detailLength);
  const halfWidth = Math.max(codeWidth(title, TITLE_SIZE), codeWidth(detail, DETAIL_SIZE)) / 2;
  return { title, detail, halfWidth, top: laneTop - (detail === "" ? TITLE_SIZE + 3 : HEADING_HEIGHT) };
}

function bottomOf(mark: Mark): number {
  const hasTail = mark.kind === "region" || outlives(mark);
  return heightOf(mark.to) + BAND_CAP + (hasTail ? TAIL_LENGTH : 0);
}

function outlives(mark: Mark): boolean {
  return (mark.kind === "loan" || mark.kind === "reborrow") && mark.runs.at(-1)?.ending === "outlives";
}

/** What a mark draws to the right of its lane. */
function sideBoxes(mark: Mark): Box[] {
  if (mark.kind === "pin") return pinBoxes(mark);
  if (mark.kind === "move" && mark.target === null) {
    const y = heightOf(mark.from);
    return [{ left: 0, right: ARROW_LENGTH + 6, top: y - 5, bottom: y + 5 }];
  }
  if (mark.kind !== "loan" && mark.kind !== "reborrow") return [];
  return mark.backEdges.map((edge) => ({
    left: 0,
    right: BACK_EDGE_REACH + 4,
    top: heightOf(edge.to) - 4,
    bottom: heightOf(edge.from),
  }));
}

function linkHeight(marks: readonly Mark[]): number {
  const band = marks.find((mark) => mark.kind === "loan" || mark.kind === "reborrow");
  return band && "issued" in band ? heightOf(band.issued) : topOf(marks) + BAND_CAP;
}

function claimLink(space: Space, from: number, to: number, y: number): void {
  claim(space, "link", { left: Math.min(from, to), right: Math.max(from, to), top: y - 2, bottom: y + 2 });
}

function rightOfEverything(space: Space, timeline: Timeline): number {
  const top = Math.min(...timeline.marks.map((mark) => heightOf(mark.from))) - BAND_CAP - HEADING_HEIGHT;
  const bottom = Math.max(...timeline.marks.map(bottomOf));
  const taken = boxesBetween(space, top - FRAME_PADDING, bottom + FRAME_PADDING, ["ink", "link", "berth"]);
  return Math.max(LEFT_MARGIN, ...taken.map((box) => box.right));
}

function frameAround(lanes: readonly PlacedLane[]): Box {
  const reach = (lane: PlacedLane) => Math.max(lane.heading?.halfWidth ?? 0, ARROW_LENGTH);
  return {
    left: Math.min(...lanes.map((lane) => lane.x - reach(lane))) - FRAME_PADDING / 2,
    right: Math.max(...lanes.map((lane) => lane.x + reach(lane))) + FRAME_PADDING,
    top: Math.min(...lanes.map((lane) => lane.heading?.top ?? lane.top)) - FRAME_PADDING,
    bottom: Math.max(...lanes.map((lane) => lane.bottom)) + FRAME_PADDING / 2,
  };
}

function around(halfWidth: number, top: number, bottom: number): Box {
  return { left: -halfWidth, right: halfWidth, top, bottom };
}

function groupBy<Item, Key>(items: readonly Item[], keysOf: (item: Item) => readonly Key[]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}
