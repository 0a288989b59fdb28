import { type Diagnostic, diagnosticOf, inSourceOrder } from "./diagnostic.ts";
import { equipment } from "./equipment.ts";
import { storiesOf } from "./explain/story/index.ts";
import { indentationFor } from "./input/indentation.ts";
import { pinsWithoutWalking } from "./pin/sources.ts";
import { type Compilation, compile, type Options, reportFailure, type Verdict } from "./pipeline.ts";
import { disposeProgram } from "./program.ts";
import type { BodyOwner } from "./resolve/defs.ts";
import { canRun } from "./runnable.ts";
import { mapped } from "./syntax/collections.ts";
import { withinEffort } from "./syntax/effort.ts";
import { type Problem, type Repair, unsupportedAt } from "./syntax/problem.ts";
import { type ItemOutcome, type Pins, timelineKeys, timelinesOf } from "./timeline/index.ts";
import type { Timeline } from "./timeline/model.ts";

export interface Analysis {
  /** "unknown": no error was found, but the code uses something that is not modelled. */
  readonly verdict: Verdict;
  readonly diagnostics: readonly Diagnostic[];
  /** One for each function, in source order. */
  readonly timelines: readonly Timeline[];
  /** `run` would start the program: it has a `main`, and at most the borrow checker objects. */
  readonly canRun?: boolean;
  /** Edits that indent the code, if it is flat. */
  readonly indentation?: Repair | null;
}

type Pictures = ReadonlyMap<BodyOwner, readonly Timeline[]>;

/** A failure to draw one function costs neither the verdict nor the other pictures. */
function picturesOf(outcomes: readonly ItemOutcome[], pins: Pins, options: Options, kept: Pictures): Pictures {
  const keys = timelineKeys(outcomes);
  const drawn = (outcome: ItemOutcome) => {
    const key = keys.get(outcome.owner);
    try {
      return key === undefined ? [] : timelinesOf(outcome, key, pins);
    } catch (error) {
      reportFailure(error, options);
      return timelinesOf({ owner: outcome.owner, status: "unsupported", facts: [] }, key ?? "", pins);
    }
  };
  const pictures = new Map<BodyOwner, readonly Timeline[]>();
  for (const outcome of outcomes) pictures.set(outcome.owner, kept.get(outcome.owner) ?? drawn(outcome));
  return pictures;
}

/** Stands for the pins of a program in which following them ran into a limit. */
export const PINS_PAST_LIMIT: Pins = new Map();

const textOf = ({ program }: Compilation) => program?.user.root.span.file.text ?? "";

/** rustc knows nothing of pins, so a failure here costs only their marks and warnings. */
export function pinsFor(compilation: Compilation, options: Options): Pins {
  const { program, facts } = compilation;
  if (!program) return new Map();
  try {
    return withinEffort(
      textOf(compilation),
      () => pinsWithoutWalking(program, facts) ?? equipment().analyzePins(program, facts),
    );
  } catch (error) {
    return reportFailure(error, options) ? PINS_PAST_LIMIT : new Map();
  }
}

function pinWarnings({ program }: Compilation, pins: Pins): Problem[] {
  if (!program || pins !== PINS_PAST_LIMIT)
    return pins.size === 0 ? [] : [...pins.values()].flatMap((facts) => facts.warnings);
  const message = "pins are neither drawn nor checked: following them here takes more steps than the limit";
  return [{ ...unsupportedAt({ ...program.user.root.span, start: 0, end: 0 }, message), severity: "warning" }];
}

/** An error whose story cannot be told still has its labels. */
function storiesFor({ program, facts }: Compilation, options: Options) {
  try {
    return program && storiesOf(program, facts);
  } catch (error) {
    reportFailure(error, options);
    return null;
  }
}

/** `kept` has the timelines of the bodies that the compilation skipped. */
export function analysisOf(
  compilation: Compilation,
  pins: Pins,
  options: Options,
  kept: Pictures = new Map(),
): { analysis: Analysis; pictures: Pictures } {
  const { verdict, problems, outcomes } = compilation;
  const stories = withinEffort(textOf(compilation), () => storiesFor(compilation, options));
  const told = (problem: Problem): Diagnostic => {
    const story = stories?.get(problem);
    return story ? Object.assign(diagnosticOf(problem), { story }) : diagnosticOf(problem);
  };
  const warnings = pinWarnings(compilation, pins);
  const pictures = withinEffort(textOf(compilation), () => picturesOf(outcomes, pins, options, kept));
  const timelines: Timeline[] = [];
  for (const ofOwner of pictures.values()) timelines.push(...ofOwner);
  const analysis = {
    verdict,
    diagnostics: mapped(problems.concat(warnings), told).sort(inSourceOrder),
    canRun: canRun(compilation),
    indentation: compilation.program && indentationFor(compilation.program.user.root.span.file),
    timelines,
  };
  return { analysis, pictures };
}

/** Checks Rust source as rustc would, and describes its borrows. Never throws. */
export function analyze(source: string, options: Options = {}): Analysis {
  const compilation = compile(source, options);
  const { analysis } = analysisOf(compilation, pinsFor(compilation, options), options);
  if (compilation.program) disposeProgram(compilation.program);
  return analysis;
}
