/** How a run ended, in the words that the panel and the editor share. */
import type { Ending, SourceRange } from "../../engine/index.ts";
import type { Report } from "./session.ts";

export interface Place {
  readonly span: SourceRange;
  readonly message: string;
  readonly isPrimary: boolean;
}

/** A headline, and the words at the place where the run stopped. */
const WORDS: Record<Ending["kind"], readonly [string, string]> = {
  exit: ["The program finished", ""],
  panic: ["The program panicked", "the panic starts here"],
  abort: ["The program aborted", "aborted here"],
  useAfterFree: ["Use after free", "used here, after it was freed"],
  useAfterScope: ["Dangling pointer", "used here, after it is gone"],
  useAfterMove: ["Use after move", "used here, after the move"],
  useAfterDrop: ["Use after drop", "used here, after the drop"],
  uninitialised: ["Uninitialised memory", "used here, with no value in it"],
  doubleDrop: ["Double drop", "dropped again here"],
  doubleFree: ["Double free", "freed again here"],
  invalidPointer: ["Invalid pointer", "used here"],
  pinnedValueMoved: ["A pinned value was moved", "moved here, while pinned"],
  pinnedValueNotDropped: ["A pinned value was never dropped", "its storage is lost here, with no drop"],
  undefinedBehavior: ["Undefined behaviour", "it happens here"],
  steps: ["The program did not end", "it had got this far"],
  depth: ["The stack overflowed", "the deepest call"],
  memory: ["Out of memory", "it had got this far"],
  output: ["Too much output", "it had got this far"],
  deadlock: ["The program is stuck", ""],
  unsupported: ["This cannot be run here", "not modelled"],
  rejected: ["This cannot be run", "the first error"],
};

export function headlineOf({ trace, wasStopped }: Report): string {
  if (wasStopped) return "You stopped the run";
  if (trace.rejection?.isHarmless && trace.outcome === "returned") return "Nothing went wrong this time";
  return trace.outcome === "returned" && trace.exitCode
    ? `The program exited with status ${trace.exitCode}`
    : WORDS[trace.ending.kind][0];
}

/** The places that take part in the ending, in the order in which they happened. */
export function placesOf({ trace: { ending } }: Report): Place[] {
  const message = WORDS[ending.kind][1];
  const earlier = ending.notes.map((note) => ({ ...note, isPrimary: false }));
  return ending.span && message ? [...earlier, { span: ending.span, message, isPrimary: true }] : earlier;
}
