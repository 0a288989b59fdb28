/**
 * A few lines of Rust can ask for exponential work, in more ways than a limit on each could foresee. So the recursive
 * parts of every stage count their steps here. Steps, unlike a clock, give the same answer on a slow machine.
 */
const STEPS_FOR_ANY_SOURCE = 5_000_000;
const STEPS_PER_CHARACTER = 100;

/** Unwinds a whole stage. The message names the limit. */
export class LimitExceeded extends Error {}

let stepsLeft = Number.POSITIVE_INFINITY;

export function spend(steps = 1): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) {
    throw new LimitExceeded("this code takes more steps to check than the limit: a type or a function is too large");
  }
}

export function withinEffort<Result>(source: string, stage: () => Result): Result {
  const outer = stepsLeft;
  stepsLeft = STEPS_FOR_ANY_SOURCE + STEPS_PER_CHARACTER * source.length;
  try {
    return stage();
  } finally {
    stepsLeft = outer;
  }
}

/** What to tell the user, if the error comes from a limit and not from a bug. */
export function limitBehind(error: unknown): string | null {
  if (error instanceof LimitExceeded) return error.message;
  // Firefox calls a stack overflow an InternalError.
  const isOverflow = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  return isOverflow ? "this code is nested too deeply to be checked" : null;
}
