/** Computing the right-hand side of an assignment. */
import { at, type Place, type Rvalue } from "../../mir/mir.ts";
import type { BinaryOperator } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { follow, inspectVacant } from "../access.ts";
import { addressOf } from "../addresses.ts";
import { pointerBehind } from "../bytes.ts";
import { type Cell, copyCells, type FunctionPointer, fillCells, Pointer, UnionState } from "../memory.ts";
import { comparisons, floatOperation, type Int, intOperation, subtract, wrap } from "../numbers.ts";
import { pinningBy } from "../pins.ts";
import { elementOf, pointeeOf, Shape } from "../shape.ts";
import { outOfMemory } from "../stop.ts";
import { compileCast } from "./casts.ts";
import { type Code, shapeAt } from "./code.ts";
import {
  compileOperand,
  compileOperands,
  compileRead,
  isPlainRead,
  type Read,
  shapeOfOperand,
  type Transfer,
} from "./operands.ts";
import { compilePlace, found, locatorOf, pointerIn } from "./places.ts";

/** A value of one cell is quicker to return than to transfer. */
export type Computation = { readonly read: Read } | { readonly transfer: Transfer };
type RvalueOf<Kind extends Rvalue["kind"]> = Rvalue & { readonly kind: Kind };

function compileBorrow(code: Code, place: Place, isRaw: boolean): Read {
  const { m } = code;
  if (place.projections.at(-1)?.kind === "deref") {
    const holder = compilePlace(code, { local: place.local, projections: place.projections.slice(0, -1) });
    const read = pointerIn(code, holder);
    const pointee = pointeeOf(m, holder.shape);
    if (isRaw) return read;
    return (frame) => {
      const pointer = read(frame);
      // A reference to reinterpreted bytes is fine until it is read through.
      if (pointer.skew === null || !pointer.allocation.isLive) follow(m, pointer, pointee);
      return pointer;
    };
  }
  const compiled = compilePlace(code, place, isRaw);
  const locate = locatorOf(compiled);
  const isUnsized = compiled.shape.tail !== null;
  return (frame) => {
    const offset = locate(frame);
    const pointer = new Pointer(found.allocation, offset, isUnsized ? found.metadata : null);
    return found.allocation.backing ? pointerBehind(m, pointer, compiled.shape) : pointer;
  };
}

function compileDiscriminant(code: Code, place: Place): Read {
  const compiled = compilePlace(code, place);
  const { shape, offset, origin } = compiled;
  if (shape.kind !== "enum") return () => 0;
  const locate = compiled.kind === "register" ? null : locatorOf(compiled);
  return (frame) => {
    const start = locate ? locate(frame) : offset;
    const tag = (locate ? found.allocation.cells : frame.cells)[start];
    return typeof tag === "number" ? tag : inspectVacant(code.m, tag, shape, locate ? found.allocation.origin : origin);
  };
}

function compileLength(code: Code, place: Place): Read {
  const compiled = compilePlace(code, place, true);
  const { kind, length } = compiled.shape;
  if (kind === "array") return () => length;
  const locate = locatorOf(compiled);
  return (frame) => {
    locate(frame);
    return found.metadata as Int;
  };
}

function pointerComparison(code: Code, operator: BinaryOperator, shape: Shape): (a: Cell, b: Cell) => Int {
  const { m } = code;
  const compare = comparisons[operator] as (a: Int, b: Int) => Int;
  if (shape.kind === "function")
    return (a, b) => compare((a as FunctionPointer).address, (b as FunctionPointer).address);
  const pointee = pointeeOf(m, shape);
  const extra = ({ metadata }: Pointer) =>
    !pointee.tail ? 0 : metadata instanceof Shape ? metadata.id : (metadata ?? 0);
  return (a, b) => {
    const [left, right] = [a as Pointer, b as Pointer];
    const [first, second] = [addressOf(m, left, pointee), addressOf(m, right, pointee)];
    return first === second ? compare(extra(left), extra(right)) : compare(first, second);
  };
}

