/** The measures of the picture at 100% zoom. The editor takes its own from here, which keeps the rows level. */
import type { Moment } from "../../engine/index.ts";

export const ROW_HEIGHT = 28;
export const CODE_FONT_SIZE = 14;
/** Room above line 1, for the headings of lanes that start there. */
export const TOP_MARGIN = 28;
export const LEFT_MARGIN = 16;

export const BAND_HALF_WIDTH = 7;
/** How far a band's rounded end reaches past the moment at which it starts or stops. */
export const BAND_CAP = 6;
export const ARROW_LENGTH = 22;
export const BACK_EDGE_REACH = 20;

export const TITLE_SIZE = 12;
export const DETAIL_SIZE = 10;
export const NOTE_SIZE = 12;
export const HEADING_HEIGHT = 25;

export function rowTop(line: number): number {
  return TOP_MARGIN + (line - 1) * ROW_HEIGHT;
}

export function lineAt(height: number): number {
  return Math.floor((height - TOP_MARGIN) / ROW_HEIGHT) + 1;
}

export function heightOf(moment: Moment): number {
  return Math.round(rowTop(moment.line) + moment.offset * ROW_HEIGHT);
}
