/** What is known of a value: where its pointers lead, and enough numbers to follow a library's own decisions. */
import type { Point } from "../mir/mir.ts";
import type { Cell } from "./cells.ts";

export interface Pointer {
  readonly kind: "pointer";
  /** For a slice, its first element. */
  readonly target: Cell;
  readonly length?: bigint;
  readonly isShared?: boolean;
  /** It is, or was taken from, the pointer in a `Pin` of this cell. */
  readonly pins?: Cell;
  /** It is raw, or was made from a raw pointer. */
  readonly isRaw?: boolean;
  /** The borrow that made it a plain `&mut` to a pinned value. */
  readonly exposedAt?: Point;
}

export interface Composite {
  readonly kind: "composite";
  /** 0 for anything but an enum. Null: not known, and `parts` says what each variant would hold. */
  readonly variant: number | null;
  readonly parts: ReadonlyMap<string, Value>;
}

/** Undefined: nothing is known. */
export type Value =
  | Pointer
  | Composite
  | { readonly kind: "number"; readonly value: bigint }
  /** The variant of an enum, so that a test of it tells what the enum holds. */
  | { readonly kind: "variantOf"; readonly cell: Cell }
  /** A `bool` variable or its negation, so that a test of it tells what the variable holds. */
  | { readonly kind: "flagOf"; readonly cell: Cell; readonly isNegated: boolean }
  /** "nothing": moved out, dropped, or a pointer to nowhere. "uninit": the content of a fresh `MaybeUninit`. */
  | { readonly kind: "nothing" | "uninit" }
  | undefined;

export const nothing: Value = { kind: "nothing" };
export const uninit: Value = { kind: "uninit" };

export const numberValue = (value: bigint | null | undefined): Value =>
  value === null || value === undefined ? undefined : { kind: "number", value };
export const numberIn = (value: Value) => (value?.kind === "number" ? value.value : null);
export const targetOf = (value: Value) => (value?.kind === "pointer" ? value.target : null);

/** The variable that a flag speaks of may change, so only a temporary on its way to a test may hold one. */
export const lasting = (value: Value): Value => (value?.kind === "flagOf" ? undefined : value);

export function composite(variant: number | null, parts: Iterable<readonly [string, Value]>): Composite {
  return { kind: "composite", variant, parts: new Map(parts) };
}

export function partOf(value: Value, key: string): Value {
  if (value?.kind === "composite") return value.parts.get(key);
  return value?.kind === "nothing" || value?.kind === "uninit" ? value : undefined;
}

export function pointersIn(value: Value): Pointer[] {
  return addPointers(value, []);
}

export function addPointers(value: Value, found: Pointer[]): Pointer[] {
  if (value?.kind === "pointer") found.push(value);
  else if (value?.kind === "composite") for (const part of value.parts.values()) addPointers(part, found);
  return found;
}

export function mapPointers(value: Value, change: (pointer: Pointer) => Value): Value {
  if (value?.kind === "pointer") return change(value);
  if (value?.kind !== "composite") return value;
  return composite(
    value.variant,
    [...value.parts].map(([key, part]) => [key, mapPointers(part, change)]),
  );
}

export function holdsUninit(value: Value): boolean {
  return value?.kind === "uninit" || (value?.kind === "composite" && [...value.parts.values()].some(holdsUninit));
}

/** What is still worth assuming after code that was not followed has had the value: its pointers. */
export function blurred(value: Value): Value {
  if (value?.kind === "pointer") return value.length === undefined ? value : { ...value, length: undefined };
  if (value?.kind !== "composite") return undefined;
  const parts = [...value.parts].map(([key, part]) => [key, blurred(part)] as const).filter(([, part]) => part);
  return parts.length > 0 ? composite(null, parts) : undefined;
}

function joinPointers(a: Pointer, b: Pointer): Value {
  if (a.target !== b.target) return undefined;
  const joined: Pointer = {
    ...a,
    length: a.length === b.length ? a.length : undefined,
    isRaw: a.isRaw || b.isRaw,
    pins: a.pins ?? b.pins,
    exposedAt: a.exposedAt ?? b.exposedAt,
  };
  const isSame = (["length", "pins", "exposedAt"] as const).every((key) => joined[key] === a[key]);
  return isSame && !joined.isRaw === !a.isRaw ? a : joined;
}

function joinComposites(a: Composite, b: Composite): Value {
  const rulesOut = ({ variant }: Composite, key: string) =>
    variant !== null && !key.startsWith("[") && !key.startsWith(`${variant}.`);
  const parts = new Map<string, Value>();
  let isSame = a.variant === null || a.variant === b.variant;
  for (const key of new Set([...a.parts.keys(), ...b.parts.keys()])) {
    const [left, right] = [a.parts.get(key), b.parts.get(key)];
    const joined = rulesOut(a, key) ? right : rulesOut(b, key) ? left : joinValues(left, right);
    isSame &&= joined === left;
    if (joined) parts.set(key, joined);
  }
  return isSame ? a : { kind: "composite", variant: a.variant === b.variant ? a.variant : null, parts };
}

/** What holds whichever of the two it is. Returns `a` itself if that says no more. */
export function joinValues(a: Value, b: Value): Value {
  if (a === b || !a || b?.kind === "nothing") return a;
  if (!b || a.kind === "nothing") return b;
  if (a.kind === "pointer" && b.kind === "pointer") return joinPointers(a, b);
  if (a.kind === "composite" && b.kind === "composite") return joinComposites(a, b);
  // A loop that fills a slot meets the empty slot at its head.
  if (a.kind === "composite" && b.kind === "uninit") return a;
  if (a.kind === "uninit" && b.kind === "composite") return b;
  return a.kind === "number" && b.kind === "number" && a.value === b.value ? a : undefined;
}
