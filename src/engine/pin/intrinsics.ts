/** The few operations under the library that read, write, allocate and drop. */
import type { BinaryOperator } from "../resolve/hir.ts";
import { calculate, wrapped } from "../types/integers.ts";
import { type Args, sliceTy, type Ty, tyAt } from "../types/ty.ts";
import { type Call, type Returned, skipCall } from "./calls.ts";
import { elementOf, fieldKey, offsetCell, rootOf } from "./cells.ts";
import { type Here, madeCell } from "./context.ts";
import { doubtPins, endPin, excuse, moveOut, reuse } from "./contract.ts";
import { dropPointee } from "./drops.ts";
import { overwrite } from "./places.ts";
import { load, store } from "./state.ts";
import { roughSizeOf } from "./type-questions.ts";
import { composite, nothing, numberIn, numberValue, targetOf, uninit, type Value } from "./values.ts";

/** `ty` is the intrinsic's first type argument. */
type Intrinsic = (here: Here, values: readonly Value[], ty: Ty) => Value;

/** How many allocations of one instruction are told apart while they live. */
const MOST_ALLOCATIONS = 8;
const LONGEST_COPY = 64n;

const allocate: Intrinsic = (here, _, ty) => {
  for (let generation = 0; generation < MOST_ALLOCATIONS; generation++) {
    const root = madeCell(here, `allocation ${generation}`, "heap", sliceTy(ty));
    if (here.state.memory.has(root)) continue;
    here.state.memory.set(root, undefined);
    return { kind: "pointer", target: elementOf(root, 0, ty) };
  }
  return undefined;
};

export function deallocate(here: Here, pointer: Value): undefined {
  const target = targetOf(pointer);
  if (!target) return;
  reuse(here, rootOf(target), "storageEnds");
  here.state.memory.delete(rootOf(target));
}

const read: Intrinsic = (here, [pointer]) => {
  if (pointer?.kind !== "pointer") return undefined;
  const value = load(here.state, pointer.target);
  excuse(here, pointer);
  moveOut(here, pointer.target);
  return value;
};

const write: Intrinsic = (here, [pointer, value], ty) => {
  if (pointer?.kind === "pointer") overwrite(here, { cell: pointer.target, through: pointer }, ty, value);
  return undefined;
};

const endOwnPin: Intrinsic = (here, [pointer]) => {
  const target = targetOf(pointer);
  if (target && here.state.pins.has(target)) endPin(here, target, "dropped");
  return undefined;
};

const copy: Intrinsic = (here, [from, to, counted], ty) => {
  const count = numberIn(counted);
  if (count === null || count > LONGEST_COPY) {
    const [source, destination] = [from, to].map(targetOf).map((cell) => cell && (offsetCell(cell, null) ?? cell));
    for (const cell of [source, destination]) if (cell) doubtPins(here, cell);
    if (destination) store(here.state, destination, undefined);
    return undefined;
  }
  if (from?.kind === "pointer" && from.target === targetOf(to)) return undefined;
  const distances = Array.from({ length: Number(count) }, (_, index) => numberValue(BigInt(index)));
  const values = distances.map((distance) => read(here, [offset(here, [from, distance], ty)], ty));
  for (const [index, distance] of distances.entries())
    write(here, [offset(here, [to, distance], ty), values[index]], ty);
  return undefined;
};

const offset: Intrinsic = (_, [pointer, distance]) => {
  if (pointer?.kind !== "pointer") return pointer;
  const target = offsetCell(pointer.target, numberIn(distance));
  return target ? { ...pointer, target, length: undefined } : undefined;
};

const overflowing =
  (operator: BinaryOperator): Intrinsic =>
  (_, [a, b], ty) => {
    const exact = calculate(operator, numberIn(a), numberIn(b));
    if (exact === null) return undefined;
    const result = wrapped(exact, ty);
    return composite(0, [
      [fieldKey(0, 0), numberValue(result)],
      [fieldKey(0, 1), numberValue(BigInt(result !== exact))],
    ]);
  };

/** An estimate, so it is kept from the user's code, which might compare it. */
const sizeOf: Intrinsic = ({ walk, frame }, _, ty) => {
  const size = frame.caller?.isUserCode ? null : roughSizeOf(walk.program, walk.types, ty);
  return size === null ? undefined : numberValue(BigInt(size));
};

const INTRINSICS = new Map<string, Intrinsic>(
  Object.entries({
    allocate,
    deallocate: (here, [pointer]) => deallocate(here, pointer),
    dangling: () => nothing,
    address: () => undefined,
    offset,
    read,
    write,
    copy,
    drop_in_place: (here, [pointer], ty) => dropPointee(here, pointer, ty),
    end_own_pin: endOwnPin,
    slice_from_parts: (_, [first, length]) =>
      first?.kind === "pointer" ? { ...first, length: numberIn(length) ?? undefined } : first,
    slice_len: (_, [slice]) => (slice?.kind === "pointer" ? numberValue(slice.length) : undefined),
    forget: () => undefined,
    uninit: () => uninit,
    transmute: (_, [value]) => (value?.kind === "pointer" ? value : undefined),
    size_of: sizeOf,
    overflowing_add: overflowing("+"),
    overflowing_sub: overflowing("-"),
    overflowing_mul: overflowing("*"),
  } satisfies Record<string, Intrinsic>),
);

export function followIntrinsic(here: Here, name: string, args: Args, call: Call): Returned {
  const intrinsic = INTRINSICS.get(name);
  return intrinsic ? { value: intrinsic(here, call.values, tyAt(args, 0)) } : skipCall(here, call);
}
