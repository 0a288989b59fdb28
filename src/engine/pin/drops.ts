/** Dropping in place: the destructor, then the fields. It is the one way for a pin to end as promised. */
import { methodOf } from "../types/lang.ts";
import { dropImplOf, isBox } from "../types/properties.ts";
import { erasedRegion, refTy, type Ty, type TyOf, tyAt, unitTy } from "../types/ty.ts";
import { callFunction } from "./calls.ts";
import { type Cell, childOf, isExact, offsetCell } from "./cells.ts";
import type { Here } from "./context.ts";
import { doubtPins, endPin, excuse, pinsIn } from "./contract.ts";
import { deallocate } from "./intrinsics.ts";
import { load, store } from "./state.ts";
import { transparentField } from "./type-questions.ts";
import { handOver } from "./unseen.ts";
import { nothing, pointersIn, type Value } from "./values.ts";

const LONGEST_SLICE = 64n;

function endPins(here: Here, cell: Cell): void {
  for (const [pinned] of pinsIn(here, cell)) endPin(here, pinned, "dropped");
}

function dropSlice(here: Here, first: Cell, length: bigint | undefined, ty: Ty): void {
  const array = first.step?.kind === "element" ? first.parent : null;
  if (array && here.state.pins.has(array)) endPin(here, array, "dropped");
  if (length === undefined || length > LONGEST_SLICE) {
    doubtPins(here, array ?? first);
    return;
  }
  for (let index = 0n; index < length; index++) {
    const element = offsetCell(first, index);
    if (element) dropCell(here, element, ty);
  }
}

export function dropPointee(here: Here, pointer: Value, ty: Ty): undefined {
  if (pointer?.kind !== "pointer") return;
  excuse(here, pointer);
  if (ty.kind === "slice") dropSlice(here, pointer.target, pointer.length, ty.element);
  else dropCell(here, pointer.target, ty.kind === "dyn" ? pointer.target.ty : ty);
}

function runDestructor(here: Here, cell: Cell, ty: TyOf<"adt">): void {
  const { program } = here.walk;
  if (!dropImplOf(program, ty.def)) return;
  // A guard of a library, such as a `RefMut`'s, is followed although its own type says nothing of pins.
  const isGuard = ty.def.crate === program.std && pointersIn(load(here.state, cell)).length > 0;
  callFunction(here, methodOf(program.lang.Drop, "drop"), [ty], {
    values: [{ kind: "pointer", target: cell, isRaw: true }],
    tys: [refTy(erasedRegion, true, ty)],
    resultTy: unitTy,
    isWanted: isGuard,
  });
}

function dropParts(here: Here, cell: Cell, ty: Ty): void {
  const { program, types } = here.walk;
  if (ty.kind === "array") {
    for (const element of cell.children?.values() ?? []) dropCell(here, element, ty.element);
    return;
  }
  const value = load(here.state, cell);
  const variant = value?.kind === "composite" ? value.variant : null;
  const only = ty.kind === "adt" ? transparentField(program, ty.def) : null;
  for (const { step, ty: fieldTy } of types.fieldsOf(ty)) {
    if (only !== null && step.index !== only) continue;
    const isPresent = only !== null || variant === null || (step.variant?.index ?? 0) === variant;
    if (isPresent) dropCell(here, only === null ? childOf(cell, step, fieldTy) : cell, fieldTy);
    else endPins(here, childOf(cell, step, fieldTy));
  }
}

export function dropCell(here: Here, cell: Cell, ty: Ty): void {
  const { program, types } = here.walk;
  const value = load(here.state, cell);
  if (!isExact(cell)) {
    endPins(here, cell);
    doubtPins(here, cell);
    return;
  }
  if (value === nothing || (!value && pinsIn(here, cell).length === 0)) return;
  if (ty.kind === "adt" && (ty.def === program.lang.ManuallyDrop || ty.def.form === "union")) {
    for (const [pinned, pin] of pinsIn(here, cell)) if (!types.needsDrop(pin.ty)) endPin(here, pinned, "dropped");
    return;
  }
  // The destructor gets a plain `&mut` to the value, but the fields stay pinned until their own turn.
  const isWrapper = ty.kind === "adt" && transparentField(program, ty.def) !== null;
  if (!isWrapper && here.state.pins.has(cell)) endPin(here, cell, "dropped");
  if (ty.kind === "adt" && isBox(program, ty)) {
    const [pointer] = pointersIn(value);
    dropPointee(here, pointer, tyAt(ty.args, 0));
    deallocate(here, pointer);
  } else if (ty.kind === "adt" || ty.kind === "tuple" || ty.kind === "array" || ty.kind === "closure") {
    if (ty.kind === "adt") runDestructor(here, cell, ty);
    // The destructor may have made a `Pin` of `self` again.
    if (!isWrapper && here.state.pins.has(cell)) endPin(here, cell, "dropped");
    dropParts(here, cell, ty);
  } else {
    if (types.needsDrop(ty)) handOver(here, [value]);
    endPins(here, cell);
  }
  if (!isWrapper) store(here.state, cell, nothing);
}
