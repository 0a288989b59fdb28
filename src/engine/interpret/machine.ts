/** The state of a run: its threads, their explicit stacks, and what has been compiled for it. */
import type { StaticDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { Program } from "../types/program.ts";
import type { Code } from "./compile/code.ts";
import type { Allocation, Cell, FunctionPointer, Pointer } from "./memory.ts";
import type { Recorder } from "./recording/recorder.ts";
import type { Shape } from "./shape.ts";

export interface Limits {
  /** MIR statements, the library's included. */
  readonly steps: number;
  /** Frames on one thread's stack. */
  readonly depth: number;
  /** Numbers and pointers held at one time. */
  readonly memory: number;
  /** Bytes written to each of the two streams. */
  readonly output: number;
}

export const defaultLimits: Limits = { steps: 200_000_000, depth: 200_000, memory: 16_000_000, output: 1_000_000 };

/** One compiled statement or terminator. */
export interface Op {
  readonly run: (frame: Frame) => void;
  readonly span: Span | null;
  /** Takes the result of the frame that `run` pushed. */
  readonly finish: ((frame: Frame, result: readonly Cell[], start: number) => void) | null;
  /** The block to go on at if that frame unwinds. */
  readonly unwind: number | null;
}

/** Runs the body of a future, whose saved locals lie at `home`. */
export interface Resumption {
  readonly code: Code;
  readonly block: number;
  readonly home: Pointer;
  readonly context: Cell;
}

/**
 * Work of the interpreter's own that calls Rust code, such as drop glue. It yields what to run and is resumed with the
 * result, or has `unwinding` thrown into it.
 */
export type Task = Generator<Request, readonly Cell[], readonly Cell[]>;
export type Request = { readonly routine: Routine; readonly args: Cell[] } | { readonly task: Task } | Resumption;
export const unwinding = Symbol("unwinding");

/** Something to call. Its arguments' cells are passed end to end, so a tuple of arguments needs no spreading. */
export type Routine =
  | Code
  | { readonly kind: "direct"; readonly run: (args: Cell[]) => readonly Cell[] }
  | { readonly kind: "task"; readonly start: (args: Cell[]) => Task }
  | { readonly kind: "unwind" }
  | { readonly kind: "forward"; readonly choose: (args: Cell[]) => Routine };

export const noCells: readonly Cell[] = [];

export class Frame {
  readonly parent: Frame | null;
  readonly depth: number;
  /** Those of all the frames that wait for it. */
  readonly cellsBelow: number;
  /** Exactly one of these two is set. */
  readonly code: Code | null;
  readonly task: Task | null;
  /** The nearest frame of the user's code, which may be this one. */
  readonly user: Frame | null;
  cells: Cell[];
  ops: readonly Op[];
  /** Of the next op. */
  index = 0;
  resumption: Resumption | null = null;
  recordedAs = -1;

  constructor(parent: Frame | null, code: Code | null, task: Task | null, cells: Cell[], ops: readonly Op[]) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.cellsBelow = parent ? parent.cellsBelow + parent.cells.length : 0;
    this.code = code;
    this.task = task;
    this.user = code?.isUser ? this : (parent?.user ?? null);
    this.cells = cells;
    this.ops = ops;
  }
}

export interface Thread {
  readonly id: number;
  /** Its top frame, while another thread runs. */
  frame: Frame;
  state: "runnable" | "blocked" | "finished";
  /** The payloads of the panics that are unwinding it. */
  readonly panics: Cell[];
}

export interface Stream {
  text: string;
  bytes: number;
  readonly decoder: TextDecoder;
}

export interface Machine {
  readonly program: Program;
  readonly limits: Limits;
  /** The borrow checker has refused the program, so nothing in it is taken for a deliberate unsafe trick. */
  readonly isRejected: boolean;
  /** It computes constants for the checker, so a panic ends it on the spot. */
  isCompileTime: boolean;
  frame: Frame;
  thread: Thread;
  readonly threads: Thread[];
  /** The single op of a task's frame. */
  readonly taskOps: readonly Op[];
  /** Where the latest panic began. */
  panicSpan: Span | null;
  steps: number;
  cellsInUse: number;
  readonly stdout: Stream;
  readonly stderr: Stream;
  onOutput: ((stream: "stdout" | "stderr", text: string) => void) | undefined;
  recorder: Recorder | null;
  readonly shapes: Map<string, Shape>;
  readonly routines: Map<string, Routine>;
  readonly functionPointers: Map<string, FunctionPointer>;
  /** Null while it is being computed. */
  readonly constants: Map<string, readonly Cell[] | null>;
  readonly statics: Map<StaticDef, Pointer>;
  readonly texts: Map<string, Pointer>;
  /** The allocations that have an address, in ascending order. */
  readonly addressed: Allocation[];
  nextAddress: number;
}

export const currentOp = (frame: Frame): Op | undefined => frame.ops[frame.index - 1] ?? frame.ops[0];

/** What the user's own code is doing, however deep in the library the run is. */
export function currentSpan(m: Machine): Span | null {
  const { user } = m.frame;
  return user && (currentOp(user)?.span ?? null);
}
