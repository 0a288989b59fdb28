/** The words for each way in which a run can go wrong. */
import { printTy } from "../types/print.ts";
import { type Allocation, type Cell, Fragment, type Origin, type PinnedValue, Vacancy } from "./memory.ts";
import type { Shape } from "./shape.ts";
import { type Note, Stop } from "./stop.ts";

const typeOf = (shape: Shape) => `\`${printTy(shape.ty)}\``;
const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

function nameOf({ kind, name }: Origin): string {
  if (name !== null) return `\`${name}\``;
  return kind === "heap"
    ? "heap memory"
    : kind === "temporary" || kind === "variable"
      ? "a temporary"
      : "static memory";
}

function birthOf({ kind, name, span }: Origin): Note {
  return { span, message: kind === "heap" ? "allocated here" : name === null ? "created here" : "declared here" };
}

export const danglingUse = (freed: Allocation): Stop => Object.assign(danglingWords(freed), { freed });

function danglingWords({ origin, endSpan, address }: Allocation): Stop {
  if (origin.kind === "nowhere") {
    const pointer = address === 0 ? "A null pointer" : "A pointer that does not point into any allocation";
    return new Stop("invalidPointer", `${pointer} is dereferenced.`);
  }
  if (origin.kind === "heap") {
    const message = "This uses heap memory that has already been freed: the pointer to it dangles.";
    return new Stop("useAfterFree", message, [birthOf(origin), { span: endSpan, message: "freed here" }]);
  }
  const message = `This uses ${nameOf(origin)} after its scope has ended: the pointer to it dangles.`;
  return new Stop("useAfterScope", message, [birthOf(origin), { span: endSpan, message: "its storage ends here" }]);
}

export function outOfBounds({ origin }: Allocation): Stop {
  const message = `A pointer into ${nameOf(origin)} is used outside the bounds of that allocation.`;
  return new Stop("invalidPointer", message, [birthOf(origin)]);
}

export function variantReplaced({ origin }: Allocation, pointee: Shape): Stop {
  const message = `This uses a ${typeOf(pointee)} inside ${nameOf(origin)}, but another variant has taken its place.`;
  return new Stop("useAfterDrop", message, [birthOf(origin)]);
}

export function vacantUse(cell: Cell, shape: Shape, origin: Origin): Stop {
  const where = origin.name === null ? `a value of type ${typeOf(shape)}` : nameOf(origin);
  if (!(cell instanceof Vacancy) || cell instanceof Fragment) {
    return new Stop("uninitialised", `This reads ${where}, which has not been initialised.`, [birthOf(origin)]);
  }
  if (cell.state === "moved") {
    const risk = shape.needsDrop ? " Two owners would each drop it." : "";
    const message = `This uses ${where} after the value was moved out.${risk}`;
    return new Stop("useAfterMove", message, [{ span: cell.span, message: "moved here" }]);
  }
  if (cell.state === "outOfScope") {
    const message = "This uses a variable of a future after its scope has ended: the pointer to it dangles.";
    return new Stop("useAfterScope", message, [{ span: cell.span, message: "its storage ends here" }]);
  }
  const message = `This uses ${where} after the value was dropped.`;
  return new Stop("useAfterDrop", message, [{ span: cell.span, message: "dropped here" }]);
}

export function vacantDrop(cell: Cell, shape: Shape, origin: Origin): Stop {
  const value = `a value of type ${typeOf(shape)}`;
  if (!(cell instanceof Vacancy)) {
    return new Stop("uninitialised", `This drops ${value} that has not been initialised.`, [birthOf(origin)]);
  }
  if (cell.state === "outOfScope") return vacantUse(cell, shape, origin);
  const isMoved = cell.state === "moved";
  const message = `This drops ${value} ${isMoved ? "that was moved out, so its new owner drops it too" : "a second time"}.`;
  return new Stop("doubleDrop", message, [{ span: cell.span, message: isMoved ? "moved here" : "first dropped here" }]);
}

export function invalidFree({ origin, endSpan }: Allocation): Stop {
  if (origin.kind !== "heap") {
    return new Stop("invalidPointer", `This frees ${nameOf(origin)}, which is not on the heap.`, [birthOf(origin)]);
  }
  const notes = [birthOf(origin), { span: endSpan, message: "first freed here" }];
  return new Stop("doubleFree", "This frees heap memory a second time.", notes);
}

function pinnedValue(pin: PinnedValue, { origin }: Allocation): string {
  return `the pinned ${typeOf(pin.shape)} in ${nameOf(origin)}`;
}

export function pinnedValueMoved(pin: PinnedValue, allocation: Allocation): Stop {
  const message =
    `${capitalised(pinnedValue(pin, allocation))} is moved. It is not \`Unpin\`, so it had to stay at its address ` +
    "until it was dropped: pointers to it, or into it, now point at the old place.";
  return new Stop("pinnedValueMoved", message, [{ span: pin.span, message: "pinned here" }]);
}

export function pinnedValueNotDropped(pin: PinnedValue, allocation: Allocation, how: "ends" | "is overwritten"): Stop {
  const message =
    `The storage of ${pinnedValue(pin, allocation)} ${how} before the value has been dropped. ` +
    "Pinning promises that its destructor runs first, so that it can take back the pointers to it.";
  return new Stop("pinnedValueNotDropped", message, [{ span: pin.span, message: "pinned here" }]);
}
