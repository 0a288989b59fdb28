/** Shares a box between the code and its timeline. All measures are at 100% zoom. */
import type { Timeline } from "../../engine/index.ts";
import { layOut } from "../timeline/layout.ts";
import { CODE_FONT_SIZE, LEFT_MARGIN, rowTop } from "../timeline/metrics.ts";
import { codeWidth } from "../timeline/text.ts";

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
  readonly maxZoom: number;
  readonly canWrap: boolean;
}

export interface Fit {
  readonly zoom: number;
  readonly codeWidth: number;
  readonly timelineWidth: number;
}

/** The line numbers, and a little space after the code. */
const CODE_MARGINS = 52;
const ROOM_FOR_WORDS = { ample: 260, least: 110 };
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

export function needsOf(source: string, timelines: readonly Timeline[]): Needs {
  const lines = source.trimEnd().replaceAll("\t", "    ").split(/\r?\n/);
  const widest = (measure: (line: string) => number) =>
    lines.reduce((most, line) => Math.max(most, measure(line)), 120);
  const lanes = layOut(timelines, [], Number.MAX_SAFE_INTEGER).timelines.flatMap((one) => [...one.lanes.values()]);
  return {
    code: widest(widthOf) + CODE_MARGINS,
    wrappedCode: widest(wrappedWidthOf) + CODE_MARGINS,
    lanes: lanes.reduce((right, { x }) => Math.max(right, x + 36), LEFT_MARGIN),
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
    SMALLEST_ZOOM,
  );
  const whole = room.height === null ? room.maxZoom : room.height / height;
  const zoom = Math.min(room.maxZoom, byWidth, whole >= share(0.55) ? whole : share(0.65));
  const width = room.width / zoom;
  const forCode = Math.min(code, Math.max(width - lanes - ROOM_FOR_WORDS.least, narrowest));
  return { zoom, codeWidth: forCode, timelineWidth: Math.max(Math.floor(width - forCode), lanes - 1) };
}
