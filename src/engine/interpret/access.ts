/** Checked use of memory: allocating and freeing, following pointers, reading and writing. */
import type { Span } from "../syntax/span.ts";
import { strTy } from "../types/ty.ts";
import { addressOf, fitsAt, pointerFromAddress } from "./addresses.ts";
import { selectUnionsAround, windowOnto, zeroedCells } from "./bytes.ts";
import { layoutOf } from "./layout.ts";
import { currentSpan, type Machine } from "./machine.ts";
import { Allocation, type Cell, copyCells, isVacant, type Origin, Pointer, Vacancy } from "./memory.ts";
import { checkReuse } from "./pins.ts";
import { byteShape, probesOf, type Shape, shapeOf } from "./shape.ts";
import { outOfMemory } from "./stop.ts";
import { cellCount, sizedShape } from "./unsized.ts";
import { danglingUse, outOfBounds, vacantUse, variantReplaced } from "./violations.ts";

export const constantOrigin: Origin = { kind: "constant", name: null, span: null };
export const temporaryOrigin: Origin = { kind: "temporary", name: null, span: null };

export function allocate(m: Machine, origin: Origin, shape: Shape, count = 1): Allocation {
  const cells = shape.cells * count;
  m.cellsInUse += cells + 1;
  if (m.cellsInUse > m.limits.memory) throw outOfMemory();
  return new Allocation(origin, shape, count, new Array(cells));
}

/** A place for a value that has had no address so far. */
export function allocateValue(m: Machine, origin: Origin, shape: Shape, cells: readonly Cell[], start = 0): Allocation {
  const allocation = allocate(m, origin, shape);
  copyCells(cells, start, allocation.cells, 0, shape.cells);
  return allocation;
}

export function free(m: Machine, allocation: Allocation, span: Span | null): void {
  if (allocation.pins) checkReuse(m, allocation, 0, allocation.shape, allocation.count + 1, "ends");
  allocation.isLive = false;
  allocation.endSpan = span?.file.isUser || m.frame.code?.isUser ? span : currentSpan(m);
  m.cellsInUse -= allocation.cells.length + 1;
  if (allocation.recordedAs >= 0) m.recorder?.freed(allocation);
}

/** The pointer, once it is known to lead to live cells of this type. */
export function follow(m: Machine, pointer: Pointer, pointee: Shape): Pointer {
  const { allocation, offset } = pointer;
  const cells = pointee.tail ? cellCount(pointee, pointer.metadata) : pointee.cells;
  if (!allocation.isLive || pointer.skew !== null || offset < 0 || offset + cells > allocation.cells.length) {
    return followOddPointer(m, pointer, pointee, cells);
  }
  const { shape } = allocation;
  if (m.isRejected && shape.holdsEnum && !pointee.tail && !fitsAt(m, allocation, offset, pointee)) {
    throw variantReplaced(allocation, pointee);
  }
  if (shape.holdsUnion && cells > 0)
    selectUnionsAround(m, shape, allocation.cells, offset - (offset % shape.cells), offset);
  return pointer;
}

function followOddPointer(m: Machine, pointer: Pointer, pointee: Shape, cells: number): Pointer {
  const { allocation } = pointer;
  if (cells === 0) return pointer;
  const sized = sizedShape(m, pointee, pointer.metadata);
  const isOwnStorage = allocation.origin.kind !== "nowhere" && allocation.shape === sized;
  // Any address holds a value of no size.
  if (!sized.tail && layoutOf(m, sized).size === 0 && !(m.isRejected && isOwnStorage)) {
    if (sized.cells > m.limits.memory) throw outOfMemory();
    const standIn = new Allocation(constantOrigin, sized, 1, zeroedCells(m, sized));
    standIn.address = addressOf(m, pointer, pointee);
    return new Pointer(standIn, 0, pointer.metadata);
  }
  if (allocation.isExposed) {
    const other = pointerFromAddress(m, addressOf(m, pointer, pointee), pointee, pointer.metadata);
    if (other.allocation !== allocation && other.allocation.isLive) return follow(m, other, pointee);
  }
  if (!allocation.isLive) throw danglingUse(allocation);
  if (pointer.skew !== null) return windowOnto(m, pointer, sized);
  throw outOfBounds(allocation);
}

/** What a cell that should hold a value is taken to hold. */
export function inspectVacant(m: Machine, cell: Cell, shape: Shape, origin: Origin): Cell {
  if (cell instanceof Vacancy && cell.remains !== undefined && !m.isRejected) return cell.remains;
  throw vacantUse(cell, shape, origin);
}

/**
 * Checks a value that has just been copied to `cells`. One that was dropped through a pointer may still be moved, if
 * only to be forgotten. A value of no size can be read from anywhere through a pointer.
 */
export function checkValue(
  m: Machine,
  shape: Shape,
  cells: Cell[],
  start: number,
  origin: Origin,
  isIndirect: boolean,
): void {
  const { data, fillers } = shape.probes ?? probesOf(shape);
  for (let index = 0; index < data.length; index++) {
    const cell = cells[start + data[index]];
    if (isVacant(cell)) cells[start + data[index]] = checkVacant(m, cell, shape, origin);
  }
  for (let index = 0; index < fillers.length; index++) {
    const cell = cells[start + fillers[index]];
    if (!isVacant(cell)) continue;
    const isExcused = !m.isRejected && (isIndirect || cell === undefined);
    cells[start + fillers[index]] = isExcused ? 0 : checkVacant(m, cell, shape, origin);
  }
}

function checkVacant(m: Machine, cell: Vacancy | undefined, shape: Shape, origin: Origin): Cell {
  return cell?.state === "destroyed" && shape.needsDrop ? cell : inspectVacant(m, cell, shape, origin);
}

/** To be called for each write to an allocation, but for the marks that a move or a drop leaves. */
export function beforeWrite(m: Machine, allocation: Allocation, offset: number, shape: Shape, count = 1): void {
  if (allocation.pins) checkReuse(m, allocation, offset, shape, count, "is overwritten");
  noteChange(m, allocation, offset, shape.cells * count);
}

export function noteChange(m: Machine, allocation: Allocation, offset: number, cells: number): void {
  if (allocation.recordedAs >= 0) m.recorder?.changed(allocation, offset, cells);
}

export function staticBytes(m: Machine, bytes: ArrayLike<number>): Pointer {
  const allocation = allocate(m, constantOrigin, byteShape(m), bytes.length);
  for (let index = 0; index < bytes.length; index++) allocation.cells[index] = bytes[index];
  return new Pointer(allocation, 0, bytes.length);
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A `&'static str`. */
export function staticText(m: Machine, text: string): Pointer {
  let pointer = m.texts.get(text);
  if (!pointer) {
    pointer = staticBytes(m, encoder.encode(text));
    m.texts.set(text, pointer);
  }
  return pointer;
}

export function readBytes(m: Machine, slice: Pointer): Uint8Array {
  const { allocation, offset } = follow(m, slice, shapeOf(m, strTy));
  const bytes = new Uint8Array(Number(slice.metadata));
  for (let index = 0; index < bytes.length; index++) {
    const cell = allocation.cells[offset + index];
    bytes[index] = (
      typeof cell === "number" ? cell : inspectVacant(m, cell, byteShape(m), allocation.origin)
    ) as number;
  }
  return bytes;
}

export const readText = (m: Machine, text: Cell) => decoder.decode(readBytes(m, text as Pointer));
