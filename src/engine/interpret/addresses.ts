/** Between cells and bytes: the address of a pointer, and where it points once it is cast or moved by bytes. */
import { at } from "../mir/mir.ts";
import { layoutOf, roundUp } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { type Allocation, type Metadata, Pointer, pointerToNowhere, UnionState } from "./memory.ts";
import { add, type Int, multiply, usizeType, wrap } from "./numbers.ts";
import { byteShape, libraryNameOf, pointeeOf, type Shape } from "./shape.ts";

/** The type without the wrappers that add nothing to it. */
function unwrapped(shape: Shape): Shape {
  if (shape.kind !== "record" || shape.hasFiller) return shape;
  const filled = shape.fields.filter((field) => field.shape.cells > 0 || field.shape.tail);
  return filled.length === 1 ? unwrapped(at(filled, 0).shape) : shape;
}

/** Whether the same cells mean the same bytes in both types. */
export function isSameRepresentation(m: Machine, left: Shape, right: Shape): boolean {
  if (left === right) return true;
  const [a, b] = [unwrapped(left), unwrapped(right)];
  if (a === b) return true;
  if (a.kind !== b.kind || a.cells !== b.cells) return false;
  if (a.kind === "int" || a.kind === "float") return a.int.bits === b.int.bits && a.int.isSigned === b.int.isSigned;
  if (a.kind === "pointer") return pointeeOf(m, a).tail?.kind === pointeeOf(m, b).tail?.kind;
  if (a.element && b.element) return a.length === b.length && isSameRepresentation(m, a.element, b.element);
  if (a.kind === "function" || a.kind === "dyn") return true;
  if (a.kind === "future" || a.variants.length !== b.variants.length) return false;
  const [layoutA, layoutB] = [layoutOf(m, a), layoutOf(m, b)];
  if (
    `${layoutA.size} ${layoutA.offsets} ${layoutA.tag?.values}` !==
    `${layoutB.size} ${layoutB.offsets} ${layoutB.tag?.values}`
  ) {
    return false;
  }
  const [fieldsA, fieldsB] = [a.variants.flat(), b.variants.flat()];
  return (
    fieldsA.length === fieldsB.length &&
    fieldsA.every((field, index) => isSameRepresentation(m, field.shape, at(fieldsB, index).shape))
  );
}

/** A value inside an allocation: where it starts, in cells and in bytes. */
interface Spot {
  readonly shape: Shape;
  readonly cell: number;
  readonly byte: number;
}

/** The values that cover a cell or a byte, outermost first. */
function spotsCovering(m: Machine, allocation: Allocation, unit: "cell" | "byte", position: number): Spot[] {
  const spots: Spot[] = [];
  const extent = (shape: Shape) => (unit === "cell" ? shape.cells : layoutOf(m, shape).size);
  const enterElement = (element: Shape, from: { cell: number; byte: number }) => {
    const index = extent(element) === 0 ? 0 : Math.floor((position - from[unit]) / extent(element));
    enter({
      shape: element,
      cell: from.cell + index * element.cells,
      byte: from.byte + index * layoutOf(m, element).size,
    });
  };
  const enter = (spot: Spot) => {
    const { shape } = spot;
    spots.push(spot);
    if (shape.element) enterElement(shape.element, spot);
    const state = allocation.cells[spot.cell];
    for (const [variant, fields] of shape.variants.entries()) {
      if (shape.kind === "enum" && typeof state === "number" && state !== variant) continue;
      for (const [index, field] of fields.entries()) {
        if (unit === "byte" && shape.kind === "union" && state instanceof UnionState && state.field !== index) continue;
        const byte = spot.byte + at(at(layoutOf(m, shape).offsets, variant), index);
        const part = { shape: field.shape, cell: spot.cell + field.offset, byte };
        if (position >= part[unit] && (field.shape.tail || position < part[unit] + extent(field.shape))) enter(part);
      }
    }
  };
  enterElement(allocation.shape, { cell: 0, byte: 0 });
  return spots;
}

