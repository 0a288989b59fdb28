/** Values as bytes, for `transmute`, unions and zeroed memory. */
import { at } from "../mir/mir.ts";
import { printTy } from "../types/print.ts";
import {
  addressOf,
  byteOffsetOf,
  isSameRepresentation,
  pointerCast,
  pointerFromAddress,
  pointerToByte,
} from "./addresses.ts";
import { layoutOf } from "./layout.ts";
import type { Machine } from "./machine.ts";
import {
  Allocation,
  type Byte,
  type Cell,
  Fragment,
  FunctionPointer,
  isVacant,
  type Metadata,
  Pointer,
  UnionState,
  withMetadata,
} from "./memory.ts";
import { type Int, normal, wrap } from "./numbers.ts";
import { byteShape, pointeeOf, Shape } from "./shape.ts";
import { notModelled, outOfMemory } from "./stop.ts";
import { danglingUse, outOfBounds } from "./violations.ts";

const scratch = new DataView(new ArrayBuffer(8));

function putInt(bytes: Byte[], start: number, size: number, value: Int): void {
  let rest = BigInt(value);
  for (let index = 0; index < size; index++, rest >>= 8n) bytes[start + index] = Number(rest & 255n);
}

function putWord(bytes: Byte[], start: number, whole: Pointer | FunctionPointer | Shape): void {
  for (let index = 0; index < 8; index++) bytes[start + index] = { whole, index };
}

function floatBits(value: number, size: number): Int {
  if (size === 4) scratch.setFloat32(0, value);
  else scratch.setFloat64(0, value);
  return size === 4 ? scratch.getUint32(0) : scratch.getBigUint64(0);
}

function floatFromBits(bits: bigint, size: number): number {
  if (size === 4) scratch.setUint32(0, Number(bits));
  else scratch.setBigUint64(0, bits);
  return size === 4 ? scratch.getFloat32(0) : scratch.getFloat64(0);
}

function encode(m: Machine, shape: Shape, cells: readonly Cell[], cell: number, bytes: Byte[], byte: number): void {
  const { size, offsets, tag } = layoutOf(m, shape);
  const value = cells[cell];
  const encodeFields = (variant: number, only?: number) => {
    for (const [index, field] of (shape.variants[variant] ?? []).entries()) {
      if (only !== undefined && only !== index) continue;
      encode(m, field.shape, cells, cell + field.offset, bytes, byte + at(at(offsets, variant), index));
    }
  };
  if (shape.element) {
    const stride = layoutOf(m, shape.element).size;
    for (let index = 0; index < shape.length; index++) {
      encode(m, shape.element, cells, cell + index * shape.element.cells, bytes, byte + index * stride);
    }
  } else if (shape.kind === "record") encodeFields(0);
  else if (isVacant(value)) {
    for (let index = 0; index < size; index++)
      bytes[byte + index] = value instanceof Fragment ? value.bytes[index] : undefined;
  } else if (shape.kind === "int") putInt(bytes, byte, size, value as Int);
  else if (shape.kind === "float") putInt(bytes, byte, size, floatBits(value as number, size));
  else if (value instanceof FunctionPointer) putWord(bytes, byte, value);
  else if (value instanceof Pointer) {
    const pointee = pointeeOf(m, shape);
    if (value.allocation.origin.kind === "nowhere") putInt(bytes, byte, 8, addressOf(m, value, pointee));
    else putWord(bytes, byte, pointerCast(m, pointee, byteShape(m))(value));
    if (size === 8) return;
    if (value.metadata instanceof Shape) putWord(bytes, byte + 8, value.metadata);
    else putInt(bytes, byte + 8, 8, value.metadata ?? 0);
  } else if (value instanceof UnionState) {
    for (const [index, known] of value.bytes.entries()) bytes[byte + index] = known;
    encodeFields(0, value.field);
  } else if (shape.kind === "enum") {
    encodeFields(value as number);
    const bits = tag?.values[value as number];
    if (tag && typeof bits === "bigint") putInt(bytes, byte + tag.offset, tag.size, bits);
  } else throw notModelled(`the bytes of \`${printTy(shape.ty)}\``);
}

function takeInt(m: Machine, bytes: readonly Byte[], start: number, size: number): bigint | undefined {
  let value = 0n;
  for (let index = size - 1; index >= 0; index--) {
    const byte = bytes[start + index];
    if (byte === undefined) return undefined;
    if (typeof byte === "number") value = (value << 8n) | BigInt(byte);
    else {
      const { whole } = byte;
      if (whole instanceof Shape) throw notModelled("the address of a vtable");
      const address = whole instanceof Pointer ? addressOf(m, whole, byteShape(m)) : whole.address;
      value = (value << 8n) | ((BigInt(address) >> BigInt(8 * byte.index)) & 255n);
    }
  }
  return value;
}

