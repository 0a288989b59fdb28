/** The pin contract: from the moment that a `Pin` points at a `!Unpin` value, it stays in place until it is dropped. */
import { assocTypeOf } from "../types/lang.ts";
import { projectionTy } from "../types/ty.ts";
import { currentSpan, type Machine } from "./machine.ts";
import { type Allocation, type Cell, type PinnedValue, Pointer } from "./memory.ts";
import { isUnpin, pointeeOf, type Shape, shapeIn } from "./shape.ts";
import { sizedShape } from "./unsized.ts";
import { pinnedValueMoved, pinnedValueNotDropped } from "./violations.ts";

/** The offsets at which `test` holds among a value and its fields. */
function partsWhere(shape: Shape, test: (part: Shape) => boolean, offset = 0): { shape: Shape; offset: number }[] {
  if (test(shape)) return [{ shape, offset }];
  if (shape.kind !== "record") return [];
  return shape.fields.flatMap((field) => partsWhere(field.shape, test, offset + field.offset));
}

/**
 * What to do when a `Pin` is built around a pointer of this type. The target is found by structure, as the only place
 * of its type that the pointer leads to, since calling `deref` could have effects. Where there is no such place, the
 * value is pinned when the first `Pin<&T>` or `Pin<&mut T>` is made of it.
 */
export function pinningBy(m: Machine, handle: Shape): ((cells: readonly Cell[], start: number) => void) | null {
  const target = shapeIn(m, projectionTy(assocTypeOf(m.program.lang.Deref, "Target"), [handle.ty]), []);
  if (isUnpin(m, target)) return null;
  const routes = partsWhere(handle, (part) => part.kind === "pointer").flatMap((pointer) =>
    partsWhere(pointeeOf(m, pointer.shape), (part) => part === target).map(({ offset }) => [pointer.offset, offset]),
  );
  if (routes.length !== 1) return null;
  const [[pointerOffset, targetOffset]] = routes;
  return (cells, start) => {
    const pointer = cells[start + pointerOffset];
    if (!(pointer instanceof Pointer) || !pointer.allocation.isLive || pointer.skew !== null) return;
    pin(m, pointer.allocation, pointer.offset + targetOffset, sizedShape(m, target, pointer.metadata));
  };
}

function pin(m: Machine, allocation: Allocation, offset: number, shape: Shape): void {
  if (shape.cells === 0 || isUnpin(m, shape)) return;
  const { element } = shape;
  if (element) {
    for (let index = 0; index < shape.length; index++) pin(m, allocation, offset + index * element.cells, element);
  } else if (!allocation.pins?.some((known) => known.offset === offset && known.shape === shape)) {
    allocation.pins ??= [];
    allocation.pins.push({ offset, shape, span: currentSpan(m) });
    m.recorder?.pinsChanged(allocation);
  }
}

/** Whether the pinned value is among `count` values at `offset`, and not the other way round. */
function liesIn(pin: PinnedValue, offset: number, shape: Shape, count: number): boolean {
  const cells = shape.cells * count;
  if (pin.offset < offset || pin.offset + pin.shape.cells > offset + cells) return false;
  return pin.shape.cells < cells || pin.shape.height <= shape.height;
}

function release(m: Machine, allocation: Allocation, isReleased: (pin: PinnedValue) => boolean): void {
  const kept = allocation.pins?.filter((pin) => !isReleased(pin)) ?? [];
  if (kept.length === allocation.pins?.length) return;
  allocation.pins = kept.length > 0 ? kept : null;
  m.recorder?.pinsChanged(allocation);
}

export function checkMove(allocation: Allocation, offset: number, shape: Shape, count = 1): void {
  const pin = allocation.pins?.find((pin) => liesIn(pin, offset, shape, count));
  if (pin) throw pinnedValueMoved(pin, allocation);
}

/** A value without a destructor loses nothing by not being dropped. */
export function checkReuse(
  m: Machine,
  allocation: Allocation,
  offset: number,
  shape: Shape,
  count: number,
  how: "ends" | "is overwritten",
): void {
  release(m, allocation, (pin) => {
    if (!liesIn(pin, offset, shape, count)) return false;
    if (pin.shape.needsDrop) throw pinnedValueNotDropped(pin, allocation, how);
    return true;
  });
}

/** Its destructor gets a plain `&mut`, but its pinned fields stay pinned until their own turn. */
export function unpinForDrop(m: Machine, allocation: Allocation, offset: number, shape: Shape): void {
  release(m, allocation, (pin) => pin.offset === offset && pin.shape === shape);
}

/** Releases what has gone with a dropped value: all but the values with destructors that it has hidden from the drop. */
export function unpinDropped(m: Machine, allocation: Allocation, offset: number, shape: Shape): void {
  release(
    m,
    allocation,
    (pin) => liesIn(pin, offset, shape, 1) && !(pin.shape.needsDrop && hides(shape, pin.offset - offset)),
  );
}

function hides(shape: Shape, offset: number): boolean {
  if (shape.isOpaque || shape.kind === "union") return true;
  if (shape.element) return hides(shape.element, offset % shape.element.cells);
  const covering = shape.variants
    .flat()
    .filter((field) => offset >= field.offset && offset < field.offset + field.shape.cells);
  return covering.some((field) => hides(field.shape, offset - field.offset));
}