export function byteOffsetOf(m: Machine, { allocation, offset, skew }: Pointer, pointee: Shape): number {
  const { shape } = allocation;
  const item = pointee.kind === "slice" ? (pointee.element as Shape) : pointee;
  if (shape.cells === 0) return skew ?? 0;
  if (shape === item || shape.height === 0) return (offset / shape.cells) * layoutOf(m, shape).size + (skew ?? 0);
  const starting = spotsCovering(m, allocation, "cell", offset).filter((spot) => spot.cell === offset);
  const exact =
    starting.find((spot) => spot.shape === item) ??
    starting.find((spot) => spot.shape.cells === item.cells && isSameRepresentation(m, spot.shape, item));
  if (exact || skew !== null) return ((skew === null ? exact : starting[0])?.byte ?? 0) + (skew ?? 0);
  // The cell after an array belongs to whichever field was declared next, which may lie anywhere.
  const before = offset > 0 ? spotsCovering(m, allocation, "cell", offset - 1) : [];
  const last = before.find((spot) => spot.shape === item && spot.cell + item.cells === offset);
  return last ? last.byte + layoutOf(m, item).size : (starting[0]?.byte ?? 0);
}

function baseAddress(m: Machine, allocation: Allocation): Int {
  if (allocation.address !== null) return allocation.address;
  const { size, align } = layoutOf(m, allocation.shape);
  const address = roundUp(m.nextAddress, Math.max(align, 16));
  m.nextAddress = address + size * allocation.count + 1;
  m.addressed.push(allocation);
  allocation.address = address;
  return address;
}

export function addressOf(m: Machine, pointer: Pointer, pointee: Shape): Int {
  return wrap(usizeType, add(baseAddress(m, pointer.allocation), byteOffsetOf(m, pointer, pointee)));
}

export function pointerFromAddress(m: Machine, address: Int, pointee: Shape, metadata: Metadata = null): Pointer {
  const allocation = m.addressed.findLast((known) => (known.address as number) <= address);
  if (!allocation) return pointerToNowhere(address, pointee, metadata);
  const byte = Number(address) - Number(allocation.address);
  const isInside = byte <= layoutOf(m, allocation.shape).size * allocation.count;
  allocation.isExposed ||= isInside;
  return isInside
    ? pointerToByte(m, allocation, byte, pointee, metadata)
    : pointerToNowhere(address, pointee, metadata);
}

/** Whether a value of this type can be used at that cell. */
export function fitsAt(m: Machine, allocation: Allocation, cell: number, wanted: Shape): boolean {
  const core = unwrapped(wanted);
  if (core.kind === "dyn" || (core.cells === 0 && !core.tail)) return true;
  if (allocation.shape === wanted && cell % wanted.cells === 0) return true;
  const spots = spotsCovering(m, allocation, "cell", cell).filter((spot) => spot.cell === cell);
  if (spots.some((spot) => isSameRepresentation(m, spot.shape, core))) return true;
  if (core.element) return fitsAt(m, allocation, cell, core.element);
  if (core.kind !== "record" || core.hasFiller) return false;
  // A prefix of a `#[repr(C)]` struct, or a struct with an unsized tail.
  const offsets = at(layoutOf(m, core).offsets, 0);
  return core.fields.every((field, index) => {
    if (field.shape.cells === 0 && !field.shape.element) return true;
    const byte = byteOffsetOf(m, new Pointer(allocation, cell + field.offset), field.shape) - (spots[0]?.byte ?? 0);
    return (byte === offsets[index] || core.tail !== null) && fitsAt(m, allocation, cell + field.offset, field.shape);
  });
}

export function pointerToByte(
  m: Machine,
  allocation: Allocation,
  byte: number,
  pointee: Shape,
  metadata: Metadata,
): Pointer {
  const spots = spotsCovering(m, allocation, "byte", byte);
  const fitting = spots.find((spot) => spot.byte === byte && fitsAt(m, allocation, spot.cell, pointee));
  return fitting ? new Pointer(allocation, fitting.cell, metadata) : new Pointer(allocation, 0, metadata, byte);
}

export function offsetByBytes(m: Machine, pointer: Pointer, pointee: Shape, bytes: Int): Pointer {
  const { allocation, metadata } = pointer;
  if (bytes === 0) return pointer;
  if (allocation.origin.kind === "nowhere" || Math.abs(Number(bytes)) > 2 ** 48) {
    return pointerFromAddress(m, wrap(usizeType, add(addressOf(m, pointer, pointee), bytes)), pointee, metadata);
  }
  return pointerToByte(m, allocation, byteOffsetOf(m, pointer, pointee) + Number(bytes), pointee, metadata);
}