function takeWord(bytes: readonly Byte[], start: number): Pointer | FunctionPointer | Shape | null {
  const first = bytes[start];
  return typeof first === "object" && first.index === 0 ? first.whole : null;
}

function decodePointer(m: Machine, shape: Shape, bytes: readonly Byte[], byte: number): Cell {
  const pointee = pointeeOf(m, shape);
  let metadata: Metadata = null;
  if (pointee.tail) {
    const word = takeWord(bytes, byte + 8);
    metadata = word instanceof Shape ? word : normal(takeInt(m, bytes, byte + 8, 8) ?? 0n);
  }
  const whole = takeWord(bytes, byte);
  if (whole instanceof Pointer) return pointerCast(m, byteShape(m), pointee)(withMetadata(whole, metadata));
  const address = takeInt(m, bytes, byte, 8);
  return address === undefined ? undefined : pointerFromAddress(m, normal(address), pointee, metadata);
}

/** A cell whose bytes are missing, or are no value of its type, is left uninitialised. */
function decode(m: Machine, shape: Shape, bytes: readonly Byte[], byte: number, cells: Cell[], cell: number): void {
  const { size, offsets, tag } = layoutOf(m, shape);
  const decodeFields = (variant: number) => {
    for (const [index, field] of (shape.variants[variant] ?? []).entries()) {
      decode(m, field.shape, bytes, byte + at(at(offsets, variant), index), cells, cell + field.offset);
    }
  };
  if (shape.element) {
    const stride = layoutOf(m, shape.element).size;
    for (let index = 0; index < shape.length; index++) {
      decode(m, shape.element, bytes, byte + index * stride, cells, cell + index * shape.element.cells);
    }
  } else if (shape.kind === "record") {
    decodeFields(0);
    if (shape.hasFiller) cells[cell + shape.cells - 1] = 0;
  } else if (shape.kind === "pointer") cells[cell] = decodePointer(m, shape, bytes, byte);
  else if (shape.kind === "union") cells[cell] = new UnionState(-1, bytes.slice(byte, byte + size));
  else if (shape.kind === "future") cells[cell] = undefined;
  else if (shape.kind === "enum") {
    const isPointer = tag !== null && tag.size > 0 && typeof bytes[byte + tag.offset] === "object";
    const bits = tag && !isPointer ? takeInt(m, bytes, byte + tag.offset, tag.size) : null;
    const exact = bits === undefined || !tag ? -1 : tag.values.indexOf(bits);
    const variant = exact >= 0 || bits === undefined ? exact : (tag?.values.indexOf(null) ?? -1);
    cells[cell] = variant >= 0 ? variant : undefined;
    decodeFields(variant);
  } else {
    const bits = takeInt(m, bytes, byte, size);
    if (bits === undefined) cells[cell] = undefined;
    else if (shape.kind === "float") cells[cell] = floatFromBits(bits, size);
    else if (shape.kind === "int") cells[cell] = wrap(shape.int, normal(bits));
    else cells[cell] = [...m.functionPointers.values()].find(({ address }) => address === Number(bits));
  }
  if (shape.element || shape.kind === "record" || cells[cell] !== undefined) return;
  const own = bytes.slice(byte, byte + size);
  if (own.some((known) => known !== undefined)) cells[cell] = new Fragment(own);
}

export function filledCells(m: Machine, shape: Shape, byte: number): Cell[] {
  if (shape.cells > m.limits.memory) throw outOfMemory();
  const cells: Cell[] = new Array(shape.cells);
  decode(m, shape, new Array(layoutOf(m, shape).size).fill(byte), 0, cells, 0);
  return cells;
}

export const zeroedCells = (m: Machine, shape: Shape) => filledCells(m, shape, 0);

/** Whether a transmute can keep the cells as they are: no pointer in them changes what it points at. */
function keepsCells(m: Machine, from: Shape, to: Shape): boolean {
  const pointees = (shape: Shape): Shape[] => {
    if (shape.kind === "pointer") return [pointeeOf(m, shape)];
    return shape.element ? pointees(shape.element) : shape.variants.flat().flatMap((field) => pointees(field.shape));
  };
  if (!isSameRepresentation(m, from, to)) return false;
  const targets = pointees(to);
  return pointees(from).every((pointee, index) => isSameRepresentation(m, pointee, targets[index] ?? pointee));
}

export function transmutation(m: Machine, from: Shape, to: Shape): (cells: Cell[]) => Cell[] {
  if (keepsCells(m, from, to)) return (cells) => cells;
  if (!layoutOf(m, from).isExact || !layoutOf(m, to).isExact) {
    throw notModelled(`the bytes of \`${printTy(layoutOf(m, from).isExact ? to.ty : from.ty)}\``);
  }
  return (cells) => {
    const bytes: Byte[] = [];
    const result: Cell[] = new Array(to.cells);
    encode(m, from, cells, 0, bytes, 0);
    decode(m, to, bytes, 0, result, 0);
    return result;
  };
}

