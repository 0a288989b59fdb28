/**
 * Memory is allocations of cells. A value is flattened into one cell for each number, pointer and enum tag in it (see
 * shape.ts), so a pointer is an allocation and a cell's index, and every field has an initialisation state of its own.
 */
import type { Span } from "../syntax/span.ts";
import type { Routine } from "./machine.ts";
import type { Int } from "./numbers.ts";
import type { Shape } from "./shape.ts";

/** Undefined is uninitialised. An `Allocation` occurs only in a frame's own cells, for a local that has an address. */
export type Cell = undefined | Int | Pointer | FunctionPointer | Vacancy | UnionState | Allocation;

/** What is left in a cell whose value is gone. */
export class Vacancy {
  /** "dropped": by its owner, who will not drop it again. "destroyed": through a pointer, unknown to its owner. */
  readonly state: "moved" | "dropped" | "destroyed" | "outOfScope";
  readonly span: Span | null;
  /** Dropping leaves the bits in place, and unsafe code may still look at them. */
  readonly remains: Cell;

  constructor(state: Vacancy["state"], span: Span | null, remains: Cell) {
    this.state = state;
    this.span = span;
    this.remains = remains;
  }
}

/** A number or a pointer of which only some bytes are there. */
export class Fragment extends Vacancy {
  readonly bytes: readonly Byte[];

  constructor(bytes: readonly Byte[]) {
    super("outOfScope", null, undefined);
    this.bytes = bytes;
  }
}

export const isVacant = (cell: Cell): cell is Vacancy | undefined =>
  typeof cell !== "number" && (cell === undefined || cell instanceof Vacancy);

/** A slice's length, or the actual type behind a trait object. A thin pointer's is ignored. */
export type Metadata = Int | Shape | null;

export class Pointer {
  readonly allocation: Allocation;
  readonly offset: number;
  readonly metadata: Metadata;
  /** Null where the cells at `offset` fit the pointer's type. Otherwise it points this many bytes past that cell. */
  readonly skew: number | null;

  constructor(allocation: Allocation, offset: number, metadata: Metadata = null, skew: number | null = null) {
    this.allocation = allocation;
    this.offset = offset;
    this.metadata = metadata;
    this.skew = skew;
  }
}

export const withMetadata = (pointer: Pointer, metadata: Metadata) =>
  new Pointer(pointer.allocation, pointer.offset, metadata, pointer.skew);

export class FunctionPointer {
  readonly name: string;
  readonly address: number;
  readonly routine: () => Routine;

  constructor(name: string, address: number, routine: () => Routine) {
    this.name = name;
    this.address = address;
    this.routine = routine;
  }
}

/** One byte of a value. A pointer keeps its identity when it is taken apart, and undefined is padding. */
export type Byte = undefined | number | { readonly whole: Pointer | FunctionPointer | Shape; readonly index: number };

/** A union has cells for each of its fields. `field` is the one last used, and `bytes` what it does not cover. */
export class UnionState {
  readonly field: number;
  readonly bytes: readonly Byte[];

  constructor(field: number, bytes: readonly Byte[]) {
    this.field = field;
    this.bytes = bytes;
  }
}

/** A `!Unpin` value that a `Pin` has pointed at, and that has not been dropped since. */
export interface PinnedValue {
  readonly offset: number;
  readonly shape: Shape;
  readonly span: Span | null;
}

/** Where an allocation comes from. "nowhere" stands behind a pointer that was made from a number. */
export interface Origin {
  /** The captures that a running closure owns, which a recording shows among its variables. */
  readonly isCaptures?: boolean;
  readonly kind: "variable" | "temporary" | "heap" | "static" | "constant" | "nowhere";
  readonly name: string | null;
  readonly span: Span | null;
  /** Known only while recording: a `String` has asked for it. */
  readonly isText?: boolean;
}

export class Allocation {
  readonly origin: Origin;
  /** It holds `count` of these. Fresh heap bytes take the type that they are first cast to. */
  shape: Shape;
  count: number;
  cells: Cell[];
  isLive = true;
  endSpan: Span | null = null;
  pins: PinnedValue[] | null = null;
  /** Given when first asked for. */
  address: Int | null = null;
  /** A pointer into it has been made from a number. Such a pointer may be moved on to another allocation. */
  isExposed = false;
  /** Set on a copy that is made for one access to bytes of another type: where those bytes are. */
  backing: Pointer | null = null;
  /** The offsets of locals that have been moved out, and that unsafe code may fill again unknown to their owner. */
  disowned: Set<number> | null = null;
  /** Its number in the recording, or -1. */
  recordedAs = -1;

  constructor(origin: Origin, shape: Shape, count: number, cells: Cell[]) {
    this.origin = origin;
    this.shape = shape;
    this.count = count;
    this.cells = cells;
  }
}

const nowhereOrigin: Origin = { kind: "nowhere", name: null, span: null };

export function pointerToNowhere(address: Int, pointee: Shape, metadata: Metadata = null): Pointer {
  const allocation = new Allocation(nowhereOrigin, pointee, 0, []);
  allocation.isLive = false;
  allocation.address = address;
  return new Pointer(allocation, 0, metadata);
}

export function copyCells(from: readonly Cell[], start: number, to: Cell[], at: number, count: number): void {
  for (let index = 0; index < count; index++) to[at + index] = from[start + index];
}

export function fillCells(cells: Cell[], start: number, count: number, cell: Cell): void {
  for (let index = 0; index < count; index++) cells[start + index] = cell;
}

export function sliceCells(from: readonly Cell[], start: number, count: number): Cell[] {
  const cells: Cell[] = new Array(count);
  copyCells(from, start, cells, 0, count);
  return cells;
}
