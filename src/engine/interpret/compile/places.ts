/** Finding a place in a running frame. */
import { at, type LocalId, type Place, type Projection } from "../../mir/mir.ts";
import { allocate, constantOrigin, follow, inspectVacant, noteChange } from "../access.ts";
import { selectUnionField } from "../bytes.ts";
import type { Frame, Resumption } from "../machine.ts";
import { type Allocation, type Metadata, type Origin, Pointer } from "../memory.ts";
import { elementOf, pointeeOf, type Shape } from "../shape.ts";
import { type Code, type Slot, shapeAt, slotOf } from "./code.ts";

/** What a `Locate` finds besides the offset that it returns. Read it before locating anything else. */
export const found = { allocation: undefined as unknown as Allocation, metadata: null as Metadata };
export type Locate = (frame: Frame) => number;

interface PlaceBase {
  readonly shape: Shape;
  readonly offset: number;
  /** That of its local, for messages. */
  readonly origin: Origin;
  /** Behind a reference or a raw pointer, so that the frame does not own it. */
  readonly isIndirect: boolean;
  /** A whole local, with no projection. */
  readonly isLocal?: boolean;
}

export type CompiledPlace = PlaceBase &
  ({ readonly kind: "register" } | { readonly kind: "memory"; readonly base: Locate });

export function allocationOf(code: Code, frame: Frame, slot: Slot): Allocation {
  const allocation = allocate(code.m, slot.origin, slot.shape);
  frame.cells[slot.offset] = allocation;
  if (slot.origin.name !== null || slot.origin.isCaptures) code.m.recorder?.declared(allocation, frame);
  return allocation;
}

const promotedBySlot = new WeakMap<Slot, Allocation>();

function localPlace(code: Code, local: LocalId): CompiledPlace {
  const slot = slotOf(code, local);
  const { shape, origin, offset } = slot;
  const inMemory = (base: Locate, offset = 0) =>
    ({ kind: "memory", base, shape, origin, offset, isIndirect: false }) as const;
  switch (slot.kind) {
    case "register":
      return { kind: "register", shape, origin, offset, isIndirect: false };
    case "allocated":
      // Storage begins on first use, since a future's frame is made anew for each poll.
      return inMemory((frame) => {
        found.allocation = (frame.cells[offset] as Allocation | undefined) ?? allocationOf(code, frame, slot);
        return 0;
      });
    case "future":
      return inMemory((frame) => {
        const { home } = frame.resumption as Resumption;
        found.allocation = home.allocation;
        return home.offset;
      }, offset);
    case "promoted": {
      const allocation = promotedBySlot.get(slot) ?? allocate(code.m, constantOrigin, shape);
      promotedBySlot.set(slot, allocation);
      return inMemory(() => {
        found.allocation = allocation;
        return 0;
      });
    }
  }
}

export function locatorOf(place: CompiledPlace): Locate {
  if (place.kind === "register") throw new Error("a local without an address is used through one");
  const { base, offset } = place;
  return offset === 0 ? base : (frame) => base(frame) + offset;
}

/** Reads the pointer in a place. That of a `Box` is its first cell. */
export function pointerIn(code: Code, place: CompiledPlace): (frame: Frame) => Pointer {
  const { m } = code;
  const { shape, offset, origin } = place;
  if (place.kind === "register") {
    return (frame) => {
      const cell = frame.cells[offset];
      return cell instanceof Pointer ? cell : (inspectVacant(m, cell, shape, origin) as Pointer);
    };
  }
  const { base } = place;
  return (frame) => {
    const start = base(frame) + offset;
    const cell = found.allocation.cells[start];
    return cell instanceof Pointer ? cell : (inspectVacant(m, cell, shape, found.allocation.origin) as Pointer);
  };
}

