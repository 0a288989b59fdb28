/** Stands the cards in columns: the stack, then the heap, with what is owned to the right of its owner. */
import { type CardLayout, DOT_INSET, layOutCard, type Port, widthsOf } from "./card-layout.ts";
import { keyOf, type Link, linksOf } from "./items.ts";
import type { Card } from "./outline.ts";
import { type Arrow, type End, routeArrows } from "./routing.ts";

export interface PlacedCard extends CardLayout {
  readonly x: number;
  readonly y: number;
}

export interface Arrangement {
  readonly cards: readonly PlacedCard[];
  readonly arrows: readonly Arrow[];
  /** Where the heap begins. */
  readonly heapX: number;
  readonly width: number;
  readonly height: number;
}

interface Slot {
  readonly layout: CardLayout;
  column: number | null;
  y: number;
  /** The pointer that it is placed by. */
  cause: Pointer | null;
}

interface Pointer {
  readonly key: string;
  readonly link: Link;
  readonly from: { readonly slot: Slot; readonly port: Port };
  readonly to: { readonly slot: Slot; readonly port: Port; readonly key: string };
}

export const MARGIN = 16;
const TOP = 26;
const CARD_GAP = 8;
const HEAP_GAP = 14;
const NARROWEST_STACK = 200;

function pointersAmong(slots: readonly Slot[]): Pointer[] {
  const ends = new Map(
    slots.flatMap((slot) => [...slot.layout.ports].map(([key, port]) => [key, { slot, port, key }])),
  );
  // A part that is not drawn by itself is reached through the nearest one around it, or through the first within it.
  const endOf = ({ block, path }: Link) => {
    for (let length = path.length; length >= 0; length--) {
      const key = keyOf(block, path.slice(0, length));
      const end = ends.get(key) ?? ends.get(`${key}/1`);
      if (end) return end;
    }
    return null;
  };
  return slots.flatMap(({ layout }) =>
    layout.card.items.flatMap(linksOf).flatMap(({ key, link }) => {
      const [from, to] = [ends.get(key), endOf(link)];
      return from && to ? [{ key, link, from, to }] : [];
    }),
  );
}

function assignColumns(slots: readonly Slot[], pointers: readonly Pointer[]): void {
  const leaving = new Map<Slot, Pointer[]>(slots.map((slot) => [slot, []]));
  for (const pointer of pointers) leaving.get(pointer.from.slot)?.push(pointer);
  const spread = (roots: readonly Slot[]) => {
    const reached = [...roots];
    for (const mustOwn of [true, false]) {
      for (const slot of reached) {
        for (const pointer of leaving.get(slot) ?? []) {
          const { role } = pointer.link;
          if (pointer.to.slot.column !== null || (mustOwn && role !== "owner" && role !== "counted")) continue;
          reached.push(Object.assign(pointer.to.slot, { column: (slot.column ?? 0) + 1, cause: pointer }));
        }
      }
    }
  };
  spread(slots.filter((slot) => slot.column === 0));
  const targets = new Set(pointers.map(({ to }) => to.slot));
  for (const slot of [...slots.filter((one) => !targets.has(one)), ...slots]) {
    if (slot.column === null) spread([Object.assign(slot, { column: 1 })]);
  }
}

/** Each card lies level with the pointer to it where there is room, so that most arrows are straight. */
function stackUp(column: Slot[], gap: number): void {
  const sourceY = ({ cause }: Slot) => (cause ? cause.from.slot.y + cause.from.port.y : Number.MAX_SAFE_INTEGER);
  let free = TOP;
  for (const slot of column.sort((a, b) => sourceY(a) - sourceY(b))) {
    slot.y = slot.cause ? Math.max(free, sourceY(slot) - slot.cause.to.port.y) : free;
    free = slot.y + slot.layout.height + gap;
  }
}

export function arrange(cards: readonly Card[]): Arrangement {
  const links = cards.flatMap((card) => card.items.flatMap(linksOf));
  const targets = new Set(links.map(({ link }) => keyOf(link.block, link.path)));
  const measured = widthsOf(cards.filter((card) => card.zone === "stack"));
  const stackWidths = { ...measured, whole: Math.max(measured.whole, NARROWEST_STACK) };
  const slots = cards.map((card): Slot => {
    const isStack = card.zone === "stack";
    const layout = layOutCard(card, isStack ? stackWidths : widthsOf([card]), targets);
    return { layout, column: isStack ? 0 : null, y: 0, cause: null };
  });
  const pointers = pointersAmong(slots);
  assignColumns(slots, pointers);
  const count = Math.max(1, ...slots.map(({ column }) => column ?? 0)) + 1;
  const columns = Array.from({ length: count }, (_, index) => slots.filter(({ column }) => column === index));
  for (const [index, column] of columns.entries()) stackUp(column, index === 0 ? CARD_GAP : HEAP_GAP);

  const endOf = ({ slot, port }: Pointer["from"]): End => ({
    ...port,
    column: slot.column ?? 0,
    y: slot.y + port.y,
    drop: port.drop === null ? null : slot.y + port.drop,
  });
  const { arrows, lefts, right, bottom } = routeArrows(
    pointers.map(({ key, link, from, to }) => ({
      key,
      target: to.key,
      tone: link.tone,
      from: { ...endOf(from), right: from.port.right - DOT_INSET },
      to: endOf(to),
    })),
    columns.map((column, index) => ({
      width: Math.max(index === 0 ? NARROWEST_STACK : 60, ...column.map(({ layout }) => layout.width)),
      spans: column.map(({ y, layout }) => [y, y + layout.height]),
    })),
    { left: MARGIN, top: TOP },
  );
  return {
    cards: slots.map(({ layout, column, y }) => ({ ...layout, x: lefts[column ?? 0], y })),
    arrows,
    heapX: lefts[1],
    width: right,
    height: Math.max(bottom, ...slots.map(({ y, layout }) => y + layout.height)) + 10,
  };
}
