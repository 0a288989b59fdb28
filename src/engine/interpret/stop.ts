/** How a run ends. Whatever ends it throws a `Stop`, which the driver catches. */
import type { Span } from "../syntax/span.ts";
import type { Allocation } from "./memory.ts";

export type ViolationKind =
  | "useAfterFree"
  | "useAfterScope"
  | "useAfterMove"
  | "useAfterDrop"
  | "uninitialised"
  | "doubleDrop"
  | "doubleFree"
  | "invalidPointer"
  | "pinnedValueMoved"
  | "pinnedValueNotDropped"
  | "undefinedBehavior";

export type LimitKind = "steps" | "depth" | "memory" | "output" | "deadlock";
export type StopKind = ViolationKind | LimitKind | "exit" | "panic" | "abort" | "unsupported" | "rejected";

export interface Note {
  readonly span: Span | null;
  readonly message: string;
}

export class Stop {
  readonly kind: StopKind;
  readonly message: string;
  readonly notes: readonly Note[];
  readonly exitCode: number | null;
  /** What a dangling pointer led to. */
  freed: Allocation | null = null;

  constructor(kind: StopKind, message: string, notes: readonly Note[] = [], exitCode: number | null = null) {
    this.kind = kind;
    this.message = message;
    this.notes = notes;
    this.exitCode = exitCode;
  }
}

export const notModelled = (what: string) => new Stop("unsupported", `The run needs ${what}, which is not modelled.`);
export const undefinedBehavior = (reason: string) => new Stop("undefinedBehavior", `Undefined behaviour: ${reason}.`);
export const exitWith = (code: number) => new Stop("exit", `The program ended with status ${code}.`, [], code);
export const abortBecause = (reason: string) => new Stop("abort", `The program aborted: ${reason}.`);
export const outOfMemory = () => new Stop("memory", "The program needs more memory than a run may use.");
