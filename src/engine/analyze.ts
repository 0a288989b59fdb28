import { type Diagnostic, diagnosticOf, inSourceOrder } from "./diagnostic.ts";
import { compile, type Options, type Verdict } from "./pipeline.ts";
import { type ItemOutcome, timelinesOf } from "./timeline/index.ts";
import type { Timeline } from "./timeline/model.ts";

export interface Analysis {
  /** "unknown": no error was found, but the code uses something that is not modelled. */
  readonly verdict: Verdict;
  readonly diagnostics: readonly Diagnostic[];
  /** One for each function, in source order. */
  readonly timelines: readonly Timeline[];
}

/** A failure to draw one function costs neither the verdict nor the other pictures. */
function drawn(outcome: ItemOutcome, options: Options): Timeline[] {
  try {
    return timelinesOf([outcome]);
  } catch (error) {
    options.onInternalError?.(error);
    return timelinesOf([{ owner: outcome.owner, status: "unsupported" }]);
  }
}

function timelinesFor(outcomes: readonly ItemOutcome[], options: Options): Timeline[] {
  try {
    return timelinesOf(outcomes);
  } catch {
    return outcomes.flatMap((outcome) => drawn(outcome, options));
  }
}

/** Checks Rust source as rustc would, and describes its borrows. Never throws. */
export function analyze(source: string, options: Options = {}): Analysis {
  const { verdict, problems, outcomes } = compile(source, options);
  return {
    verdict,
    diagnostics: problems.map(diagnosticOf).sort(inSourceOrder),
    timelines: timelinesFor(outcomes, options),
  };
}
