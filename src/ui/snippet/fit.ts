/** Shares a box between the code and its timeline. All measures are at 100% zoom. */
import type { Timeline } from "../../engine/index.ts";
import type { PlacedLane } from "../timeline/lanes.ts";
import { type Layout, layOut } from "../timeline/layout.ts";
import { CODE_FONT_SIZE, DETAIL_SIZE, LEFT_MARGIN, rowTop, TITLE_SIZE } from "../timeline/metrics.ts";
import { codeWidth } from "../timeline/text.ts";
import { BADGE_WIDTH, type Caption, type PlacedCaption } from "../timeline/words.ts";

export interface Needs {
  readonly code: number;
  /** With the long lines wrapped: a row has room for two lines of text. */
  readonly wrappedCode: number;
  readonly lanes: number;
  readonly height: number;
}

export interface Room {
  readonly width: number;
  /** Null where the snippet may be as long as it likes. */
  readonly height: number | null;
  readonly minZoom?: number;
  readonly maxZoom: number;
  readonly canWrap: boolean;
}

export interface Fit {
  readonly zoom: number;
  readonly codeWidth: number;
  readonly timelineWidth: number;
  /** Even the lanes are wider than the room. */
  readonly scrollsSideways: boolean;
}

/** The line numbers, and a little space after the code. */
const CODE_MARGINS = 52;
const ROOM_FOR_WORDS = { ample: 240, least: 90 };
/** Wrapping any narrower makes even short lines hard to read. */
const LEAST_COLUMNS = 28;
const SMALL_ZOOM = 0.8;
/** Only to keep the lanes in sight on a phone. */
const SMALLEST_ZOOM = 0.72;

/** How many columns in the rest of a wrapped line starts. */
export function hangOf(line: string): number {
  return Math.min(line.length - line.trimStart().length, 4) + 1;
}

const widthOf = (text: string) => codeWidth(text, CODE_FONT_SIZE);

/** The width of a line that is broken at the space nearest to its middle. */
function wrappedWidthOf(line: string): number {
  const middle = line.length / 2;
  const hang = " ".repeat(hangOf(line));
  const breaks = [line.lastIndexOf(" ", middle), line.indexOf(" ", middle)].filter((at) => at >= hang.length);
  return Math.min(
    widthOf(line),
    ...breaks.map((at) => Math.max(widthOf(line.slice(0, at)), widthOf(hang + line.slice(at + 1)))),
  );
}

/** With its heading, or with the number of a step beside it. */
function rightOf({ x, heading }: PlacedLane): number {
  const words = heading ? Math.max(codeWidth(heading.title, TITLE_SIZE), codeWidth(heading.detail, DETAIL_SIZE)) : 0;
  return x + Math.max(words / 2, 16) + BADGE_WIDTH + 10;
}

export function needsOf(source: string, timelines: readonly Timeline[]): Needs {
  const lines = source.trimEnd().replaceAll("\t", "    ").split(/\r?\n/);
  const widest = (measure: (line: string) => number) =>
    lines.reduce((most, line) => Math.max(most, measure(line)), 120);
  const lanes = layOut(timelines, [], Number.MAX_SAFE_INTEGER).timelines.flatMap((one) => [...one.lanes.values()]);
  return {
    code: widest(widthOf) + CODE_MARGINS,
    wrappedCode: widest((line) => Math.max(wrappedWidthOf(line), widthOf(line.slice(0, LEAST_COLUMNS)))) + CODE_MARGINS,
    lanes: lanes.reduce((right, lane) => Math.max(right, rightOf(lane)), LEFT_MARGIN),
    height: rowTop(lines.length + 1) + 12,
  };
}

/** Snippets that are fitted to the same needs get the same zoom, and so their rows are level. */
export function greatestOf(all: readonly Needs[]): Needs {
  const most = (name: keyof Needs) => Math.max(...all.map((needs) => needs[name]));
  return { code: most("code"), wrappedCode: most("wrappedCode"), lanes: most("lanes"), height: most("height") };
}

/** Large type is worth fewer words on the picture, some wrapping and some scrolling, in that order. */
export function fitInto(room: Room, { code, wrappedCode, lanes, height }: Needs): Fit {
  const share = (part: number) => Math.max(room.maxZoom * part, SMALL_ZOOM);
  const good = Math.max(share(0.65), 1);
  const narrowest = room.canWrap ? wrappedCode : code;
  const zoomFor = (forCode: number, words: number) => room.width / (forCode + lanes + words);
  const byWidth = Math.max(
    zoomFor(code, ROOM_FOR_WORDS.ample),
    Math.min(zoomFor(code, ROOM_FOR_WORDS.least), good),
    Math.min(zoomFor(narrowest, 0), share(0.5)),
    room.minZoom ?? SMALLEST_ZOOM,
  );
  const whole = room.height === null ? room.maxZoom : room.height / height;
  const zoom = Math.max(Math.min(room.maxZoom, byWidth, whole >= share(0.55) ? whole : share(0.65)), room.minZoom ?? 0);
  const width = room.width / zoom;
  const forCode = Math.min(code, Math.max(width - lanes - ROOM_FOR_WORDS.least, narrowest));
  const left = Math.floor(width - forCode);
  const scrollsSideways = left < lanes - BADGE_WIDTH;
  return {
    zoom,
    codeWidth: forCode,
    timelineWidth: scrollsSideways ? lanes + ROOM_FOR_WORDS.ample : left,
    scrollsSideways,
  };
}

/** Takes off the picture the words that would make it scroll. Those of steps come back as footnotes. */
export function withinWidth(layout: Layout, width: number): { layout: Layout; footnotes: Caption[] } {
  const overflows = ({ box }: PlacedCaption) => box.right > width + 1;
  const isLost = (placed: PlacedCaption) => overflows(placed) || placed.lines.some((line) => line.endsWith("…"));
  const steps = layout.captions.filter(({ caption }) => caption.step !== null);
  const captions = layout.captions.flatMap((placed) => {
    if (!overflows(placed)) return [placed];
    const box = { ...placed.box, right: placed.box.left + BADGE_WIDTH - 4 };
    return placed.caption.step === null ? [] : [{ ...placed, box, lines: [] }];
  });
  return {
    layout: { ...layout, captions, width: captions.reduce((widest, { box }) => Math.max(widest, box.right), width) },
    footnotes: steps
      .filter(isLost)
      .map(({ caption }) => caption)
      .sort((a, b) => Number(a.step) - Number(b.step)),
  };
}
