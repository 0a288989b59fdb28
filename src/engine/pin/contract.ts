/** The pin contract: what pinning, moving, dropping and reusing a cell do to the pins in it. */
import { sameTy } from "../types/key.ts";
import type { Ty } from "../types/ty.ts";
import { type Cell, childOf, contains, isExact, mayContain } from "./cells.ts";
import { type Here, innerUserSpan, outerPoint } from "./context.ts";
import type { Ending } from "./facts.ts";
import { type Breach, load, type Pin, setPin } from "./state.ts";
import type { Pointer } from "./values.ts";

export function pinsIn({ state }: Here, cell: Cell): [Cell, Pin][] {
  const near = state.pins.around(cell);
  return near.size === 0 ? [] : [...near].filter(([pinned]) => contains(cell, pinned));
}

function addPin({ walk, state }: Here, cell: Cell, pin: Pin): void {
  setPin(state, cell, pin);
  if (!walk.log.pinned.get(cell)?.binds) walk.log.pinned.set(cell, pin);
  if (pin.point !== null && !pin.projectedAt) walk.log.events.push({ cell, point: pin.point, event: "pinned" });
}

/** `point` is null for a pin that the body's caller has made. */
export function pinCell(here: Here, cell: Cell, ty: Ty, point: number | null = outerPoint(here.frame)): void {
  const { walk, state } = here;
  // Behind a `dyn`, the cell still knows what it holds.
  const held = ty.kind === "dyn" ? cell.ty : ty;
  const binds = !walk.types.isUnpin(held);
  const old = state.pins.get(cell);
  if (binds && point !== null) noteProjection(here, cell);
  if (!old || (binds && !old.binds))
    addPin(here, cell, { ty: held, binds, point, projectedAt: null, certainty: "certain" });
  else if (old.certainty !== "certain") setPin(state, cell, { ...old, certainty: "certain", onlyIf: [] });
}

/** A field that is pinned while something around it is pinned is structural, wherever its type is used. */
function noteProjection({ walk, state, frame }: Here, cell: Cell): void {
  const steps = [];
  for (let part = cell; part.parent; part = part.parent) {
    steps.push(part.step);
    if (!state.pins.has(part.parent)) continue;
    for (const step of steps) {
      if (step?.kind !== "field" || !step.variant?.crate.isUser) continue;
      const fields = walk.structural.get(step.variant) ?? new Map();
      if (!fields.has(step.index)) walk.structural.set(step.variant, fields.set(step.index, innerUserSpan(frame)));
    }
    return;
  }
}

/** For a value that was pinned out of sight: any of its structural fields may have been pinned with it. */
export function pinStructuralFields(here: Here, cell: Cell, ty: Ty, point: number | null): void {
  const { types, structural } = here.walk;
  for (const { step, ty: fieldTy } of types.fieldsOf(ty)) {
    const projectedAt = step.variant && structural.get(step.variant)?.get(step.index);
    if (!projectedAt || types.isUnpin(fieldTy)) continue;
    const field = childOf(cell, step, fieldTy);
    addPin(here, field, { ty: fieldTy, binds: true, point, projectedAt, certainty: "certain" });
    pinStructuralFields(here, field, fieldTy, point);
  }
}

export function endPin({ walk, state, frame }: Here, cell: Cell, ending: Ending): void {
  setPin(state, cell, null);
  walk.log.events.push({ cell, point: outerPoint(frame), event: ending });
}

function breakPin({ state }: Here, cell: Cell, pin: Pin, kind: Breach["kind"]): void {
  setPin(state, cell, null);
  state.breaches = [...state.breaches, { cell, pin, kind }];
}

/** A breach counts once the user's code is reached with it. */
export function reportBreaches({ walk, state, frame }: Here): void {
  const point = outerPoint(frame);
  for (const breach of state.breaches) {
    if (walk.refused.has(point)) {
      walk.log.events.push({ cell: breach.cell, point, event: "outOfSight" });
      continue;
    }
    walk.log.findings.push({ ...breach, point, innerSpan: innerUserSpan(frame) });
    walk.log.events.push({ cell: breach.cell, point, event: breach.kind === "moved" ? "moved" : "notDropped" });
  }
  state.breaches = [];
}

/** Code that is not followed may drop what lies in the cell. */
export function doubtPins({ state }: Here, cell: Cell): void {
  for (const [pinned, pin] of state.pins.around(cell)) {
    if (mayContain(cell, pinned)) setPin(state, pinned, { ...pin, certainty: "doubtful" });
  }
}

/** An enum is free to move while it is in a variant that pins nothing: `None`, or a finished future's result. */
function isInPlainVariant(here: Here, cell: Cell, ty: Ty): boolean {
  const { types, structural } = here.walk;
  const value = load(here.state, cell);
  if (ty.kind !== "adt" || ty.def.form !== "enum" || value?.kind !== "composite" || value.variant === null)
    return false;
  const { variants } = ty.def;
  if (variants.some((variant) => structural.has(variant))) return !structural.has(variants[value.variant]);
  return types.fieldsOf(ty).every((field) => field.step.variant?.index !== value.variant || types.isUnpin(field.ty));
}

export function moveOut(here: Here, cell: Cell): void {
  if (here.state.pins.around(cell).size === 0) return;
  if (isExact(cell)) {
    // The elements of a pinned array or slice are always pinned with it.
    const isInPinnedArray = cell.step?.kind === "element" && cell.parent && here.state.pins.get(cell.parent)?.binds;
    for (const [pinned, pin] of pinsIn(here, (isInPinnedArray && cell.parent) || cell)) {
      if (!pin.binds || isInPlainVariant(here, pinned, pin.ty)) endPin(here, pinned, "released");
      else if (pin.certainty === "doubtful") endPin(here, pinned, "outOfSight");
      else breakPin(here, pinned, pin, "moved");
    }
  }
  doubtPins(here, cell);
}

/** The cell is overwritten or freed. A value without a destructor loses nothing by that. */
export function reuse(here: Here, cell: Cell, kind: "overwritten" | "storageEnds"): void {
  if (here.state.pins.around(cell).size === 0) return;
  if (isExact(cell)) {
    for (const [pinned, pin] of pinsIn(here, cell)) {
      if (!here.walk.types.needsDrop(pin.ty) || isInPlainVariant(here, pinned, pin.ty)) endPin(here, pinned, "dropped");
      else if (!pin.binds) endPin(here, pinned, "released");
      else if (pin.certainty === "certain" && !pin.projectedAt) breakPin(here, pinned, pin, kind);
      else endPin(here, pinned, "outOfSight");
    }
  }
  doubtPins(here, cell);
}

/** A value that is stored through a `Pin`, as by `set`, is pinned like the one before it. */
export function pinNewValue(here: Here, cell: Cell, ty: Ty, through: Pointer | null): void {
  const earlier = through?.pins === cell && here.walk.log.pinned.get(cell);
  if (earlier && sameTy(earlier.ty, ty)) pinCell(here, cell, ty);
}

export function excuse({ walk }: Here, pointer: Pointer | null): void {
  if (pointer?.exposedAt !== undefined) walk.log.excused.add(pointer.exposedAt);
}
