/** Intrinsics over pointers and allocations. */
import { at } from "../../mir/mir.ts";
import { revealingEnv } from "../../types/param-env.ts";
import { isCopy } from "../../types/properties.ts";
import { adtTy } from "../../types/ty.ts";
import { allocate, beforeWrite, follow, free, noteChange } from "../access.ts";
import { addressOf, adoptType, offsetByBytes, offsetByElements } from "../addresses.ts";
import { load } from "../builtins.ts";
import { copyBytes, filledCells, transmutation, writeBack, zeroedCells } from "../bytes.ts";
import { dropValue } from "../drop.ts";
import { layoutOf } from "../layout.ts";
import { currentSpan, type Frame, type Machine, noCells } from "../machine.ts";
import { type Allocation, copyCells, Pointer, pointerToNowhere, withMetadata } from "../memory.ts";
import { type Int, subtract } from "../numbers.ts";
import { checkMove, unpinForDrop } from "../pins.ts";
import { arrayShape, byteShape, type Shape, shapeOf } from "../shape.ts";
import { notModelled } from "../stop.ts";
import { cellCount, sizedShape } from "../unsized.ts";
import { danglingUse, invalidFree, outOfBounds } from "../violations.ts";
import { direct, type Intrinsics, task } from "./table.ts";

function isForString(m: Machine): boolean {
  for (let frame: Frame | null = m.frame; frame?.code && !frame.code.isUser; frame = frame.parent) {
    const { module } = frame.code.body.owner;
    if (["string", "str"].includes(module.name) || ["string", "str"].includes(module.parent?.name ?? "")) return true;
  }
  return false;
}

function onHeap(m: Machine, shape: Shape, count: number): Allocation {
  const isText = m.recorder !== null && shape === byteShape(m) && isForString(m);
  return allocate(m, { kind: "heap", name: null, span: currentSpan(m), isText }, shape, count);
}

/** A bitwise copy moves a value unless its type is `Copy`. */
function checkCopy(m: Machine, allocation: Allocation, offset: number, shape: Shape, count: number): void {
  if (allocation.pins && !isCopy(m.program, revealingEnv, shape.ty)) checkMove(allocation, offset, shape, count);
}

function checkRange({ allocation, offset }: Pointer, cells: number): void {
  if (!allocation.isLive) throw danglingUse(allocation);
  if (offset < 0 || offset + cells > allocation.cells.length) throw outOfBounds(allocation);
}

function copy(m: Machine, shape: Shape, from: Pointer, to: Pointer, count: number): void {
  const cells = shape.cells * count;
  if (cells === 0) return;
  const isReal = ({ allocation }: Pointer) => allocation.origin.kind !== "nowhere";
  if ((!isReal(from) || !isReal(to)) && layoutOf(m, shape).size === 0) return;
  if (from.skew !== null || to.skew !== null) {
    copyReinterpreted(m, shape, from, to, count);
    return;
  }
  checkRange(from, cells);
  checkRange(to, cells);
  if (from.allocation === to.allocation && from.offset === to.offset) return;
  checkCopy(m, from.allocation, from.offset, shape, count);
  beforeWrite(m, to.allocation, to.offset, shape, count);
  if (from.allocation === to.allocation) to.allocation.cells.copyWithin(to.offset, from.offset, from.offset + cells);
  else copyCells(from.allocation.cells, from.offset, to.allocation.cells, to.offset, cells);
}

function copyReinterpreted(m: Machine, shape: Shape, from: Pointer, to: Pointer, count: number): void {
  const size = layoutOf(m, shape).size * count;
  const source = from.allocation;
  // As `realloc` does it: the bytes of a typed allocation go to a fresh one.
  if (from.offset === 0 && to.offset === 0 && !from.skew && !to.skew && adoptType(m, to.allocation, source.shape)) {
    const whole = Math.floor(size / layoutOf(m, source.shape).size);
    copy(m, source.shape, new Pointer(source, 0), new Pointer(to.allocation, 0), whole);
  } else copyBytes(m, from, to, shape, size);
}

function prefixedShape(m: Machine, header: Shape, value: Shape): Shape {
  const def = m.program.std.lookup("intrinsics::Prefixed");
  if (def?.kind !== "adt") throw notModelled("`Prefixed`");
  return shapeOf(m, adtTy(def, [header.ty, value.ty]));
}

