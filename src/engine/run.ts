/** Runs a program: all at once, or in slices between which a worker can be told to stop. */

import { newMachine, runOps } from "./interpret/execute.ts";
import { guaranteeBehind } from "./interpret/guarantees.ts";
import { currentSpan, defaultLimits, type Limits, type Machine } from "./interpret/machine.ts";
import { Recorder } from "./interpret/recording/recorder.ts";
import { startMain } from "./interpret/start.ts";
import { Stop } from "./interpret/stop.ts";
import { type Ending, outcomeOf, type Rejection, type Trace } from "./interpret/trace.ts";
import { compile, type Options, reportFailure } from "./pipeline.ts";
import { borrowErrorsOf } from "./runnable.ts";
import { rangeOf } from "./syntax/lines.ts";
import type { Problem } from "./syntax/problem.ts";
import { outermostSpan, type Span } from "./syntax/span.ts";

export interface RunOptions extends Options {
  /** Adds a recording of memory to the trace, for `openRecording`. */
  readonly record?: boolean;
  readonly limits?: Partial<Limits>;
  /** Gets what the program prints as it prints it, and so in order across the two streams. */
  readonly onOutput?: Machine["onOutput"];
}

export interface Run {
  /** Runs about this many more steps. Returns the trace once the program has ended, and null until then. */
  advance(steps: number): Trace | null;
  /** What has been printed so far. */
  stdout(): string;
  /** Ends the run where it is, as if it had reached its limit of steps. */
  stop(): Trace;
}

function shownRange(span: Span | null) {
  const shown = span && outermostSpan(span);
  return shown?.file.isUser ? rangeOf(shown) : null;
}

function endingOf({ kind, message, notes }: Stop, span: Span | null): Ending {
  const shownNotes = notes.flatMap(({ span, message }) => {
    const range = shownRange(span);
    return range ? [{ span: range, message }] : [];
  });
  return { kind, message, span: shownRange(span), notes: shownNotes };
}

function notRun(kind: "rejected" | "unsupported", message: string, span: Span | null): Run {
  const ending = endingOf(new Stop(kind, message), span);
  const trace = {
    outcome: kind,
    stdout: "",
    stderr: "",
    exitCode: null,
    ending,
    rejection: null,
    steps: 0,
    recording: null,
  };
  return { advance: () => trace, stdout: () => "", stop: () => trace };
}

function stopFor(error: unknown, options: Options): Stop {
  if (error instanceof Stop) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (reportFailure(error, options))
    return new Stop("depth", "A type or a constant is too large, or nested too deeply.");
  return new Stop("unsupported", `Borrowline failed on this code: ${message}`);
}

function traceOf(m: Machine, stop: Stop, errors: readonly Problem[]): Trace {
  const outcome = outcomeOf(stop.kind, stop.exitCode);
  const span = outcome === "panicked" && stop.kind !== "abort" ? m.panicSpan : currentSpan(m);
  const ending = endingOf(
    outcome === "panicked" && stop.kind === "exit" ? new Stop("panic", "The program panicked.") : stop,
    span,
  );
  const rejection: Rejection = {
    isHarmless: outcome === "returned" || outcome === "panicked",
    errors: errors.map(({ code, message, span }) => ({
      code,
      message,
      span: rangeOf(span),
      guarantee: guaranteeBehind(code),
    })),
  };
  return {
    outcome,
    stdout: m.stdout.text,
    stderr: m.stderr.text,
    exitCode: stop.exitCode,
    ending,
    rejection: errors.length > 0 ? rejection : null,
    steps: m.steps,
    recording: m.recorder?.finish(currentSpan(m), stop.freed) ?? null,
  };
}

export function startRun(source: string, options: RunOptions = {}): Run {
  const compilation = compile(source, options);
  const { program, problems } = compilation;
  const borrowErrors = borrowErrorsOf(compilation);
  const errors = problems.filter((problem) => problem.severity === "error");
  const fatal = errors.find((problem) => !borrowErrors.has(problem));
  if (fatal) return notRun("rejected", `The program does not compile: ${fatal.message}`, fatal.span);
  const gap = problems.find((problem) => problem.severity === "unsupported");
  if (gap || !program)
    return notRun("unsupported", `The program cannot be run here: ${gap?.message}`, gap?.span ?? null);
  const main = program.user.lookup("main");
  if (main?.kind !== "fn") return notRun("rejected", "There is no `main` function to run.", null);

  const m = newMachine(program, { ...defaultLimits, ...options.limits }, errors.length > 0);
  if (options.record) m.recorder = new Recorder(m);
  m.onOutput = options.onOutput;
  startMain(m, main);
  let trace: Trace | null = null;
  return {
    advance(steps) {
      try {
        if (!trace) runOps(m, Math.max(1, steps));
      } catch (error) {
        trace = traceOf(m, stopFor(error, options), errors);
      }
      return trace;
    },
    stdout: () => m.stdout.text,
    stop() {
      trace ??= traceOf(m, new Stop("steps", "The run was stopped."), errors);
      return trace;
    },
  };
}

export function run(source: string, options: RunOptions = {}): Trace {
  const running = startRun(source, options);
  for (;;) {
    const trace = running.advance(1_000_000);
    if (trace) return trace;
  }
}
