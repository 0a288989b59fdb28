/**
 * A run as plain data, and the picture of memory that `openRecording` makes of it. A view needs only `Replay` and the
 * types below it; `Recording` is the compact form that crosses from the worker.
 */
import type { SourceRange } from "../../syntax/lines.ts";

/** Steps can be asked for in any order. The cost is that of the changes in between, and of the memory shown. */
export interface Replay {
  readonly stepCount: number;
  stepAt(index: number): Step;
  /** The memory just after the step's code has run. The last step of a violation is the offending one. */
  memoryAt(index: number): Memory;
  /** The nearest step in the user's own code after (1) or before (-1) this one, or null. */
  userStepFrom(index: number, direction: 1 | -1): number | null;
}

export interface Step {
  /** In library code, this is the user's call that led there. */
  readonly range: SourceRange;
  readonly isLibrary: boolean;
  readonly functionName: string;
  /** The main thread is 0. */
  readonly thread: number;
  readonly isUnwinding: boolean;
  /** All that has been printed so far. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface Memory {
  readonly threads: readonly ThreadView[];
  readonly heap: readonly BlockView[];
  /** The user's statics, and the constants and temporaries that something points at. */
  readonly others: readonly BlockView[];
  /** Freed by this step, or still pointed at. Each keeps its last content. */
  readonly ghosts: readonly BlockView[];
  /** At the last step, the ghost whose use ended the run. The pointer to it may be in no variable. */
  readonly fault: number | null;
  /** How many blocks were left out to keep the picture small. Pointers to them have a null `target`. */
  readonly omitted: number;
}

export interface ThreadView {
  readonly id: number;
  /** The user's own functions, outermost first. */
  readonly frames: readonly FrameView[];
  /** How many outer frames were left out. */
  readonly omitted: number;
}

export interface FrameView {
  readonly id: number;
  readonly name: string;
  /** In the order of their declaration. */
  readonly variables: readonly BlockView[];
}

export type BlockKind = "variable" | "temporary" | "heap" | "static" | "constant";

/** One allocation. Its `id` is the same at every step. */
export interface BlockView {
  readonly id: number;
  readonly kind: BlockKind;
  readonly name: string | null;
  /** Where it was declared or allocated. */
  readonly range: SourceRange | null;
  /** The call that a variable belongs to, which may have returned. */
  readonly frame: { readonly id: number; readonly name: string } | null;
  readonly isFreed: boolean;
  readonly freedAt: SourceRange | null;
  /** Live heap memory that no variable leads to: leaked, or owned by a value on its way somewhere. */
  readonly isUnreachable: boolean;
  readonly value: ValueView;
}

/** "partial": its parts are in different states. */
export type ValueState = "uninitialised" | "initialised" | "moved" | "dropped" | "partial";

/** Leads from a block's value to a part: each number is an index into `parts`. */
export type Path = readonly number[];

export interface PartView {
  /** A field's name, or an element's index. */
  readonly name: string;
  readonly value: ValueView;
}

export interface PointerTarget {
  readonly block: number;
  readonly path: Path;
  /** The block has been freed, or the value there has been moved out or dropped. */
  readonly isDangling: boolean;
}

