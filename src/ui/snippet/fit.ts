/** Shares a box between the code and its timeline. All measures are at 100% zoom. */
import type { Timeline } from "../../engine/index.ts";
import { layOut } from "../timeline/layout.ts";
import { CODE_FONT_SIZE, LEFT_MARGIN, rowTop } from "../timeline/metrics.ts";
import { codeWidth } from "../timeline/text.ts";

export interface Room {
  readonly width: number;
  /** Null where the snippet may be as long as it likes. */
  readonly height: number | null;
  readonly maxZoom: number;
}

export interface Fit {
  readonly zoom: number;
  readonly codeWidth: number;
  readonly timelineWidth: number;
}

/** The line numbers, and the space on both sides of the code. */
const CODE_MARGINS = 60;
const ROOM_FOR_WORDS = { ample: 260, least: 110 };
const MIN_ZOOM = 0.8;

function widthOfLanes(timelines: readonly Timeline[]): number {
  const lanes = layOut(timelines, [], Number.MAX_SAFE_INTEGER).timelines.flatMap((one) => [...one.lanes.values()]);
  return lanes.reduce((right, { x }) => Math.max(right, x + 40), LEFT_MARGIN);
}

export function fit(lines: readonly string[], timelines: readonly Timeline[], room: Room): Fit {
  const code = lines.reduce((most, line) => Math.max(most, codeWidth(line, CODE_FONT_SIZE)), 120) + CODE_MARGINS;
  const lanes = widthOfLanes(timelines);
  const [ample, least] = [ROOM_FOR_WORDS.ample, ROOM_FOR_WORDS.least].map(
    (words) => room.width / (code + lanes + words),
  );
  // Large type is worth some scrolling, so the height alone never takes the zoom far down.
  const byHeight = room.height === null ? room.maxZoom : room.height / (rowTop(lines.length + 1) + 12);
  const byWidth = Math.max(ample, Math.min(least, 1), MIN_ZOOM);
  const zoom = Math.min(room.maxZoom, byWidth, Math.max(byHeight, room.maxZoom * 0.65, MIN_ZOOM));
  const width = room.width / zoom;
  // Where even so both do not fit, long lines of code wrap within their rows.
  const forCode = Math.min(code, Math.max(width - lanes - ROOM_FOR_WORDS.least, code * 0.56, width * 0.5));
  return { zoom, codeWidth: Math.floor(forCode), timelineWidth: Math.max(Math.floor(width - forCode) - 1, lanes) };
}
