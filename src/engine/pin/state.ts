/** What is known at one moment: the contents of memory, and which cells are pinned. */
import type { Point } from "../mir/mir.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";
import { type Cell, elementKey, fieldKey, isExact } from "./cells.ts";
import { composite, joinValues, partOf, uninit, type Value } from "./values.ts";

export interface Pin {
  readonly ty: Ty;
  /** False for an `Unpin` type. */
  readonly binds: boolean;
  /** In the body under analysis. Null: it was pinned before that started. */
  readonly point: Point | null;
  /** For a field that counts as pinned because other code projects to it, where that is. */
  readonly projectedAt: Span | null;
  /** "somePaths": the user's branches decide. "doubtful": it may have been dropped by code that was not followed. */
  readonly certainty: "certain" | "somePaths" | "doubtful";
}

export interface Breach {
  readonly cell: Cell;
  readonly pin: Pin;
  readonly kind: "moved" | "overwritten" | "storageEnds";
}

export interface State {
  /** By root cell. A heap allocation has an entry for as long as it lives. */
  readonly memory: Map<Cell, Value>;
  /** Replaced, never changed, so that a point of the body can keep the one that it saw. */
  pins: ReadonlyMap<Cell, Pin>;
  /** Those that a library has committed since the user's code last ran. */
  breaches: readonly Breach[];
}

export const copyState = (state: State): State => ({ ...state, memory: new Map(state.memory) });

export function setPin(state: State, cell: Cell, pin: Pin | null): void {
  const pins = new Map(state.pins);
  if (pin) pins.set(cell, pin);
  else pins.delete(cell);
  state.pins = pins;
}

export function load(state: State, cell: Cell): Value {
  if (!cell.parent) return state.memory.get(cell);
  return partOf(load(state, cell.parent), cell.key);
}

const LONGEST_TRACKED_ARRAY = 32;

/** The parts of a value that is wholly uninitialised, about to have `child` written. */
function uninitParts({ step, parent }: Cell): [string, Value][] {
  const length = parent?.ty.kind === "array" && parent.ty.length.kind === "const" ? Number(parent.ty.length.value) : 0;
  const count = step?.kind === "field" ? step.fieldCount : length <= LONGEST_TRACKED_ARRAY ? length : 0;
  const keyAt = (index: number) =>
    step?.kind === "field" ? fieldKey(step.variant?.index ?? 0, index) : elementKey(index);
  return Array.from({ length: count }, (_, index) => [keyAt(index), uninit]);
}

export function store(state: State, cell: Cell, value: Value): void {
  const { parent, key, step } = cell;
  if (!parent) {
    state.memory.set(cell, value);
    return;
  }
  const whole = load(state, parent);
  if (step?.kind === "element" && !isExact(cell)) {
    store(state, parent, undefined);
    return;
  }
  if (!whole && !value) return;
  const parts = new Map(whole?.kind === "composite" ? whole.parts : whole?.kind === "uninit" ? uninitParts(cell) : []);
  if (value) parts.set(key, value);
  else parts.delete(key);
  store(state, parent, composite(whole?.kind === "composite" ? whole.variant : null, parts));
}

const CERTAINTIES: readonly Pin["certainty"][] = ["certain", "somePaths", "doubtful"];

function joinPins(a: State["pins"], b: State["pins"], oneSided: Pin["certainty"]): State["pins"] {
  if (a === b) return a;
  const joined = new Map(a);
  let isSame = true;
  for (const [cell, pin] of [...b, ...a]) {
    const ranks = [a, b].map((pins) => CERTAINTIES.indexOf(pins.get(cell)?.certainty ?? oneSided));
    const certainty = CERTAINTIES[Math.max(...ranks)];
    if (joined.get(cell)?.certainty === certainty) continue;
    joined.set(cell, { ...(a.get(cell) ?? pin), certainty });
    isSame = false;
  }
  return isSame ? a : joined;
}

/**
 * Makes `into` hold on both paths, and says whether that changed it. The user's branches are all taken to be possible,
 * as the borrow checker takes them. A library's are not: `push` is blamed only if it is known to reallocate.
 */
export function joinInto(into: State, other: State, isUserCode: boolean): boolean {
  let hasChanged = false;
  for (const [root, value] of into.memory) {
    if (!other.memory.has(root)) continue;
    const joined = joinValues(value, other.memory.get(root));
    if (joined === value) continue;
    into.memory.set(root, joined);
    hasChanged = true;
  }
  for (const [root, value] of other.memory) {
    if (into.memory.has(root)) continue;
    into.memory.set(root, value);
    hasChanged = true;
  }
  const pins = joinPins(into.pins, other.pins, isUserCode ? "somePaths" : "doubtful");
  const breaches = into.breaches.filter(({ cell }) => other.breaches.some((breach) => breach.cell === cell));
  hasChanged ||= pins !== into.pins || breaches.length !== into.breaches.length;
  into.pins = pins;
  into.breaches = breaches;
  return hasChanged;
}
