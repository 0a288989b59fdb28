/** What a run hands back, as plain data. */
import type { SourceRange } from "../syntax/lines.ts";
import type { Recording } from "./recording/model.ts";
import type { StopKind } from "./stop.ts";

/** "violation": undefined behaviour or a broken pin contract. "rejected": too broken to run. */
export type Outcome = "returned" | "panicked" | "violation" | "limit" | "unsupported" | "rejected";

/** Why the run ended. */
export interface Ending {
  readonly kind: StopKind;
  /** In plain words, with code between backticks. */
  readonly message: string;
  readonly span: SourceRange | null;
  /** The other places that take part: where the value was pinned, moved or freed. */
  readonly notes: readonly { readonly span: SourceRange; readonly message: string }[];
}

/** The borrow checker refused the program, which was run all the same. */
export interface Rejection {
  /** This run ended without a violation. Another input, or another version of a callee, might not. */
  readonly isHarmless: boolean;
  readonly errors: readonly {
    readonly code: string | null;
    readonly message: string;
    readonly span: SourceRange;
    /** What the broken rule protects. */
    readonly guarantee: string;
  }[];
}

export interface Trace {
  readonly outcome: Outcome;
  readonly stdout: string;
  readonly stderr: string;
  /** Null where the program did not exit by itself. */
  readonly exitCode: number | null;
  readonly ending: Ending;
  readonly rejection: Rejection | null;
  /** How many MIR statements were run. */
  readonly steps: number;
  readonly recording: Recording | null;
}

export function outcomeOf(kind: StopKind, exitCode: number | null): Outcome {
  switch (kind) {
    case "exit":
      return exitCode === 101 ? "panicked" : "returned";
    case "panic":
    case "abort":
      return "panicked";
    case "steps":
    case "depth":
    case "memory":
    case "output":
    case "deadlock":
      return "limit";
    case "unsupported":
    case "rejected":
      return kind;
    default:
      return "violation";
  }
}