function compileBinary(code: Code, { operator, left, right }: RvalueOf<"binary">): Read {
  const shape = shapeOfOperand(code, left);
  const [readLeft, readRight] = [compileRead(code, left), compileRead(code, right)];
  if (shape.kind === "pointer" || shape.kind === "function") {
    const compare = pointerComparison(code, operator, shape);
    return (frame) => compare(readLeft(frame), readRight(frame));
  }
  const operate = shape.kind === "float" ? floatOperation(operator, shape.int.bits) : intOperation(operator, shape.int);
  return (frame) => operate(readLeft(frame) as Int, readRight(frame) as Int);
}

function compileUnary(code: Code, { operator, operand }: RvalueOf<"unary">): Read {
  const { kind, int, ty } = shapeOfOperand(code, operand);
  const read = compileRead(code, operand);
  if (kind === "float") return (frame) => -(read(frame) as number);
  if (ty.kind === "primitive" && ty.name === "bool") return (frame) => 1 - (read(frame) as number);
  const from = operator === "-" ? 0 : -1;
  return (frame) => wrap(int, subtract(from, read(frame) as Int));
}

function compileRepeat(code: Code, { operand, ty }: RvalueOf<"repeat">, span: Span): Transfer {
  const shape = shapeAt(code, ty);
  const stride = elementOf(shape).cells;
  const transfer = compileOperand(code, operand, span);
  if (shape.cells > code.m.limits.memory) throw outOfMemory();
  const element: Cell[] = [];
  return (frame, to, start) => {
    transfer(frame, element, 0);
    for (let offset = 0; offset < shape.cells; offset += stride) copyCells(element, 0, to, start + offset, stride);
  };
}

function compileAggregate(code: Code, { aggregate, operands, ty }: RvalueOf<"aggregate">, span: Span): Transfer {
  const { m } = code;
  const shape = shapeAt(code, ty);
  const { transfer, cells } = compileOperands(code, operands, span);
  if (shape.kind === "enum" || shape.kind === "union" || shape.kind === "future") {
    const isAdt = aggregate.kind === "adt";
    const tag = !isAdt
      ? 0
      : aggregate.unionField === null
        ? aggregate.variant.index
        : new UnionState(aggregate.unionField, []);
    const first = tag instanceof UnionState ? at(shape.fields, tag.field).offset : 1;
    return (frame, to, start) => {
      if (cells + 1 < shape.cells) fillCells(to, start + 1, shape.cells - 1, undefined);
      to[start] = tag;
      transfer(frame, to, start + first);
    };
  }
  if (shape.hasFiller) {
    return (frame, to, start) => {
      transfer(frame, to, start);
      to[start + cells] = 0;
    };
  }
  const pin =
    aggregate.kind === "adt" && aggregate.variant.adt === m.program.lang.Pin && pinningBy(m, at(shape.fields, 0).shape);
  if (!pin) return transfer;
  return (frame, to, start) => {
    transfer(frame, to, start);
    pin(to, start);
  };
}

export function compileRvalue(code: Code, rvalue: Rvalue, span: Span): Computation {
  switch (rvalue.kind) {
    case "use": {
      const { operand } = rvalue;
      return isPlainRead(code, operand)
        ? { read: compileRead(code, operand) }
        : { transfer: compileOperand(code, operand, span) };
    }
    case "ref":
    case "rawPointer":
      return { read: compileBorrow(code, rvalue.place, rvalue.kind === "rawPointer") };
    case "length":
      return { read: compileLength(code, rvalue.place) };
    case "discriminant":
      return { read: compileDiscriminant(code, rvalue.place) };
    case "cast":
      return compileCast(code, rvalue, span);
    case "binary":
      return { read: compileBinary(code, rvalue) };
    case "unary":
      return { read: compileUnary(code, rvalue) };
    case "repeat":
      return { transfer: compileRepeat(code, rvalue, span) };
    case "aggregate":
      return { transfer: compileAggregate(code, rvalue, span) };
  }
}
