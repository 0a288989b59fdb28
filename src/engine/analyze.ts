import { type Diagnostic, diagnosticOf, inSourceOrder } from "./diagnostic.ts";
import { storiesOf } from "./explain/story/index.ts";
import { analyzePins } from "./pin/index.ts";
import { type Compilation, compile, type Options, type Verdict } from "./pipeline.ts";
import { canRun } from "./run.ts";
import type { Problem } from "./syntax/problem.ts";
import { type ItemOutcome, type Pins, timelinesOf } from "./timeline/index.ts";
import type { Timeline } from "./timeline/model.ts";

export interface Analysis {
  /** "unknown": no error was found, but the code uses something that is not modelled. */
  readonly verdict: Verdict;
  readonly diagnostics: readonly Diagnostic[];
  /** One for each function, in source order. */
  readonly timelines: readonly Timeline[];
  /** `run` would start the program: it has a `main`, and at most the borrow checker objects. */
  readonly canRun?: boolean;
}

/** A failure to draw one function costs neither the verdict nor the other pictures. */
function drawn(outcome: ItemOutcome, pins: Pins, options: Options): Timeline[] {
  try {
    return timelinesOf([outcome], pins);
  } catch (error) {
    options.onInternalError?.(error);
    return timelinesOf([{ owner: outcome.owner, status: "unsupported" }]);
  }
}

function timelinesFor(outcomes: readonly ItemOutcome[], pins: Pins, options: Options): Timeline[] {
  try {
    return timelinesOf(outcomes, pins);
  } catch {
    return outcomes.flatMap((outcome) => drawn(outcome, pins, options));
  }
}

/** rustc knows nothing of pins, so a failure here costs only their marks and warnings. */
function pinsFor({ program, outcomes }: Compilation, options: Options): Pins {
  const checked = outcomes.flatMap((outcome) => (outcome.status === "checked" ? outcome.facts : []));
  try {
    return program ? analyzePins(program, checked) : new Map();
  } catch (error) {
    options.onInternalError?.(error);
    return new Map();
  }
}

/** An error whose story cannot be told still has its labels. */
function storiesFor({ program, outcomes }: Compilation, options: Options) {
  const checked = outcomes.flatMap((outcome) => (outcome.status === "checked" ? outcome.facts : []));
  try {
    return program && storiesOf(program, checked);
  } catch (error) {
    options.onInternalError?.(error);
    return null;
  }
}

/** Checks Rust source as rustc would, and describes its borrows. Never throws. */
export function analyze(source: string, options: Options = {}): Analysis {
  const compilation = compile(source, options);
  const { verdict, problems, outcomes } = compilation;
  const pins = pinsFor(compilation, options);
  const stories = storiesFor(compilation, options);
  const told = (problem: Problem): Diagnostic => {
    const story = stories?.get(problem);
    return story ? { ...diagnosticOf(problem), story } : diagnosticOf(problem);
  };
  const warnings = [...pins.values()].flatMap((facts) => facts.warnings);
  return {
    verdict,
    diagnostics: [...problems, ...warnings].map(told).sort(inSourceOrder),
    canRun: canRun(compilation),
    timelines: timelinesFor(outcomes, pins, options),
  };
}
