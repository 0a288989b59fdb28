/** The glyphs of pinning, and the marks that are made of them. Colours are in pin.css. */
import type { AwaitMark, PinMark, PinnedPlaceMark, UncheckedReferenceMark } from "../../engine/index.ts";
import type { PlacedLane } from "./lanes.ts";
import { BAND_CAP, heightOf } from "./metrics.ts";
import { bar, dot, downArrow, line, type Shape, shape } from "./shapes.ts";
import type { Box } from "./space.ts";

type Lanes = ReadonlyMap<string, PlacedLane>;

const SLEEVE_HALF_WIDTH = 11;
const GLYPH_OFFSET = SLEEVE_HALF_WIDTH + 8;
const ONWARD_LENGTH = 11;
const POINT = 8;

/** A push pin, with its head at `y`. It is hollow where the pin has no effect. */
export function pinGlyph(x: number, y: number, binds = true): Shape[] {
  const className = binds ? "pin-glyph" : "pin-glyph noEffect";
  return [line(className, x, y + 2, x, y + 11), dot(className, x, y - 1, 4)];
}

export function sleeve(state: string, x: number, top: number, bottom: number): Shape {
  return bar(`sleeve ${state}`, x, SLEEVE_HALF_WIDTH, top, bottom, 4);
}

/** The floor of a sleeve: the value is dropped where it lies. */
export function floor(x: number, y: number): Shape {
  return shape("path", { class: "pin-floor", d: `M${x - SLEEVE_HALF_WIDTH},${y - 5}v5h${2 * SLEEVE_HALF_WIDTH}v-5` });
}

/** A diamond with a cross for a broken promise; a hollow one with `!` for a promise at risk. */
export function warningBadge(role: "breach" | "exposure", x: number, y: number): Shape[] {
  const sign = role === "breach" ? `M${x - 3},${y - 3}l6,6m0,-6l-6,6` : `M${x},${y - 4.5}v4.5m0,4v0.1`;
  return [
    shape("path", { class: `pin-badge ${role}`, d: `M${x},${y - 11}l11,11l-11,11l-11,-11z` }),
    shape("path", { class: `pin-sign ${role}`, d: sign }),
  ];
}

export function pauseGlyph(x: number, y: number): Shape[] {
  return [
    bar("await-key", x, 8, y - 8, y + 8, 4),
    shape("path", { class: "await-bars", d: `M${x - 2.5},${y - 3.5}v7m5,-7v7` }),
  ];
}

export const storedGlyph = (x: number, y: number) => bar("await-stored", x, 4, y - 4, y + 4, 1);

/** An arrow that comes back to where it starts. */
export function selfReferenceGlyph(x: number, y: number): Shape[] {
  return [
    dot("await-ring", x, y, 9),
    shape("path", { class: "await-turn", d: `M${x + 4.2},${y + 1.5}a4.5,4.5 0 1 1 -0.9,-4.6m0.6,-3v3.4h-3.4` }),
  ];
}

/** The height from which the place holds a whole value. */
function valueStart(mark: PinnedPlaceMark): number {
  return heightOf(
    (mark.segments.find(({ state }) => state !== "uninitialised" && state !== "initialising") ?? mark).from,
  );
}

/** An outline with pointed ends, where a loan has a filled one with round ends. */
export function uncheckedOutline(x: number, top: number, bottom: number, isDangling = false): Shape {
  const side = Math.max(0, bottom - top - 2 * POINT);
  const d = `M${x},${top}l${POINT},${POINT}v${side}l${-POINT},${POINT}l${-POINT},${-POINT}v${-side}z`;
  return shape("path", { class: isDangling ? "unchecked dangling" : "unchecked", d });
}

function uncheckedShapes(mark: UncheckedReferenceMark, x: number): Shape[] {
  const [top, bottom] = [heightOf(mark.from) - POINT + 1, heightOf(mark.to) + POINT + 2];
  const freed = mark.danglesFrom && heightOf(mark.danglesFrom);
  return [
    bar("halo", x, POINT + 4, top - 2, bottom + 2, 6),
    uncheckedOutline(x, top, freed ?? bottom),
    ...(freed === null ? [] : [uncheckedOutline(x, freed, bottom, true)]),
  ];
}

