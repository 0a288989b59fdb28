/** Finds the cell that a MIR place names, and reads and writes it. */

import { at, type Operand, type Place, type Projection } from "../mir/mir.ts";
import { placeTy, prefixTy } from "../mir/place.ts";
import type { VariantDef } from "../resolve/defs.ts";
import { evaluateConst } from "../types/const-eval.ts";
import { boolTy, paramTy, type Ty } from "../types/ty.ts";
import { type Cell, childOf, elementOf, offsetCell } from "./cells.ts";
import { actualTy, type Here, localCell } from "./context.ts";
import { moveOut, pinNewValue, reuse } from "./contract.ts";
import { noteFilling } from "./filling.ts";
import { load, store } from "./state.ts";
import { transparentField } from "./type-questions.ts";
import { lasting, nothing, numberIn, numberValue, type Pointer, pointersIn, type Value } from "./values.ts";

export interface Located {
  /** For a slice, its first element. */
  readonly cell: Cell;
  /** The last pointer on the way. */
  readonly through: Pointer | null;
}

function fieldCell(here: Here, cell: Cell, base: Ty, known: VariantDef | null, field: Projection & { kind: "field" }) {
  const { index, name } = field;
  if (base.kind === "adt") {
    if (base.def.form === "union" || transparentField(here.walk.program, base.def) === index) return cell;
  }
  const variant = base.kind === "adt" ? (known ?? base.def.variants[0]) : null;
  const fieldCount = variant?.fields.length ?? (base.kind === "tuple" ? base.elements.length : 0);
  return childOf(cell, { kind: "field", variant, index, name, fieldCount }, actualTy(here, field.ty));
}

function indexOf(here: Here, projection: Projection): bigint | null {
  if (projection.kind === "index") return numberIn(load(here.state, localCell(here, projection.local)));
  return projection.kind === "constantIndex" && !projection.fromEnd ? BigInt(projection.offset) : null;
}

/** Null behind a pointer whose target is not known. */
export function locate(here: Here, place: Place): Located | null {
  let cell: Cell | null = localCell(here, place.local);
  let through: Pointer | null = null;
  let variant: VariantDef | null = null;
  for (const [position, projection] of place.projections.entries()) {
    const base = prefixTy(here.frame.body, place, position);
    if (projection.kind === "deref") {
      through = pointersIn(load(here.state, cell))[0] ?? null;
      cell = through?.target ?? null;
    } else if (projection.kind === "field") cell = fieldCell(here, cell, base, variant, projection);
    else if (projection.kind === "subslice") cell = null;
    else if (projection.kind !== "downcast") {
      const first: Cell = base.kind === "array" ? elementOf(cell, 0, actualTy(here, projection.ty)) : cell;
      cell = offsetCell(first, indexOf(here, projection));
    }
    if (!cell) return null;
    variant = projection.kind === "downcast" ? projection.variant : null;
  }
  return { cell, through };
}

export const actualPlaceTy = (here: Here, place: Place) => actualTy(here, placeTy(here.frame.body, place));

export function operandTy(here: Here, operand: Operand): Ty {
  return operand.kind === "constant" ? actualTy(here, operand.ty) : actualPlaceTy(here, operand.place);
}

function constantValue(here: Here, { constant }: Operand & { kind: "constant" }): Value {
  switch (constant.kind) {
    case "literal": {
      const { literal } = constant;
      return literal.kind === "int" || literal.kind === "bool" ? numberValue(BigInt(literal.value)) : undefined;
    }
    case "item": {
      const isPlain = constant.args.length === 0 && constant.def.container?.kind !== "trait";
      return isPlain ? numberValue(evaluateConst(here.walk.program, constant.def)) : undefined;
    }
    case "param": {
      const argument = actualTy(here, paramTy(constant.param));
      return argument.kind === "const" ? numberValue(argument.value) : undefined;
    }
    default:
      return undefined;
  }
}

export function evaluateOperand(here: Here, operand: Operand): Value {
  if (operand.kind === "constant") {
    const isNumber = operandTy(here, operand).kind === "primitive";
    return isNumber ? constantValue(here, operand) : undefined;
  }
  const found = locate(here, operand.place);
  if (!found) return undefined;
  const { cell } = found;
  const value = load(here.state, cell);
  if (operand.kind === "move") {
    moveOut(here, cell);
    const { kind, isPlaceTemporary } = at(here.frame.body.locals, operand.place.local);
    const isSpent = kind === "temporary" && !isPlaceTemporary && operand.place.projections.length === 0;
    if (isSpent) here.state.memory.delete(cell);
    else store(here.state, cell, nothing);
  } else if (!value && cell.ty === boolTy && !cell.parent) return { kind: "flagOf", cell, isNegated: false };
  return value;
}

/** Stores a value without dropping the old one. */
export function overwrite(here: Here, { cell, through }: Located, ty: Ty, value: Value): void {
  reuse(here, cell, "overwritten");
  noteFilling(here, cell, value);
  store(here.state, cell, value);
  pinNewValue(here, cell, ty, through);
  const { kind } = cell.origin;
  if (value?.kind === "uninit" && kind !== "callee") here.walk.log.slots.add(cell);
}

export function assignTo(here: Here, place: Place, value: Value): void {
  const found = locate(here, place);
  const isTemporary = at(here.frame.body.locals, place.local).kind === "temporary";
  if (found) overwrite(here, found, actualPlaceTy(here, place), isTemporary ? value : lasting(value));
}
