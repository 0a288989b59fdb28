/** What is known at one moment: the contents of memory, and which cells are pinned. */

import type { Point } from "../mir/mir.ts";
import type { Span } from "../syntax/span.ts";
import { boolTy, type Ty } from "../types/ty.ts";
import { CellMap } from "./cell-map.ts";
import { type Cell, elementKey, fieldKey, isExact } from "./cells.ts";
import { composite, joinValues, numberIn, numberValue, partOf, uninit, type Value } from "./values.ts";

export interface Condition {
  readonly cell: Cell;
  readonly value: bigint;
}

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
  /** For a pin on some paths, the values that variables have on those paths and not on the others. */
  readonly onlyIf?: readonly Condition[];
}

export interface Breach {
  readonly cell: Cell;
  readonly pin: Pin;
  readonly kind: "moved" | "overwritten" | "storageEnds";
}

export interface State {
  /** By root cell. A heap allocation has an entry for as long as it lives. */
  readonly memory: CellMap<Value>;
  /** Replaced, never changed, so that a point of the body can keep the one that it saw. */
  pins: CellMap<Pin>;
  /** Those that a library has committed since the user's code last ran. */
  breaches: readonly Breach[];
}

export const newState = (): State => ({ memory: new CellMap(), pins: new CellMap(), breaches: [] });
export const copyState = ({ memory, pins, breaches }: State): State => ({ memory: memory.copy(), pins, breaches });

export function setPin(state: State, cell: Cell, pin: Pin | null): void {
  const pins = state.pins.copy();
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

function forgetConditionsOn(state: State, changed: Cell): void {
  for (const [cell, pin] of state.pins.beyond(null)) {
    const onlyIf = pin.onlyIf?.filter((condition) => condition.cell !== changed);
    if (onlyIf?.length !== pin.onlyIf?.length) setPin(state, cell, { ...pin, onlyIf });
  }
}

/** The state in which a test has shown what a `bool` variable holds. */
export function assuming(before: State, { cell, value }: Condition): State {
  const state = copyState(before);
  for (const [pinned, { onlyIf }] of state.pins.beyond(null)) {
    if (onlyIf?.some((condition) => condition.cell === cell && condition.value !== value)) setPin(state, pinned, null);
  }
  state.memory.set(cell, numberValue(value));
  return state;
}

export function store(state: State, cell: Cell, value: Value): void {
  const { parent, key, step } = cell;
  if (!parent) {
    state.memory.set(cell, value);
    if (cell.ty === boolTy) forgetConditionsOn(state, cell);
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

/** What is known to hold wherever the cell is pinned in either state, and is worth remembering. */
function conditionsFor(cell: Cell, a: State, b: State): Condition[] {
  const flagsIn = (state: State, other: State) =>
    state.memory.beyond(other.memory).flatMap(([flag, held]) => {
      const value = flag.ty === boolTy ? numberIn(held) : null;
      return value === null || numberIn(other.memory.get(flag)) === value ? [] : { cell: flag, value };
    });
  const [first, second] = [
    [a, b],
    [b, a],
  ].flatMap(([state, other]) => {
    const pin = state.pins.get(cell);
    return pin ? [[...(pin.onlyIf ?? []), ...flagsIn(state, other)]] : [];
  });
  const isSame = (one: Condition) => (other: Condition) => other.cell === one.cell && other.value === one.value;
  return first.filter((one, index) => first.findIndex(isSame(one)) === index && (!second || second.some(isSame(one))));
}

function joinPins(a: State, b: State, oneSided: Pin["certainty"]): State["pins"] {
  if (a.pins === b.pins) return a.pins;
  const joined = a.pins.copy();
  let isSame = true;
  for (const [cell, pin] of new Map([...b.pins.beyond(a.pins), ...a.pins.beyond(b.pins)])) {
    const ranks = [a, b].map(({ pins }) => CERTAINTIES.indexOf(pins.get(cell)?.certainty ?? oneSided));
    const certainty = CERTAINTIES[Math.max(...ranks)];
    const onlyIf = certainty === "somePaths" ? conditionsFor(cell, a, b) : [];
    if (a.pins.get(cell)?.certainty === certainty && onlyIf.length === (pin.onlyIf?.length ?? 0)) continue;
    joined.set(cell, { ...pin, certainty, onlyIf });
    isSame = false;
  }
  return isSame ? a.pins : joined;
}

/**
 * Makes `into` hold on both paths, and says whether that changed it. The user's branches are all taken to be possible,
 * as the borrow checker takes them. A library's are not: `push` is blamed only if it is known to reallocate.
 */
export function joinInto(into: State, other: State, isUserCode: boolean): boolean {
  const pins = joinPins(into, other, isUserCode ? "somePaths" : "doubtful");
  let hasChanged = false;
  for (const [root, value] of other.memory.beyond(into.memory)) {
    const isKnown = into.memory.has(root);
    const own = into.memory.get(root);
    const joined = isKnown ? joinValues(own, value) : value;
    if (isKnown && joined === own) continue;
    into.memory.set(root, joined);
    hasChanged = true;
  }
  const breaches = into.breaches.filter(({ cell }) => other.breaches.some((breach) => breach.cell === cell));
  hasChanged ||= pins !== into.pins || breaches.length !== into.breaches.length;
  into.pins = pins;
  into.breaches = breaches;
  return hasChanged;
}