export type ValueView = {
  readonly type: string;
  readonly state: ValueState;
  /** Where a `Pin` first pointed at this `!Unpin` value. Null if it is not pinned. */
  readonly pinnedAt: SourceRange | null;
  /** Such as "locked", for a `Mutex` or a `RefCell`, which is shown as the value in it. */
  readonly remark?: string;
  readonly parts: readonly PartView[];
} /** A number, a function, the text of a string, or nothing to show (""). */ & (
  | { readonly kind: "scalar"; readonly text: string }
  /**
   * A reference, a raw or smart pointer, or the handle of a `Vec`, a `String` or a map, whose elements are in its
   * target. `details` are such as "len" and "capacity".
   */
  | {
      readonly kind: "pointer";
      readonly role: "shared" | "mutable" | "raw" | "owner" | "counted" | "weak";
      /** Such as "Box", whatever is wrapped around it. Null for a reference or a raw pointer. */
      readonly holder: string | null;
      readonly isPin: boolean;
      readonly target: PointerTarget | null;
      /** What a `&str` or a `String` reads as, in quotes. */
      readonly text: string | null;
      readonly details: readonly { readonly name: string; readonly text: string }[];
    }
  /** A struct, a tuple, a closure, or an enum in its `variant`. */
  | { readonly kind: "record"; readonly variant: string | null }
  /** The elements after the first few are `omitted`. Those of a map are records of "key" and "value". */
  | { readonly kind: "sequence"; readonly omitted: number; readonly isIndexed: boolean }
  /** Its parts are the captures and the locals that it stores. */
  | { readonly kind: "future"; readonly progress: string; readonly awaitRange: SourceRange | null }
);

export interface Recording {
  readonly version: 1;
  /** False where the run went on after the last step that a recording may hold. */
  readonly isComplete: boolean;
  /** The freed block whose use ended the run. */
  readonly fault: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly ranges: readonly SourceRange[];
  readonly names: readonly string[];
  readonly types: readonly RecordedType[];
  readonly frames: readonly RecordedFrame[];
  /** In the order of their `firstStep`. */
  readonly blocks: readonly RecordedBlock[];
  /** One column for each property. `writesEnd` counts the writes up to and with the step. */
  readonly steps: Readonly<
    Record<"range" | "name" | "frame" | "thread" | "flags" | "stdoutEnd" | "stderrEnd" | "writesEnd", number[]>
  >;
  readonly writes: { readonly block: number[]; readonly offset: number[]; readonly cell: RecordedCell[] };
}

export const stepFlags = { library: 1, unwinding: 2 } as const;

export interface RecordedFrame {
  readonly name: number;
  readonly parent: number | null;
  endStep: number | null;
}

export interface RecordedBlock {
  readonly kind: BlockKind;
  readonly name: string | null;
  readonly range: number | null;
  readonly frame: number | null;
  readonly firstStep: number;
  /** The buffer of a `String`, which shows as text even where no handle leads to it. */
  readonly isText: boolean;
  /** It holds `count` values of this type. */
  type: number;
  count: number;
  freedStep: number | null;
  /** Each entry holds from its step on. */
  readonly pins: { readonly step: number; readonly pinned: readonly RecordedPin[] }[];
}

export interface RecordedPin {
  readonly offset: number;
  readonly type: number;
  readonly range: number | null;
}

export interface RecordedPointer {
  /** Null for an address outside any allocation. */
  readonly block: number | null;
  readonly offset: number;
  readonly length?: number;
  readonly actualType?: number;
}

/** Null is uninitialised. `text` stands for a function or a number that JSON cannot hold. */
export type RecordedCell = null | number | "moved" | "dropped" | { readonly text: string } | RecordedPointer;

export interface RecordedField {
  readonly name: string;
  readonly type: number;
  readonly offset: number;
}

export interface RecordedType {
  readonly name: string;
  readonly kind:
    | "int"
    | "float"
    | "pointer"
    | "function"
    | "record"
    | "enum"
    | "union"
    | "array"
    | "slice"
    | "dyn"
    | "future";
  /** "Vec" for any `Vec<T>` of the library. */
  readonly libraryName: string | null;
  /** The library keeps it to itself. */
  readonly isPrivate: boolean;
  readonly cells: number;
  readonly variants: readonly { readonly name: string; readonly fields: readonly RecordedField[] }[];
  readonly element: number | null;
  readonly length: number;
  /** For a pointer, the name of the type that it points at, or of a slice's element. */
  readonly pointee: { readonly name: string; readonly sort: "sized" | "slice" | "dyn" } | null;
  /** How many of a future's first fields are its captures or arguments. */
  readonly inputCount: number;
  /** For a future, by state. */
  readonly awaitRanges: Readonly<Record<number, number>>;
}
