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
  /** Its number in the list of errors. A numbered caption is always shown, where another may be left out. */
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

/** The least that the words of a step get, even if the picture must then scroll. */
const LEAST_ROOM = 170;

/** The steps of one row that have the same words, as those of two errors often do. They share them. */
type Bunch = readonly Caption[];

interface Row {
  readonly line: number;
  readonly bunches: readonly Bunch[];
}

function take(space: Space, placed: PlacedCaption): PlacedCaption {
  claim(space, "ink", { ...placed.box, right: placed.box.right + PADDING });
  return placed;
}

export function placeNote(space: Space, caption: Caption, width: number): PlacedCaption[] {
  const placed = placeWhole(space, caption, width);
  return placed ? [take(space, placed)] : [];
}

/**
 * Places the steps of one line in order: side by side where they fit, or else with the first or the last in a
 * neighbouring row. `takenRows` are those that have steps, or do not exist.
 */
export function placeSteps(
  space: Space,
  steps: readonly Caption[],
  width: number,
  takenRows: Set<number>,
): PlacedCaption[] {
  const { line } = steps[0];
  const texts = [...new Set(steps.map(({ text }) => text))];
  const bunches = texts.map((text) => steps.filter((step) => step.text === text));
  const mayLeave = (bunch: Bunch, to: number) => !takenRows.has(to) && bunch.every(({ tone }) => tone !== "error");
  const [first, last] = [bunches[0], bunches[bunches.length - 1]];
  const spreads = SPREADS.filter(
    ({ up, down }) =>
      up + down < bunches.length && (!up || mayLeave(first, line - 1)) && (!down || mayLeave(last, line + 1)),
  ).map(({ up, down }): Row[] =>
    [
      { line: line - 1, bunches: bunches.slice(0, up) },
      { line, bunches: bunches.slice(up, bunches.length - down) },
      { line: line + 1, bunches: bunches.slice(bunches.length - down) },
    ].filter((row) => row.bunches.length > 0),
  );
  const leftOf = (rows: readonly Row[]) =>
    Math.max(steps[0].beside ?? 0, ...rows.map((row) => clearOfLanes(space, row.line)));
  const fitting = spreads.find((rows) => rows.every((row) => sideBySide(row.bunches, width - leftOf(rows))));
  if (!fitting) {
    const between = betweenLanes(space, { line, bunches }, width);
    if (between) return between;
  }
  const rows = fitting ?? spreads[spreads.length - 1];
  const left = leftOf(rows);
  return rows.flatMap((row) => {
    takenRows.add(row.line);
    const room = Math.max(LEAST_ROOM, (width - left - overhead(row.bunches)) / row.bunches.length);
    const fits =
      sideBySide(row.bunches, width - left) ?? row.bunches.map(([{ text }]) => fitInto(text, room) ?? cut(text, room));
    return settleRow(space, row, left, fits);
  });
}

const SPREADS = [
  { up: 0, down: 0 },
  { up: 1, down: 0 },
  { up: 0, down: 1 },
  { up: 1, down: 1 },
];

const overhead = (bunches: readonly Bunch[]) =>
  bunches.flat().length * BADGE_WIDTH + (2 * bunches.length - 1) * PADDING;

/** Each gets a share of the room in proportion to its length. Null if one does not fit into its share. */
function sideBySide(bunches: readonly Bunch[], room: number): Fitted[] | null {
  const lengths = bunches.map(([{ text }]) => widthOf({ lines: [text], size: NOTE_SIZE }));
  const scale = (room - overhead(bunches)) / lengths.reduce((sum, length) => sum + length, 0);
  const fits = bunches.flatMap(([{ text }], index) => fitInto(text, lengths[index] * scale) ?? []);
  return fits.length === bunches.length ? fits : null;
}

function betweenLanes(space: Space, row: Row, width: number): PlacedCaption[] | null {
  for (const gap of gapsInRow(space, row.line).reverse()) {
    const left = Math.max(gap.left + PADDING, LEFT_MARGIN);
    const fits = sideBySide(row.bunches, Math.min(gap.right, width) - left);
    if (fits) return settleRow(space, row, left, fits);
  }
  return null;
}

function settleRow(space: Space, { line, bunches }: Row, start: number, fits: readonly Fitted[]): PlacedCaption[] {
  let left = start;
  return bunches.flatMap((bunch, index) =>
    bunch.map((caption) => {
      const hasWords = caption === bunch.at(-1);
      const placed = settle(caption, left, hasWords ? fits[index] : { lines: [], size: NOTE_SIZE }, line);
      left = placed.box.right + (hasWords ? 2 * PADDING : 0);
      return take(space, placed);
    }),
  );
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
  const length = widthOf(whole);
  if (length <= room) return whole;
  if (length > 3 * room) return null;
  for (const limit of [Math.min(room, length * 0.6), room]) {
    const wrapped = { lines: wrap(text, WRAPPED_SIZE, limit), size: WRAPPED_SIZE };
    if (wrapped.lines.length <= 2 && widthOf(wrapped) <= room) return wrapped;
  }
  return null;
}

function cut(text: string, room: number): Fitted {
  const [first = "", second] = wrap(text, WRAPPED_SIZE, room - WRAPPED_SIZE);
  return { lines: second ? [first, `${second}…`] : [first], size: WRAPPED_SIZE };
}

function settle(caption: Caption, left: number, fitted: Fitted, row = caption.line): PlacedCaption {
  const top = rowTop(row);
  const right = left + (caption.step === null ? 0 : BADGE_WIDTH) + widthOf(fitted);
  return {
    caption,
    lines: fitted.lines,
    size: fitted.size,
    box: { left, right, top: top + 3, bottom: top + ROW_HEIGHT - 3 },
  };
}