/** Bytes fresh from the allocator have no type yet: they take this one if nothing but zeros has been put in them. */
export function adoptType(m: Machine, allocation: Allocation, shape: Shape): boolean {
  const { size } = layoutOf(m, shape);
  if (allocation.origin.kind !== "heap" || allocation.shape !== byteShape(m) || size === 0 || shape.tail) return false;
  if (allocation.count < size || allocation.cells.some((cell) => cell !== undefined)) return false;
  allocation.shape = shape;
  allocation.count = Math.floor(allocation.count / size);
  m.cellsInUse += shape.cells * allocation.count - allocation.cells.length;
  allocation.cells = new Array(shape.cells * allocation.count);
  m.recorder?.retyped(allocation);
  return true;
}

function recast(m: Machine, pointer: Pointer, from: Shape, to: Shape): Pointer {
  const { allocation, offset, metadata } = pointer;
  if (allocation.origin.kind === "nowhere") return pointerToNowhere(addressOf(m, pointer, from), to, metadata);
  if (pointer.skew === null && fitsAt(m, allocation, offset, to)) return pointer;
  if (!pointer.skew && offset === 0 && adoptType(m, allocation, to.kind === "slice" ? (to.element as Shape) : to)) {
    return new Pointer(allocation, 0, metadata);
  }
  // A detour through another type, as with `*mut u8` or `*mut c_void`, comes back to the same cell.
  if (pointer.skew === 0 && fitsAt(m, allocation, offset, to)) return new Pointer(allocation, offset, metadata);
  const byte = byteOffsetOf(m, pointer, from);
  const moved = pointerToByte(m, allocation, byte, to, metadata);
  if (moved.skew === null && layoutOf(m, from).size > 0) return moved;
  const unmoved = new Pointer(allocation, offset, metadata, 0);
  return new Pointer(allocation, offset, metadata, byte - byteOffsetOf(m, unmoved, from));
}

/** Casts pointers between two pointee types. */
export function pointerCast(m: Machine, from: Shape, to: Shape): (pointer: Pointer) => Pointer {
  if (from === to) return (pointer) => pointer;
  const core = unwrapped(from);
  const isErased = to.cells === 0 && !to.tail && libraryNameOf(to) === null;
  const staysPut =
    isErased ||
    isSameRepresentation(m, from, to) ||
    (core.element !== null && isSameRepresentation(m, core.element, to));
  if (!staysPut) return (pointer) => recast(m, pointer, from, to);
  return (pointer) => {
    if (pointer.allocation.origin.kind === "nowhere" && pointer.offset !== 0) return recast(m, pointer, from, to);
    return pointer.skew === null || isErased ? pointer : recast(m, pointer, from, to);
  };
}

/** Whether both cells lie in one array of these elements, or just past its end. */
function sharesArray(m: Machine, shape: Shape, element: Shape, low: number, high: number): boolean {
  if (low < 0 || (high > shape.cells && !shape.tail)) return false;
  if (shape.element) return staysInRun(m, shape.element, element, low, high);
  for (const fields of shape.variants) {
    for (const field of fields)
      if (sharesArray(m, field.shape, element, low - field.offset, high - field.offset)) return true;
  }
  return false;
}

function staysInRun(m: Machine, item: Shape, element: Shape, low: number, high: number): boolean {
  if (item === element || item.cells === 0 || isSameRepresentation(m, item, element)) return true;
  const start = low - (low % item.cells);
  return sharesArray(m, item, element, low - start, high - start);
}

/** Along an array this is a step in cells. Anywhere else only the bytes can tell where it leads. */
export function offsetByElements(m: Machine, pointer: Pointer, element: Shape, count: Int): Pointer {
  const { allocation, offset } = pointer;
  if (count === 0) return pointer;
  if (pointer.skew === null && typeof count === "number" && allocation.origin.kind !== "nowhere") {
    const next = offset + count * element.cells;
    const isAlongArray = staysInRun(m, allocation.shape, element, Math.min(offset, next), Math.max(offset, next));
    if (isAlongArray || layoutOf(m, element).size === 0) return new Pointer(allocation, next);
  }
  return offsetByBytes(m, pointer, element, multiply(count, layoutOf(m, element).size));
}
