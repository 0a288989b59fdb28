/** The values that statements compute. Building a `Pin` is the one thing that pins. */
import { instructionAt, type Rvalue } from "../mir/mir.ts";
import type { VariantDef } from "../resolve/defs.ts";
import { calculate, wrapped } from "../types/integers.ts";
import { sameTy } from "../types/key.ts";
import { assocTypeOf, methodOf } from "../types/lang.ts";
import { normalizeErased } from "../types/properties.ts";
import { erasedRegion, projectionTy, refTy, type Ty, tyAt } from "../types/ty.ts";
import { callFunction } from "./calls.ts";
import { elementKey, elementOf, fieldKey } from "./cells.ts";
import { actualTy, type Here, madeCell } from "./context.ts";
import { excuse, pinCell } from "./contract.ts";
import { isPin } from "./pin-type.ts";
import { actualPlaceTy, evaluateOperand, type Located, locate, operandTy } from "./places.ts";
import { store } from "./state.ts";
import { transparentField } from "./type-questions.ts";
import { unseenValue } from "./unseen.ts";
import { composite, lasting, mapPointers, numberIn, numberValue, type Pointer, uninit, type Value } from "./values.ts";

/** What a pointer of any type points at, found by following its own `deref`. */
function pointeeOf(here: Here, pointer: Value, ty: Ty, targetTy: Ty): Value {
  if (ty.kind === "ref") return pointer;
  const held = madeCell(here, "pointer", "callee", ty);
  store(here.state, held, pointer);
  const result = callFunction(here, methodOf(here.walk.program.lang.Deref, "deref"), [ty], {
    values: [{ kind: "pointer", target: held, isShared: true }],
    tys: [refTy(erasedRegion, false, ty)],
    resultTy: refTy(erasedRegion, false, targetTy),
  });
  here.state.memory.delete(held);
  return result?.value;
}

export function pinTargetTy({ walk: { program, env } }: Here, pointerTy: Ty): Ty {
  if (pointerTy.kind === "ref") return pointerTy.target;
  return normalizeErased(program, env, projectionTy(assocTypeOf(program.lang.Deref, "Target"), [pointerTy]));
}

/** Pins the target of a pointer, and returns the pointer as the `Pin` holds it. */
export function pinThrough(here: Here, given: Value, ty: Ty, point?: null): Value {
  const pointer = given ?? unseenValue(here, ty, "pinned");
  const targetTy = pinTargetTy(here, ty);
  const pointee = pointeeOf(here, pointer, ty, targetTy);
  if (pointee?.kind !== "pointer") return pointer;
  excuse(here, pointee);
  const { target } = pointee;
  const cell = targetTy.kind === "slice" && target.step?.kind === "element" ? target.parent : target;
  if (!cell) return pointer;
  pinCell(here, cell, targetTy, point);
  return mapPointers(pointer, (part) => ({ ...part, pins: cell }));
}

export function buildVariant(here: Here, variant: VariantDef, fields: readonly Value[], ty: Ty): Value {
  const { program } = here.walk;
  if (ty.kind === "adt" && isPin(program, ty)) return pinThrough(here, fields[0], tyAt(ty.args, 0));
  const only = variant.adt.form === "union" ? 0 : transparentField(program, variant.adt);
  if (only !== null) return fields[only];
  return composite(
    variant.index,
    fields.map((field, index) => [fieldKey(variant.index, index), field]),
  );
}

/** Notes a `&mut` that the body itself takes of a pinned value or of one of its fields. */
function exposureBy(here: Here, { cell, through }: Located, ty: Ty): number | undefined {
  const { walk, frame, state } = here;
  if (cell.parent && state.pins.get(cell.parent)?.binds && !walk.log.fieldBorrows.has(cell)) {
    walk.log.fieldBorrows.set(cell, frame.point);
  }
  const pin = state.pins.get(cell);
  if (!pin?.binds || pin.certainty === "doubtful" || pin.projectedAt || through?.pins || through?.isRaw)
    return undefined;
  const { cause } = instructionAt(frame.body, frame.point);
  // A wrapper such as `ManuallyDrop` shares the cell, but a `&mut` to it is not yet one to the value.
  if (cause === "capture" || !sameTy(ty, pin.ty)) return undefined;
  walk.log.exposures.set(frame.point, { cell, pin, isReturned: false });
  return frame.point;
}