function dereference(code: Code, place: CompiledPlace, isChecked: boolean, field: number | null): CompiledPlace {
  const { m } = code;
  const read = pointerIn(code, place);
  const shape = pointeeOf(m, place.shape);
  // Behind a raw pointer, only the field that is used has to exist.
  const used =
    place.shape.ty.kind === "pointer" && shape.kind === "record" && field !== null ? shape.fields[field] : null;
  const isThere = ({ allocation, offset }: Pointer) =>
    used &&
    allocation.isLive &&
    !allocation.shape.holdsUnion &&
    offset >= 0 &&
    offset + used.offset + used.shape.cells <= allocation.cells.length;
  const base: Locate = (frame) => {
    let pointer = read(frame);
    if (pointer.skew !== null || (isChecked && !isThere(pointer))) pointer = follow(m, pointer, shape);
    found.allocation = pointer.allocation;
    found.metadata = pointer.metadata;
    return pointer.offset;
  };
  return {
    kind: "memory",
    base,
    shape,
    origin: place.origin,
    offset: 0,
    isIndirect: place.isIndirect || !place.shape.isBox,
  };
}

function relocated(place: CompiledPlace, shape: Shape, base: Locate): CompiledPlace {
  return { kind: "memory", base, shape, origin: place.origin, offset: 0, isIndirect: place.isIndirect };
}

function unionField(code: Code, place: CompiledPlace, index: number): CompiledPlace {
  const locate = locatorOf(place);
  const union = place.shape;
  const field = at(union.fields, index);
  return relocated(place, field.shape, (frame) => {
    const start = locate(frame);
    const { allocation } = found;
    if (allocation.isLive && selectUnionField(code.m, union, index, allocation.cells, start)) {
      noteChange(code.m, allocation, start, union.cells);
    }
    return start + field.offset;
  });
}

type ElementStep = Projection & { readonly kind: "index" | "constantIndex" | "subslice" };

function elementPlace(code: Code, place: CompiledPlace, step: ElementStep): CompiledPlace {
  const element = elementOf(place.shape);
  const stride = element.cells;
  if (step.kind === "index") {
    const [locate, index] = [locatorOf(place), localPlace(code, step.local)];
    const locateIndex = index.kind === "register" ? null : locatorOf(index);
    return relocated(place, element, (frame) => {
      if (!locateIndex) return locate(frame) + (frame.cells[index.offset] as number) * stride;
      const start = locateIndex(frame);
      const position = found.allocation.cells[start] as number;
      return locate(frame) + position * stride;
    });
  }
  const isArray = place.shape.kind === "array";
  if (step.kind === "constantIndex") {
    if (!step.fromEnd || isArray) {
      const index = step.fromEnd ? place.shape.length - step.offset : step.offset;
      return { ...place, shape: element, offset: place.offset + index * stride };
    }
    const locate = locatorOf(place);
    return relocated(place, element, (frame) => locate(frame) + (Number(found.metadata) - step.offset) * stride);
  }
  if (isArray) return { ...place, shape: shapeAt(code, step.ty), offset: place.offset + step.from * stride };
  const locate = locatorOf(place);
  return relocated(place, place.shape, (frame) => {
    const start = locate(frame);
    found.metadata = Number(found.metadata) - step.from - step.to;
    return start + step.from * stride;
  });
}

/** With `isOnlyNamed`, as under `&raw`, the last pointer on the way may dangle. */
export function compilePlace(code: Code, { local, projections }: Place, isOnlyNamed = false): CompiledPlace {
  const lastDeref = projections.findLastIndex((step) => step.kind === "deref");
  let place = localPlace(code, local);
  let variant = 0;
  for (const [position, step] of projections.entries()) {
    if (step.kind === "deref") {
      const next = projections[position + 1];
      place = dereference(
        code,
        place,
        !isOnlyNamed || position !== lastDeref,
        next?.kind === "field" ? next.index : null,
      );
    } else if (step.kind === "downcast") variant = step.variant.index;
    else if (step.kind !== "field") place = elementPlace(code, place, step);
    else if (place.shape.kind === "union") place = unionField(code, place, step.index);
    else {
      const field = at(at(place.shape.variants, variant), step.index);
      place = { ...place, shape: field.shape, offset: place.offset + field.offset };
      variant = 0;
    }
  }
  return projections.length === 0 ? { ...place, isLocal: true } : place;
}
