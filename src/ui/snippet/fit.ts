/** Shares a box between the code and its timeline. All measures are at 100% zoom. */
import type { Timeline } from "../../engine/index.ts";
import { layOut } from "../timeline/layout.ts";
import { CODE_FONT_SIZE, LEFT_MARGIN, rowTop } from "../timeline/metrics.ts";
import { codeWidth } from "../timeline/text.ts";

export interface Needs {
  readonly code: number;
  readonly lanes: number;
  readonly height: number;
}

export interface Room {
  readonly width: number;
  /** Null where the snippet may be as long as it likes. */
  readonly height: number | null;
  readonly maxZoom: number;
  /** Whether a long line of code may take two lines of text within its row. */
  readonly canWrap: boolean;
}

export interface Fit {
  readonly zoom: number;
  readonly codeWidth: number;
  readonly timelineWidth: number;
}

/** The line numbers, and the space on both sides of the code. */
const CODE_MARGINS = 60;
const ROOM_FOR_WORDS = { ample: 260, least: 130 };
const MIN_ZOOM = 0.8;

export function needsOf(source: string, timelines: readonly Timeline[]): Needs {
  const lines = source.trimEnd().replaceAll("\t", "    ").split("\n");
  const lanes = layOut(timelines, [], Number.MAX_SAFE_INTEGER).timelines.flatMap((one) => [...one.lanes.values()]);
  return {
    code: lines.reduce((most, line) => Math.max(most, codeWidth(line, CODE_FONT_SIZE)), 120) + CODE_MARGINS,
    lanes: lanes.reduce((right, { x }) => Math.max(right, x + 40), LEFT_MARGIN),
    height: rowTop(lines.length + 1) + 12,
  };
}

/** Snippets that are fitted to the same needs get the same zoom, and so their rows are level. */
export function greatestOf(all: readonly Needs[]): Needs {
  const most = (name: keyof Needs) => Math.max(...all.map((needs) => needs[name]));
  return { code: most("code"), lanes: most("lanes"), height: most("height") };
}

export function fitInto(room: Room, { code, lanes, height }: Needs): Fit {
  const zoomWith = (words: number) => room.width / (code + lanes + words);
  // Large type is worth some scrolling and wrapping, so neither takes the zoom far below what was asked for.
  const floor = (share: number) => Math.max(room.maxZoom * share, MIN_ZOOM);
  const byHeight = room.height === null ? room.maxZoom : Math.max(room.height / height, floor(0.65));
  const byWidth = Math.max(zoomWith(ROOM_FOR_WORDS.ample), Math.min(zoomWith(ROOM_FOR_WORDS.least), 1), floor(0.5));
  const zoom = Math.min(room.maxZoom, byWidth, byHeight);
  const width = room.width / zoom;
  const wrapped = Math.max(width - lanes - ROOM_FOR_WORDS.least, (code - CODE_MARGINS) * 0.56 + CODE_MARGINS);
  const forCode = Math.floor(room.canWrap ? Math.min(code, wrapped) : code);
  return { zoom, codeWidth: forCode, timelineWidth: Math.max(Math.floor(width - forCode) - 1, lanes) };
}