function borrow(here: Here, rvalue: Rvalue & { kind: "ref" | "rawPointer" }): Value {
  if (rvalue.kind === "ref" && rvalue.borrow === "fake") return undefined;
  const found = locate(here, rvalue.place);
  if (!found) return undefined;
  const { cell, through } = found;
  if (through && !here.frame.caller && here.walk.withheld.has(here.frame.point)) return undefined;
  const isRaw = rvalue.kind === "rawPointer";
  const isShared = !isRaw && rvalue.borrow === "shared";
  if (isRaw && here.frame.isUserCode) excuse(here, through);
  const mayExpose = !isRaw && !isShared && !here.frame.caller;
  return {
    kind: "pointer",
    target: cell,
    length: rvalue.place.projections.at(-1)?.kind === "deref" ? through?.length : undefined,
    isShared,
    pins: through?.pins,
    isRaw: through?.isRaw || (isRaw && here.frame.isUserCode),
    exposedAt:
      through?.exposedAt ?? (mayExpose ? exposureBy(here, found, actualPlaceTy(here, rvalue.place)) : undefined),
  };
}

function pointedAt(here: Here, ty: Ty): Ty | null {
  if (ty.kind !== "adt") return ty.kind === "ref" || ty.kind === "pointer" ? ty.target : null;
  return isPin(here.walk.program, ty) ? pointedAt(here, tyAt(ty.args, 0)) : tyAt(ty.args, 0);
}

/** A pointer to an array becomes one to its first element when it is cast to a slice or to an element. */
function castPointer(pointer: Pointer, from: Ty | null, to: Ty | null): Pointer {
  if (from?.kind !== "array" || to?.kind === "array") {
    const { parent, step } = pointer.target;
    const isBackToArray =
      to?.kind === "array" && from?.kind !== "array" && step?.kind === "element" && step.index === 0;
    return isBackToArray && parent?.ty.kind === "array" ? { ...pointer, target: parent } : pointer;
  }
  if (to?.kind === "dyn") return pointer;
  const length = from.length.kind === "const" ? from.length.value : undefined;
  return { ...pointer, target: elementOf(pointer.target, 0, from.element), length };
}

function cast(here: Here, rvalue: Rvalue & { kind: "cast" }): Value {
  const value = evaluateOperand(here, rvalue.operand);
  const to = actualTy(here, rvalue.ty);
  if (to.kind === "primitive") return numberValue(wrapped(numberIn(value), to));
  if (value?.kind === "number") return undefined;
  const from = operandTy(here, rvalue.operand);
  return mapPointers(value, (pointer) => castPointer(pointer, pointedAt(here, from), pointedAt(here, to)));
}

function aggregate(here: Here, rvalue: Rvalue & { kind: "aggregate" }): Value {
  const parts = rvalue.operands.map((operand) => lasting(evaluateOperand(here, operand)));
  const { aggregate } = rvalue;
  if (aggregate.kind === "adt") return buildVariant(here, aggregate.variant, parts, actualTy(here, rvalue.ty));
  const keyAt = (index: number) => (aggregate.kind === "array" ? elementKey(index) : fieldKey(0, index));
  return composite(
    0,
    parts.map((part, index) => [keyAt(index), part]),
  );
}

export function evaluateRvalue(here: Here, rvalue: Rvalue, resultTy: Ty): Value {
  switch (rvalue.kind) {
    case "use":
      return evaluateOperand(here, rvalue.operand);
    case "ref":
    case "rawPointer":
      return borrow(here, rvalue);
    case "length": {
      const ty = actualPlaceTy(here, rvalue.place);
      if (ty.kind === "array") return ty.length.kind === "const" ? numberValue(ty.length.value) : undefined;
      return numberValue(locate(here, rvalue.place)?.through?.length);
    }
    case "discriminant": {
      const cell = locate(here, rvalue.place)?.cell;
      return cell && { kind: "variantOf", cell };
    }
    case "cast":
      return cast(here, rvalue);
    case "binary": {
      const [left, right] = [rvalue.left, rvalue.right].map((operand) => numberIn(evaluateOperand(here, operand)));
      return numberValue(wrapped(calculate(rvalue.operator, left, right), resultTy));
    }
    case "unary": {
      const value = evaluateOperand(here, rvalue.operand);
      if (value?.kind === "flagOf") return { ...value, isNegated: !value.isNegated };
      const operand = numberIn(value);
      return operand === null
        ? undefined
        : numberValue(wrapped(rvalue.operator === "-" ? -operand : ~operand, resultTy));
    }
    case "repeat":
      return evaluateOperand(here, rvalue.operand) === uninit ? uninit : undefined;
    case "aggregate":
      return aggregate(here, rvalue);
  }
}