function placeShapes(mark: PinnedPlaceMark, x: number): Shape[] {
  const [top, bottom] = [heightOf(mark.from), heightOf(mark.to)];
  const floors = mark.droppedAt.map(heightOf);
  const sleeves = mark.segments.map(({ from, to, state }, index) => {
    const isAfterAnother = index > 0 && heightOf(mark.segments[index - 1].to) >= heightOf(from) - BAND_CAP;
    const start = heightOf(from) - (isAfterAnother ? 0 : BAND_CAP);
    return sleeve(state, x, start, Math.max(heightOf(to), start + 4));
  });
  const isOwnLane = mark.lane === mark.id;
  const filled = valueStart(mark);
  return [
    bar("halo", x - 6, SLEEVE_HALF_WIDTH + 9, top - BAND_CAP - 3, bottom + 4, 6),
    ...sleeves,
    ...(isOwnLane ? [line("pin-value", x, filled, x, bottom), dot("pin-value", x, filled, 3)] : []),
    ...floors.map((y) => floor(x, y)),
    ...(mark.goesOn ? [downArrow("pin-onward", x, bottom, bottom + ONWARD_LENGTH)] : []),
    ...mark.pinnedAt.flatMap((moment) => pinGlyph(x - GLYPH_OFFSET, heightOf(moment) + 1, mark.whyNotUnpin !== null)),
  ];
}

const positionsOf = (ids: readonly string[], lanes: Lanes) => ids.flatMap((id) => lanes.get(id)?.x ?? []);

function awaitShapes(mark: AwaitMark, x: number, lanes: Lanes): Shape[] {
  const y = heightOf(mark.from);
  const loops = positionsOf(mark.selfReferences, lanes);
  return [
    bar("halo", x, 12, y - 12, y + 12, 7),
    ...pauseGlyph(x, y),
    ...positionsOf(mark.stored, lanes).flatMap((at) => (loops.includes(at) ? [] : storedGlyph(at, y))),
    ...loops.flatMap((at) => selfReferenceGlyph(at, y)),
  ];
}

export function pinShapes(mark: PinMark, x: number, lanes: Lanes): Shape[] {
  if (mark.role === "place") return placeShapes(mark, x);
  if (mark.role === "unchecked") return uncheckedShapes(mark, x);
  if (mark.role === "await") return awaitShapes(mark, x, lanes);
  const y = heightOf(mark.from);
  return [bar("halo", x, 14, y - 14, y + 14, 14), ...warningBadge(mark.role, x, y)];
}

/** The lanes that a mark's line runs to. */
export function lanesTiedTo(mark: PinMark): string[] {
  if (mark.role === "await") return [...mark.stored, ...mark.selfReferences];
  return "tiedTo" in mark && mark.tiedTo !== null ? [mark.tiedTo] : [];
}

export function pinLinkShapes(mark: PinMark, { x }: PlacedLane, lanes: Lanes): Shape[] {
  const y = mark.role === "place" ? valueStart(mark) : heightOf(mark.from);
  const all = [x, ...positionsOf(lanesTiedTo(mark), lanes)];
  return all.length > 1
    ? [line(mark.role === "unchecked" ? "unchecked-line" : "pin-line", Math.min(...all), y, Math.max(...all), y)]
    : [];
}

/** The room that a mark needs around its lane. */
export function pinBoxes(mark: PinMark): Box[] {
  const [top, bottom] = [heightOf(mark.from), heightOf(mark.to)];
  const reach = SLEEVE_HALF_WIDTH + 3;
  if (mark.role === "unchecked") return [{ left: -reach, right: reach, top, bottom: bottom + POINT }];
  if (mark.role !== "place") return [{ left: -reach, right: reach, top: top - 10, bottom: top + 10 }];
  return [
    { left: -reach, right: reach, top, bottom: bottom + (mark.goesOn ? ONWARD_LENGTH + 2 : 0) },
    ...mark.pinnedAt.map(heightOf).map((y) => ({ left: -GLYPH_OFFSET - 7, right: 0, top: y - 5, bottom: y + 12 })),
  ];
}

export function pinAttributes(mark: PinMark): Shape["attributes"] {
  if (mark.role === "await")
    return { "data-pin": "await", "data-self-referential": String(mark.selfReferences.length > 0) };
  if (mark.role === "unchecked") return { "data-pin": "unchecked", "data-dangles": String(mark.danglesFrom !== null) };
  if (mark.role !== "place") return { "data-pin": mark.role };
  return { "data-pin": mark.whyNotUnpin === null ? "no-effect" : "pinned", "data-storage": mark.storage };
}
