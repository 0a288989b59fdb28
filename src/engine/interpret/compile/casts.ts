/** `as` casts and coercions. */
import { at, type Rvalue } from "../../mir/mir.ts";
import type { Span } from "../../syntax/span.ts";
import { printTy } from "../../types/print.ts";
import { addressOf, pointerCast, pointerFromAddress } from "../addresses.ts";
import { functionPointerTo } from "../callables.ts";
import { discriminantValues } from "../layout.ts";
import type { Machine } from "../machine.ts";
import { type Cell, type FunctionPointer, type Metadata, Pointer, pointerToNowhere, withMetadata } from "../memory.ts";
import { floatToInt, type Int, intToFloat, normal, usizeType, wrap } from "../numbers.ts";
import { pointeeOf, type Shape } from "../shape.ts";
import { notModelled } from "../stop.ts";
import { type Code, shapeAt } from "./code.ts";
import { compileOperand, compileRead, shapeOfOperand } from "./operands.ts";
import type { Computation } from "./rvalues.ts";

/** The metadata that a pointer gains. Null where it has the right one, as from one trait object to another. */
function gainedMetadata(from: Shape, to: Shape): Metadata {
  if (from.tail) return null;
  if (to.kind === "dyn") return from;
  if (to.kind === "slice") return from.length;
  return gainedMetadata(at(from.fields, from.fields.length - 1).shape, at(to.fields, to.fields.length - 1).shape);
}

/** The one pointer that changes in a `&T`, an `Rc<T>` or a `Pin<Box<T>>`. */
function unsizedPointer(m: Machine, from: Shape, to: Shape): { offset: number; metadata: Metadata } {
  if (from.kind === "pointer") return { offset: 0, metadata: gainedMetadata(pointeeOf(m, from), pointeeOf(m, to)) };
  const index = from.fields.findIndex(
    (field, index) => field.shape.cells > 0 && field.shape !== at(to.fields, index).shape,
  );
  if (index < 0) return { offset: 0, metadata: null };
  const field = at(from.fields, index);
  const { offset, metadata } = unsizedPointer(m, field.shape, at(to.fields, index).shape);
  return { offset: field.offset + offset, metadata };
}

function numberCast(m: Machine, from: Shape, to: Shape): ((cell: Cell) => Cell) | null {
  const { int } = to;
  if (to.kind === "float") {
    if (from.kind === "int") return (cell) => intToFloat(cell as Int, int.bits);
    return int.bits === 32 ? (cell) => Math.fround(cell as number) : (cell) => cell;
  }
  switch (from.kind) {
    case "int":
      return (cell) => wrap(int, cell as Int);
    case "float":
      return (cell) => floatToInt(int, cell as number);
    case "pointer":
      return (cell) => wrap(int, addressOf(m, cell as Pointer, pointeeOf(m, from)));
    default: {
      if (from.ty.kind !== "adt") return null;
      const values = discriminantValues(m, from.ty.def).map((value) => wrap(int, normal(value)));
      return (cell) => values[cell as number];
    }
  }
}

function functionCast(m: Machine, to: Shape): (cell: Cell) => Cell {
  if (to.kind === "int") return (cell) => wrap(to.int, (cell as FunctionPointer).address);
  if (to.kind === "pointer") return (cell) => pointerToNowhere((cell as FunctionPointer).address, pointeeOf(m, to));
  return (cell) => cell;
}

function scalarCast(m: Machine, from: Shape, to: Shape): ((cell: Cell) => Cell) | null {
  if (from.kind === "function") return functionCast(m, to);
  if (to.kind !== "pointer") return numberCast(m, from, to);
  const pointee = pointeeOf(m, to);
  if (from.kind === "int") return (cell) => pointerFromAddress(m, wrap(usizeType, cell as Int), pointee);
  return pointerCast(m, pointeeOf(m, from), pointee) as (cell: Cell) => Cell;
}

export function compileCast(code: Code, { cast, operand, ty }: Rvalue & { kind: "cast" }, span: Span): Computation {
  const { m } = code;
  const [from, to] = [shapeOfOperand(code, operand), shapeAt(code, ty)];
  if (cast === "unsize") {
    const transfer = compileOperand(code, operand, span);
    const { offset, metadata } = unsizedPointer(m, from, to);
    if (metadata === null) return { transfer };
    return {
      transfer(frame, cells, start) {
        transfer(frame, cells, start);
        const pointer = cells[start + offset];
        if (pointer instanceof Pointer) cells[start + offset] = withMetadata(pointer, metadata);
      },
    };
  }
  if (from === to) return { transfer: compileOperand(code, operand, span) };
  if (from.ty.kind === "fnDef" || from.ty.kind === "closure") {
    const item = functionPointerTo(m, from);
    const value = functionCast(m, to)(item);
    return { read: () => value };
  }
  const convert = scalarCast(m, from, to);
  if (!convert) throw notModelled(`a cast from \`${printTy(from.ty)}\` to \`${printTy(to.ty)}\``);
  const read = compileRead(code, operand);
  return { read: (frame) => convert(read(frame)) };
}
