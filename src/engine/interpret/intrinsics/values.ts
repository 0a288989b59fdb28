/** Intrinsics over types, numbers and characters. */
import { at } from "../../mir/mir.ts";
import { printTy } from "../../types/print.ts";
import { readText, staticText } from "../access.ts";
import { load } from "../builtins.ts";
import { discriminantValues, layoutOf } from "../layout.ts";
import type { Machine } from "../machine.ts";
import type { Cell, FunctionPointer, Pointer } from "../memory.ts";
import { add, fits, type Int, intType, multiply, normal, subtract, wrap } from "../numbers.ts";
import type { Shape } from "../shape.ts";
import { notModelled } from "../stop.ts";
import { sizedShape } from "../unsized.ts";
import { floatFromText, floatToText } from "./float-text.ts";
import { direct, type Intrinsics } from "./table.ts";
import { typeName } from "./type-name.ts";

/** A guess at a size does for the library's own purposes, but must never reach the user's code. */
function measure(m: Machine, shape: Shape): { size: number; align: number } {
  const layout = layoutOf(m, shape);
  if (layout.isExact) return layout;
  let frame = m.frame;
  while (
    frame.parent &&
    !frame.code?.isUser &&
    ["mem", "alloc"].includes(frame.code?.body.owner.module.name ?? "mem")
  ) {
    frame = frame.parent;
  }
  if (frame.code?.isUser) throw notModelled(`the layout of \`${printTy(shape.ty)}\``);
  return layout;
}

function measureValue(m: Machine, shape: Shape, { metadata }: Pointer): { size: number; align: number } {
  const sized = sizedShape(m, shape, metadata);
  if (!sized.tail) return measure(m, sized);
  const { align, offsets } = layoutOf(m, sized);
  const tail = measureValue(m, at(sized.fields, sized.fields.length - 1).shape, { metadata } as Pointer);
  const whole = Math.max(align, tail.align);
  const start = Math.ceil((at(offsets, 0).at(-1) ?? 0) / tail.align) * tail.align;
  return { size: Math.ceil((start + tail.size) / whole) * whole, align: whole };
}

const overflowing =
  (operate: (a: Int, b: Int) => Int) =>
  (_: Machine, { int }: Shape) =>
    direct(([a, b]) => {
      const exact = operate(a as Int, b as Int);
      return [wrap(int, exact), fits(int, exact) ? 0 : 1];
    });

const bitsOf = (value: Cell, { int }: Shape) => BigInt.asUintN(int.bits, BigInt(value as Int)).toString(2);
const rounded = (value: number, { int }: Shape) => (int.bits === 32 ? Math.fround(value) : value);

function mathFunction(m: Machine, name: Cell): (...inputs: number[]) => number {
  const found: unknown = Reflect.get(Math, readText(m, name));
  if (typeof found !== "function") throw notModelled(`the function \`${readText(m, name)}\``);
  return found as (...inputs: number[]) => number;
}

const propertyPatterns = new Map<string, RegExp>();
const isizeType = intType(64, true);

export const valueIntrinsics: Intrinsics = {
  size_of: (m, shape) => direct(() => [measure(m, shape).size]),
  align_of: (m, shape) => direct(() => [measure(m, shape).align]),
  size_of_val: (m, shape) => direct(([pointer]) => [measureValue(m, shape, pointer as Pointer).size]),
  align_of_val: (m, shape) => direct(([pointer]) => [measureValue(m, shape, pointer as Pointer).align]),
  needs_drop: (_, shape) => direct(() => [shape.needsDrop ? 1 : 0]),
  type_id: (_, shape) => direct(() => [shape.id]),
  type_name: (m, shape) => direct(() => [staticText(m, typeName(m, shape.ty))]),
  discriminant(m, shape) {
    if (shape.kind !== "enum" || shape.ty.kind !== "adt") return direct(() => [0]);
    const values = discriminantValues(m, shape.ty.def).map((value) => wrap(isizeType, normal(value)));
    return direct(([pointer]) => [values[load(m, pointer, shape)[0] as number]]);
  },
  function_address: () => direct(([pointer]) => [(pointer as FunctionPointer).address]),
  overflowing_add: overflowing(add),
  overflowing_sub: overflowing(subtract),
  overflowing_mul: overflowing(multiply),
  count_ones: (_, shape) => direct(([value]) => [bitsOf(value, shape).replaceAll("0", "").length]),
  leading_zeros: (_, shape) => direct(([value]) => [shape.int.bits - (value === 0 ? 0 : bitsOf(value, shape).length)]),
  int_to_text: (m) => direct(([value, radix]) => [staticText(m, (value as Int).toString(radix as number))]),
  float_unary: (m, shape) => direct(([name, x]) => [rounded(mathFunction(m, name)(x as number), shape)]),
  float_binary: (m, shape) =>
    direct(([name, x, y]) => [rounded(mathFunction(m, name)(x as number, y as number), shape)]),
  float_to_text: (m, { int }) =>
    direct(([x, hasPrecision, precision, isScientific]) => [
      staticText(m, floatToText(x as number, int.bits, hasPrecision ? Number(precision) : null, isScientific === 1)),
    ]),
  float_from_text: (m, shape) =>
    direct(([text]) => {
      const value = floatFromText(readText(m, text));
      return value === null ? [0] : [1, rounded(value, shape)];
    }),
  char_has_property: (m) =>
    direct(([char, property]) => {
      const name = readText(m, property);
      const pattern = propertyPatterns.get(name) ?? new RegExp(`\\p{${name}}`, "u");
      propertyPatterns.set(name, pattern);
      return [pattern.test(String.fromCodePoint(char as number)) ? 1 : 0];
    }),
  char_change_case: (m) =>
    direct(([char, isUpper]) => {
      const text = String.fromCodePoint(char as number);
      return [staticText(m, isUpper ? text.toUpperCase() : text.toLowerCase())];
    }),
};
