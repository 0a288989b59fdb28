/** Drop glue. What is still initialised is read off the cells, so a partly moved value needs no drop flags. */
import { at } from "../mir/mir.ts";
import { methodOf } from "../types/lang.ts";
import { follow, noteChange } from "./access.ts";
import { instanceRoutine } from "./callables.ts";
import { dropFuture } from "./futures.ts";
import { currentSpan, type Machine, noCells, type Task, unwinding } from "./machine.ts";
import { type Allocation, type Cell, isVacant, type Metadata, Pointer, Vacancy } from "./memory.ts";
import { notePanic } from "./panics.ts";
import { unpinDropped, unpinForDrop } from "./pins.ts";
import { elementOf, type Field, pointeeOf, type Shape } from "./shape.ts";
import { actualShape, cellCount, sizedShape } from "./unsized.ts";
import { vacantDrop } from "./violations.ts";

/**
 * Who drops. An "owner" skips what has been moved out. Through a pointer, to "overwrite" it or "inPlace", the whole
 * value must be there.
 */
export type DropMode = "owner" | "overwrite" | "inPlace";

const isDestroyed = (cell: Cell) => cell instanceof Vacancy && cell.state === "destroyed";

/** False only where dropping the value would neither run code nor be a violation. */
export function hasWorkToDrop(shape: Shape, cells: readonly Cell[], start: number, mustBeThere: boolean): boolean {
  if (!shape.needsDrop) return false;
  if (shape.tail) return true;
  if (shape.hasDestructor || shape.kind === "future" || shape.kind === "enum") {
    const witness = cells[start + shape.witness];
    if (isVacant(witness)) return mustBeThere || isDestroyed(witness);
    if (shape.hasDestructor || shape.kind === "future") return true;
  }
  const { element } = shape;
  if (element) {
    for (let offset = 0; offset < shape.cells; offset += element.cells) {
      if (hasWorkToDrop(element, cells, start + offset, mustBeThere)) return true;
    }
    return false;
  }
  for (const field of fieldsOf(shape, cells, start)) {
    if (hasWorkToDrop(field.shape, cells, start + field.offset, mustBeThere)) return true;
  }
  return false;
}

function fieldsOf(shape: Shape, cells: readonly Cell[], start: number): readonly Field[] {
  if (shape.kind === "enum") return shape.variants[cells[start] as number] ?? [];
  return shape.kind === "record" ? shape.fields : [];
}

export function markDropped(m: Machine, allocation: Allocation, start: number, count: number, mode: DropMode): void {
  const { cells } = allocation;
  const state = mode === "inPlace" ? "destroyed" : "dropped";
  const span = currentSpan(m);
  for (let index = start; index < start + count; index++) {
    const cell = cells[index];
    if (!isVacant(cell)) cells[index] = new Vacancy(state, span, cell);
  }
  noteChange(m, allocation, start, count);
}

/** rustc drops what is left of a partly moved array stretch by stretch, the last first. Null if nothing is missing. */
function orderAroundGaps(array: Shape, cells: readonly Cell[], start: number): number[] | null {
  const { witness, cells: stride } = elementOf(array);
  const stretches: number[][] = [[]];
  for (let index = 0; index < array.length && witness >= 0; index++) {
    const cell = cells[start + index * stride + witness];
    if (cell instanceof Vacancy && cell.state === "moved") stretches.push([index], []);
    else at(stretches, stretches.length - 1).push(index);
  }
  return stretches.length > 1 ? stretches.reverse().flat() : null;
}

function destructorOf(m: Machine, shape: Shape) {
  shape.destructor ??= instanceRoutine(m, methodOf(m.program.lang.Drop, "drop"), [shape.ty]);
  return shape.destructor;
}

/** Runs the destructor, then drops the fields in order. A panic in one of them does not spare the rest. */
export function* dropValue(
  m: Machine,
  declared: Shape,
  allocation: Allocation,
  start: number,
  metadata: Metadata,
  mode: DropMode,
): Task {
  const shape = declared.kind === "dyn" ? actualShape(metadata) : declared;
  const { cells } = allocation;
  const isWhole = shape.hasDestructor || shape.kind === "future" || shape.kind === "enum";
  if (shape.needsDrop && isWhole && shape.witness >= 0 && isVacant(cells[start + shape.witness])) {
    const witness = cells[start + shape.witness];
    const isConjured = shape.hasFiller && witness === undefined && mode !== "owner";
    if (isConjured) cells[start + shape.witness] = 0;
    else if (mode === "owner" && !isDestroyed(witness)) return noCells;
    else throw vacantDrop(witness, shape, allocation.origin);
  }
  if (allocation.pins) unpinForDrop(m, allocation, start, sizedShape(m, shape, metadata));
  let hasPanicked = false;
  if (shape.isBox) {
    const pointee = pointeeOf(m, shape);
    const content = cells[start] as Pointer;
    // A freed box is reported by its own destructor, as a double free.
    if (
      (pointee.needsDrop || content.allocation.pins) &&
      (content.allocation.isLive || content.allocation.origin.kind !== "heap")
    ) {
      const { allocation, offset, metadata } = follow(m, content, pointee);
      try {
        yield { task: dropValue(m, pointee, allocation, offset, metadata, "owner") };
      } catch (error) {
        hasPanicked = notePanic(error, hasPanicked);
      }
    }
  }
  try {
    if (shape.hasDestructor)
      yield { routine: destructorOf(m, shape), args: [new Pointer(allocation, start, metadata)] };
    else if (shape.future) yield* dropFuture(m, shape, new Pointer(allocation, start));
  } catch (error) {
    hasPanicked = notePanic(error, hasPanicked);
  }
  const { element } = shape;
  const fields = fieldsOf(shape, cells, start);
  const count = !shape.needsDrop ? 0 : !element ? fields.length : shape.tail ? Number(metadata) : shape.length;
  const order = shape.kind === "array" && mode === "owner" ? orderAroundGaps(shape, cells, start) : null;
  for (let turn = 0; turn < (order?.length ?? count); turn++) {
    const index = order ? order[turn] : turn;
    const part = element ?? fields[index].shape;
    const offset = start + (element ? index * element.cells : fields[index].offset);
    if (!hasWorkToDrop(part, cells, offset, mode !== "owner")) continue;
    try {
      yield* dropValue(m, part, allocation, offset, metadata, mode);
    } catch (error) {
      hasPanicked = notePanic(error, hasPanicked);
    }
  }
  if (allocation.pins) unpinDropped(m, allocation, start, sizedShape(m, shape, metadata));
  if (shape.needsDrop) markDropped(m, allocation, start, cellCount(shape, metadata), mode);
  if (hasPanicked) throw unwinding;
  return noCells;
}

/** Drops several values of one allocation as their owner. */
export function* dropFields(m: Machine, fields: readonly Field[], { allocation, offset }: Pointer): Task {
  let hasPanicked = false;
  for (const field of fields) {
    try {
      yield* dropValue(m, field.shape, allocation, offset + field.offset, null, "owner");
    } catch (error) {
      hasPanicked = notePanic(error, hasPanicked);
    }
  }
  if (hasPanicked) throw unwinding;
  return noCells;
}