export const memoryIntrinsics: Intrinsics = {
  allocate: (m, shape) => direct(([count]) => [new Pointer(onHeap(m, shape, Number(count)), 0)]),
  deallocate: (m) =>
    direct(([pointer]) => {
      const { allocation } = pointer as Pointer;
      if (allocation.origin.kind === "nowhere" || (allocation.cells.length === 0 && allocation.origin.kind !== "heap"))
        return noCells;
      if (allocation.origin.kind !== "heap" || !allocation.isLive) throw invalidFree(allocation);
      free(m, allocation, null);
      return noCells;
    }),
  dangling: (_, shape) => direct(([address]) => [pointerToNowhere(address as Int, shape)]),
  address: (m, shape) => direct(([pointer]) => [addressOf(m, pointer as Pointer, shape)]),
  offset: (m, shape) => direct(([pointer, count]) => [offsetByElements(m, pointer as Pointer, shape, count as Int)]),
  byte_offset: (m, shape) => direct(([pointer, bytes]) => [offsetByBytes(m, pointer as Pointer, shape, bytes as Int)]),
  offset_from: (m, shape) =>
    direct((args) => {
      const [pointer, origin] = args as Pointer[];
      if (
        pointer.allocation === origin.allocation &&
        pointer.allocation.shape === shape &&
        pointer.skew === null &&
        origin.skew === null
      ) {
        return [(pointer.offset - origin.offset) / Math.max(shape.cells, 1)];
      }
      if (layoutOf(m, shape).size === 0) return [(pointer.offset - origin.offset) / Math.max(shape.cells, 1)];
      const bytes = subtract(addressOf(m, pointer, shape), addressOf(m, origin, shape));
      return [Math.trunc(Number(bytes) / layoutOf(m, shape).size)];
    }),
  end_own_pin: (m, shape) =>
    direct(([pointer]) => {
      const { allocation, offset } = follow(m, pointer as Pointer, shape);
      unpinForDrop(m, allocation, offset, shape);
      return noCells;
    }),
  read: (m, shape) =>
    direct(([cell]) => {
      const pointer = cell as Pointer;
      checkCopy(m, pointer.allocation, pointer.offset, shape, 1);
      return load(m, pointer, shape);
    }),
  write: (m, shape) =>
    direct((args) => {
      const { allocation, offset } = follow(m, args[0] as Pointer, shape);
      beforeWrite(m, allocation, offset, shape);
      copyCells(args, 1, allocation.cells, offset, shape.cells);
      if (allocation.backing) writeBack(m, allocation);
      return noCells;
    }),
  copy: (m, shape) =>
    direct(([from, to, count]) => {
      copy(m, shape, from as Pointer, to as Pointer, Number(count));
      return noCells;
    }),
  fill_bytes: (m, shape) =>
    direct(([pointer, byte, count]) => {
      const whole = arrayShape(m, shape, Number(count));
      const buffer = allocate(m, (pointer as Pointer).allocation.origin, whole);
      buffer.cells = filledCells(m, whole, byte as number);
      copy(m, shape, new Pointer(buffer, 0), pointer as Pointer, Number(count));
      free(m, buffer, null);
      return noCells;
    }),
  drop_in_place: (m, shape) => {
    const drop = task(([pointer]) => {
      const { allocation, offset, metadata } = follow(m, pointer as Pointer, shape);
      return dropValue(m, shape, allocation, offset, metadata, "inPlace");
    });
    const nothing = direct(() => noCells);
    return {
      kind: "forward",
      choose: ([pointer]) => (shape.needsDrop || (pointer as Pointer).allocation.pins ? drop : nothing),
    };
  },
  slice_from_parts: () => direct(([first, length]) => [withMetadata(first as Pointer, length as Int)]),
  slice_len: () => direct(([slice]) => [(slice as Pointer).metadata as Int]),
  forget: () => direct(() => noCells),
  uninit: () => direct(() => noCells),
  zeroed: (m, shape) => direct(() => zeroedCells(m, shape)),
  transmute: (m, from, to) => direct(transmutation(m, from, to)),
  allocate_prefixed: (m, header, value) =>
    direct((args) => {
      const source = follow(m, args[header.cells] as Pointer, value);
      const actual = sizedShape(m, value, source.metadata);
      const shape = prefixedShape(m, header, actual);
      const cells = cellCount(value, source.metadata);
      const allocation = onHeap(m, shape, 1);
      checkCopy(m, source.allocation, source.offset, actual, 1);
      copyCells(args, 0, allocation.cells, 0, header.cells);
      copyCells(source.allocation.cells, source.offset, allocation.cells, at(shape.fields, 1).offset, cells);
      noteChange(m, allocation, 0, shape.cells);
      return [new Pointer(allocation, 0, source.metadata)];
    }),
  prefixed_of: (_, header) =>
    direct(([cell]) => {
      const { allocation, offset, metadata } = cell as Pointer;
      return [new Pointer(allocation, Math.max(offset - header.cells, 0), metadata)];
    }),
};
