import type { Compilation } from "./pipeline.ts";
import type { Problem } from "./syntax/problem.ts";

export function borrowErrorsOf({ facts }: Compilation): Set<Problem> {
  const problems = new Set<Problem>();
  for (const { errors } of facts)
    for (let index = 0; index < errors.length; index++) {
      const { problem } = errors[index];
      problems.add(problem);
    }
  return problems;
}

/** There is a `main`, and at most the borrow checker objects. */
export function canRun(compilation: Compilation): boolean {
  const borrowErrors = borrowErrorsOf(compilation);
  const isTolerated = (problem: Problem) => problem.severity === "warning" || borrowErrors.has(problem);
  return compilation.problems.every(isTolerated) && compilation.program?.user.lookup("main")?.kind === "fn";
}
