/** Places the rows within one card. Positions are from the card's top left corner. */
import { codeWidth, partsWidth } from "../timeline/text.ts";
import type { Cell, Item } from "./items.ts";
import type { Card } from "./outline.ts";

const SIZES = { code: 12, type: 11, note: 11 } as const;
export const CELL_HEIGHT = 19;
export const PADDING = 8;
const HEADER_HEIGHT = 22;
/** The dot of a pointer lies this far from the right end of its cell. */
export const DOT_INSET = 9;
const ROW_HEIGHT = 22;
const INDENT = 8;
const INSET = 5;
const GAP = 8;
const LANE_HEIGHT = 6;
const INDEX_HEIGHT = 11;
const WIDEST_STRIP = 300;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface PlacedCell extends Box {
  readonly cell: Cell;
  /** Its place in a strip. */
  readonly index: number | null;
  readonly isNumbered: boolean;
}

export interface PlacedRow extends Box {
  readonly item: Item;
  /** Of the line that the label stands on. */
  readonly middle: number;
  readonly cells: readonly PlacedCell[];
}

/** Where an arrow can arrive: level with `y` at either side, or, in a strip, along `y` and then down to `drop`. */
export interface Port {
  readonly y: number;
  readonly left: number;
  readonly right: number;
  readonly drop: number | null;
  /** An arrow also leaves from here, to the right. */
  readonly isSource: boolean;
}

export interface CardLayout {
  readonly card: Card;
  readonly width: number;
  readonly height: number;
  readonly rows: readonly PlacedRow[];
  readonly ports: ReadonlyMap<string, Port>;
}

export interface Widths {
  /** Where the values start. */
  readonly labels: number;
  readonly whole: number;
}

function headingWidth(label: string, type: string, note: string): number {
  const noteWidth = partsWidth([{ text: note, isCode: false }], SIZES.note);
  const widths = [codeWidth(label, SIZES.code), codeWidth(type, SIZES.type), noteWidth];
  return widths.reduce((sum, width) => sum + (width > 0 ? width + GAP : 0), 0);
}

const cellWidth = ({ text, link }: Cell) => Math.max(24, Math.ceil(codeWidth(text, SIZES.code)) + (link ? 26 : 12));
export const moreText = (omitted: number) => (omitted > 0 ? `+${omitted}` : "");

function stripMeasures(cells: readonly Cell[], omitted: number) {
  const each = Math.max(...cells.map(cellWidth));
  const perLine = Math.min(cells.length, Math.max(1, Math.floor(WIDEST_STRIP / each)));
  const more = omitted > 0 ? codeWidth(moreText(omitted), SIZES.code) + GAP : 0;
  return { each, perLine, width: each * perLine + more };
}

/** Cards that are measured together get their values in one column. */
export function widthsOf(cards: readonly Card[]): Widths {
  let [labels, values, whole] = [PADDING, 0, 0];
  const visit = ({ label, type, note, body }: Item, depth: number) => {
    const heading = PADDING + depth * INDENT + headingWidth(label, type, note);
    if (body.kind === "group") {
      whole = Math.max(whole, heading + depth * INSET + PADDING);
      for (const item of body.items) visit(item, depth + 1);
      return;
    }
    labels = Math.max(labels, heading);
    const width = body.kind === "cell" ? cellWidth(body.cell) : stripMeasures(body.cells, body.omitted).width;
    values = Math.max(values, width + depth * INSET);
  };
  for (const card of cards) {
    whole = Math.max(whole, headingWidth(card.title, "", card.note) + 2 * PADDING);
    for (const item of card.items) visit(item, 0);
  }
  return { labels: Math.ceil(labels), whole: Math.ceil(Math.max(whole, labels + values + PADDING)) };
}

export function layOutCard(card: Card, widths: Widths, targets: ReadonlySet<string>): CardLayout {
  const rows: PlacedRow[] = [];
  const ports = new Map<string, Port>();
  const hasHeader = card.title !== "" || card.note !== "";
  let y = hasHeader ? HEADER_HEIGHT : 3;

  function placeStrip({ cells, omitted, isIndexed }: Item["body"] & { kind: "strip" }): PlacedCell[] {
    const { each, perLine } = stripMeasures(cells, omitted);
    const placed: PlacedCell[] = [];
    for (let first = 0; first < cells.length; first += perLine) {
      const line = cells.slice(first, first + perLine);
      const aimedAt = line.filter(({ key }) => targets.has(key));
      const lanes = Math.min(aimedAt.length, 4);
      const top = y + 2 + (lanes > 0 ? lanes * LANE_HEIGHT + 7 : 0);
      for (const [at, cell] of line.entries()) {
        const x = widths.labels + at * each;
        placed.push({ cell, index: first + at, isNumbered: isIndexed, x, y: top, width: each, height: CELL_HEIGHT });
        if (!aimedAt.includes(cell)) continue;
        const lane = top - 13 - (aimedAt.indexOf(cell) % lanes) * LANE_HEIGHT;
        ports.set(cell.key, { y: lane, left: x + each / 2, right: x + each / 2, drop: top, isSource: false });
      }
      y = top + CELL_HEIGHT + (isIndexed ? INDEX_HEIGHT : 1);
    }
    return placed;
  }

  function place(item: Item, depth: number): void {
    const { body } = item;
    const [x, right, top, at] = [PADDING + depth * INDENT, widths.whole - PADDING - depth * INSET, y, rows.length];
    let cells: PlacedCell[] = [];
    if (body.kind === "strip") cells = placeStrip(body);
    else if (body.kind === "cell") {
      const box = { x: widths.labels, y: y + 1.5, width: right - widths.labels, height: CELL_HEIGHT };
      cells = [{ cell: body.cell, index: null, isNumbered: false, ...box }];
      y += ROW_HEIGHT;
    } else {
      y += ROW_HEIGHT;
      for (const inner of body.items) place(inner, depth + 1);
      y += 5;
    }
    const middle = cells.length > 0 ? cells[0].y + CELL_HEIGHT / 2 : top + 12;
    rows.splice(at, 0, { item, x, y: top, width: right - x, height: y - top, middle, cells });
    const end = body.kind === "group" ? right + 2 : Math.max(...cells.map((cell) => cell.x + cell.width));
    const isSource = body.kind === "cell" && body.cell.link !== null;
    ports.set(item.key, { y: middle, left: depth === 0 ? 0 : x - 4, right: end, drop: null, isSource });
  }

  for (const item of card.items) place(item, 0);
  if (!ports.has(card.key)) ports.set(card.key, { y: 12, left: 0, right: widths.whole, drop: null, isSource: false });
  return { card, width: widths.whole, height: y + (card.items.length > 0 ? 3 : 2), rows, ports };
}
