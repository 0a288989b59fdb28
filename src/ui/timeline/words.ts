/** Finds room for the words on the picture, each in the row of its line. */
import { LEFT_MARGIN, NOTE_SIZE, ROW_HEIGHT, rowTop } from "./metrics.ts";
import { type Box, claim, gapsBetween, type Space } from "./space.ts";
import { partsOf, partsWidth, wrap } from "./text.ts";

export type Tone = "plain" | "mutable" | "shared" | "pin" | "error" | "unknown";

export interface Caption {
  readonly key: string;
  readonly line: number;
  readonly text: string;
  readonly tone: Tone;
  /** Its number in the list of errors. A numbered caption is shortened to fit, where another is left out. */
  readonly step: number | null;
  /** The x of the mark that it speaks of; null to stand clear of every lane. */
  readonly beside: number | null;
  readonly mark: string | null;
}

export interface PlacedCaption {
  readonly caption: Caption;
  readonly box: Box;
  readonly lines: readonly string[];
  readonly size: number;
}

export const BADGE_WIDTH = 21;
const WRAPPED_SIZE = 11;
const PADDING = 7;

/** Places the captions of one row in order. Numbered ones share the room that is left. */
export function placeRow(space: Space, captions: readonly Caption[], width: number): PlacedCaption[] {
  // Two errors often share a step, which then needs its words only once.
  const isRepeat = (caption: Caption) => captions.find(({ text }) => text === caption.text) !== caption;
  let numberedLeft = captions.filter((caption) => caption.step !== null && !isRepeat(caption)).length;
  const place = (caption: Caption) => {
    if (caption.step === null) return placeWhole(space, caption, width);
    if (!isRepeat(caption)) return placeNumbered(space, caption, width, numberedLeft--);
    return settle(caption, clearOfLanes(space, caption.line), { lines: [], size: NOTE_SIZE });
  };
  return captions.flatMap((caption) => {
    const placed = place(caption);
    if (!placed) return [];
    claim(space, "ink", { ...placed.box, right: placed.box.right + PADDING });
    return [placed];
  });
}

function gapsInRow(space: Space, line: number) {
  return gapsBetween(space, rowTop(line) + 3, rowTop(line + 1) - 3);
}

export function clearOfLanes(space: Space, line: number): number {
  return (gapsInRow(space, line).at(-1)?.left ?? 0) + PADDING;
}

function placeWhole(space: Space, caption: Caption, width: number): PlacedCaption | null {
  const gaps = gapsInRow(space, caption.line);
  const { beside } = caption;
  for (const gap of beside === null ? gaps.slice(-1) : gaps.filter(({ left }) => left >= beside)) {
    const left = Math.max(gap.left + PADDING, LEFT_MARGIN);
    const fitted = fitInto(caption.text, Math.min(gap.right, width) - PADDING - left);
    if (fitted) return settle(caption, left, fitted);
  }
  if (beside === null) return null;
  const before = gaps.findLast((gap) => gap.right <= beside);
  const fitted = before && fitInto(caption.text, before.right - before.left - 2 * PADDING);
  return before && fitted ? settle(caption, before.right - PADDING - widthOf(fitted), fitted) : null;
}

function placeNumbered(space: Space, caption: Caption, width: number, sharers: number): PlacedCaption {
  const left = Math.max(clearOfLanes(space, caption.line), caption.beside ?? 0);
  const room = (width - left) / sharers - BADGE_WIDTH - 2 * PADDING;
  const fitted = fitInto(caption.text, room);
  if (fitted) return settle(caption, left, fitted);
  for (const gap of gapsInRow(space, caption.line).slice(0, -1).reverse()) {
    const between = fitInto(caption.text, gap.right - gap.left - BADGE_WIDTH - 2 * PADDING);
    if (between) return settle(caption, gap.left + PADDING, between);
  }
  // The step that the error points at may crowd the others down to their numbers.
  const most = caption.tone === "error" ? width - left - sharers * (BADGE_WIDTH + 2 * PADDING) : room;
  return settle(caption, left, fitInto(caption.text, most) ?? cut(caption.text, most));
}

interface Fitted {
  readonly lines: readonly string[];
  readonly size: number;
}

function widthOf({ lines, size }: Fitted): number {
  return Math.max(0, ...lines.map((line) => partsWidth(partsOf(line), size)));
}

/** One line where there is room, else two smaller ones of about the same length. */
function fitInto(text: string, room: number): Fitted | null {
  const whole = { lines: [text], size: NOTE_SIZE };
  if (widthOf(whole) <= room) return whole;
  for (const limit of [Math.min(room, widthOf(whole) * 0.6), room]) {
    const wrapped = { lines: wrap(text, WRAPPED_SIZE, limit), size: WRAPPED_SIZE };
    if (wrapped.lines.length <= 2 && widthOf(wrapped) <= room) return wrapped;
  }
  return null;
}

function cut(text: string, room: number): Fitted {
  const [first, second] = wrap(text, WRAPPED_SIZE, room - WRAPPED_SIZE);
  const shortened = { lines: first && second ? [first, `${second}…`] : [], size: WRAPPED_SIZE };
  return room >= 90 && widthOf(shortened) <= room ? shortened : { lines: [], size: WRAPPED_SIZE };
}

function settle(caption: Caption, left: number, fitted: Fitted): PlacedCaption {
  const top = rowTop(caption.line);
  const right = left + (caption.step === null ? 0 : BADGE_WIDTH) + widthOf(fitted);
  return { caption, ...fitted, box: { left, right, top: top + 3, bottom: top + ROW_HEIGHT - 3 } };
}
