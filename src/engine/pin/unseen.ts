/** What to assume about code that is not followed: the body's caller, and callees without a body or of no concern. */
import { spend } from "../syntax/effort.ts";
import { isBox } from "../types/properties.ts";
import { type Ty, tyAt } from "../types/ty.ts";
import { type Cell, fieldKey, rootOf } from "./cells.ts";
import { type Here, madeCell, outerPoint } from "./context.ts";
import { doubtPins, pinStructuralFields, pinsIn } from "./contract.ts";
import { isPin } from "./pin-type.ts";
import { pinTargetTy, pinThrough } from "./rvalues.ts";
import { load, setPin, store } from "./state.ts";
import { transparentField } from "./type-questions.ts";
import { addPointers, blurred, composite, type Pointer, pointersIn, type Value } from "./values.ts";

const DEEPEST_POINTER = 3;

interface Making {
  readonly name: string;
  readonly depth: number;
  /** It was there before the body started. */
  readonly isParameter: boolean;
  readonly isOwned: boolean;
}

function unseenPointer(here: Here, ty: Ty, making: Making): Value {
  if (making.depth >= DEEPEST_POINTER || ty.kind === "slice") return undefined;
  const target = madeCell(here, making.name, making.isOwned ? "heap" : "elsewhere", ty);
  for (const [stale] of pinsIn(here, target)) setPin(here.state, stale, null);
  const inner = { ...making, name: `${making.name}*`, depth: making.depth + 1 };
  store(here.state, target, here.walk.types.concernsPins(ty) ? make(here, ty, inner) : undefined);
  return { kind: "pointer", target };
}

function unseenPin(here: Here, pointerTy: Ty, making: Making): Value {
  const pointer = make(here, pointerTy, making);
  if (!pointer) return undefined;
  const pinned = pinThrough(here, pointer, pointerTy, making.isParameter ? null : undefined);
  const cell = pointersIn(pinned)[0]?.pins;
  const point = making.isParameter ? null : outerPoint(here.frame);
  if (cell) pinStructuralFields(here, cell, pinTargetTy(here, pointerTy), point);
  return pinned;
}

function make(here: Here, ty: Ty, making: Making): Value {
  const { program, types } = here.walk;
  spend(5);
  if (ty.kind === "ref") return unseenPointer(here, ty.target, { ...making, isOwned: false });
  if (ty.kind === "pointer") return unseenPointer(here, ty.target, making);
  if (ty.kind === "adt" && isPin(program, ty)) return unseenPin(here, tyAt(ty.args, 0), making);
  if (ty.kind === "adt" && isBox(program, ty)) {
    return composite(0, [[fieldKey(0, 0), unseenPointer(here, tyAt(ty.args, 0), { ...making, isOwned: true })]]);
  }
  const only = ty.kind === "adt" ? transparentField(program, ty.def) : null;
  const isOwned = ty.kind === "adt" && ty.def.crate === program.std && (making.isOwned || types.needsDrop(ty));
  const parts: [string, Value][] = [];
  for (const { step, ty: fieldTy } of types.fieldsOf(ty)) {
    if (!types.concernsPins(fieldTy) && types.concernsPins(ty) && making.name !== "pinned") continue;
    const key = fieldKey(step.variant?.index ?? 0, step.index);
    const part = make(here, fieldTy, { ...making, name: `${making.name} ${key}`, isOwned });
    if (step.index === only) return part;
    if (part) parts.push([key, part]);
  }
  return parts.length > 0 ? composite(null, parts) : undefined;
}

/** A value of which only the type is known. Each pointer in it leads to a place of its own, and each `Pin` pins. */
export function unseenValue(here: Here, ty: Ty, name: string, isParameter = false): Value {
  return make(here, ty, { name, depth: 0, isParameter, isOwned: false });
}

/** Visits each pointer that the values lead to, once for each target. */
export function forEachReachable(here: Here, values: readonly Value[], visit: (pointer: Pointer) => void): void {
  spend(4 * values.length);
  const pending: Pointer[] = [];
  for (const value of values) addPointers(value, pending);
  if (pending.length === 0) return;
  const seen = new Set<Cell>();
  for (let pointer = pending.pop(); pointer; pointer = pending.pop()) {
    const reach = reachOf(pointer.target);
    if (seen.has(reach)) continue;
    seen.add(reach);
    addPointers(load(here.state, reach), pending);
    visit(pointer);
  }
}

/** A pointer to one element can be moved along to the others. */
const reachOf = (cell: Cell) => (cell.step?.kind === "element" && cell.parent) || cell;

/** Forgets whatever unseen code could change through these values. */
export function handOver(here: Here, values: readonly Value[]): void {
  const { state, walk } = here;
  for (const value of values) {
    const isReadOnly = value?.kind === "pointer" && value.isShared && walk.types.isFreeze(value.target.ty);
    forEachReachable(here, [value], (pointer) => {
      if (pointer === value && isReadOnly) return;
      const cell = reachOf(pointer.target);
      if (state.memory.has(rootOf(cell))) store(state, cell, blurred(load(state, cell)));
      // Through a `Pin` or a `&`, a value can be replaced by another pinned one at most.
      if (!pointer.pins && !isReadOnly && pointer.exposedAt === undefined) doubtPins(here, cell);
    });
  }
}