/** Brings a field of a union up to date with the one that was used last. Returns whether any cell has changed. */
export function selectUnionField(m: Machine, union: Shape, index: number, cells: Cell[], start: number): boolean {
  const state = cells[start];
  if (state instanceof UnionState && state.field === index) return false;
  const field = at(union.fields, index);
  const last = state instanceof UnionState ? union.fields[state.field] : undefined;
  const bytes: Byte[] = [];
  if (last && keepsCells(m, last.shape, field.shape)) {
    cells.copyWithin(start + field.offset, start + last.offset, start + last.offset + last.shape.cells);
    cells[start] = new UnionState(index, (state as UnionState).bytes);
    return true;
  }
  if (!last || layoutOf(m, last.shape).isExact) encode(m, union, cells, start, bytes, 0);
  decode(m, field.shape, bytes, 0, cells, start + field.offset);
  cells[start] = new UnionState(index, bytes);
  return true;
}

/** Does the same for each union around a cell, since a pointer to one field can outlast a write to another. */
export function selectUnionsAround(m: Machine, shape: Shape, cells: Cell[], start: number, cell: number): void {
  if (!shape.holdsUnion) return;
  if (shape.element) {
    selectUnionsAround(m, shape.element, cells, cell - ((cell - start) % shape.element.cells), cell);
    return;
  }
  const fields = shape.kind === "enum" ? (shape.variants[cells[start] as number] ?? []) : shape.fields;
  const index = fields.findIndex(({ offset, shape }) => cell >= start + offset && cell < start + offset + shape.cells);
  if (index < 0) return;
  if (shape.kind === "union") selectUnionField(m, shape, index, cells, start);
  selectUnionsAround(m, at(fields, index).shape, cells, start + at(fields, index).offset, cell);
}

/** Copies bytes between two allocations that hold values of different types. */
export function copyBytes(m: Machine, from: Pointer, to: Pointer, pointee: Shape, size: number): void {
  const window = (pointer: Pointer) => {
    const { allocation } = pointer;
    const { shape, cells } = allocation;
    const { size: stride, isExact } = layoutOf(m, shape);
    const start = byteOffsetOf(m, pointer, pointee);
    if (!allocation.isLive) throw danglingUse(allocation);
    if (!isExact) throw notModelled(`the bytes of \`${printTy(shape.ty)}\``);
    if (start < 0 || start + size > stride * allocation.count) throw outOfBounds(allocation);
    const [first, end] = [Math.floor(start / stride), Math.ceil((start + size) / stride)];
    const bytes: Byte[] = [];
    for (let index = first; index < end; index++)
      encode(m, shape, cells, index * shape.cells, bytes, (index - first) * stride);
    return { bytes, start: start - first * stride, first, end, stride };
  };
  if (size === 0) return;
  const [source, target] = [window(from), window(to)];
  for (let index = 0; index < size; index++) target.bytes[target.start + index] = source.bytes[source.start + index];
  const { shape, cells } = to.allocation;
  for (let index = target.first; index < target.end; index++) {
    decode(m, shape, target.bytes, (index - target.first) * target.stride, cells, index * shape.cells);
  }
  if (to.allocation.recordedAs >= 0)
    m.recorder?.changed(to.allocation, target.first * shape.cells, (target.end - target.first) * shape.cells);
}

const largestWindow = 4096;

/** A copy of the bytes that a pointer leads to, as a value of the pointer's type. It serves for one access. */
export function windowOnto(m: Machine, pointer: Pointer, shape: Shape): Pointer {
  const { size } = layoutOf(m, shape);
  if (shape.tail || size > largestWindow)
    throw notModelled(`reading other values' bytes as a \`${printTy(shape.ty)}\``);
  const window = new Pointer(
    new Allocation(pointer.allocation.origin, shape, 1, new Array(shape.cells)),
    0,
    pointer.metadata,
  );
  copyBytes(m, pointer, window, shape, size);
  window.allocation.backing = pointer;
  return window;
}

export function writeBack(m: Machine, window: Allocation): void {
  const { backing, shape } = window;
  if (backing) copyBytes(m, new Pointer(window, 0), backing, shape, layoutOf(m, shape).size);
}

/** A pointer to a part of a window, which leads to the bytes behind it. */
export function pointerBehind(m: Machine, pointer: Pointer, pointee: Shape): Pointer {
  const { allocation } = pointer.allocation.backing as Pointer;
  const start = byteOffsetOf(m, pointer.allocation.backing as Pointer, pointer.allocation.shape);
  return pointerToByte(m, allocation, start + byteOffsetOf(m, pointer, pointee), pointee, pointer.metadata);
}
