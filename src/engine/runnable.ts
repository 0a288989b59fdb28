import type { Compilation } from "./pipeline.ts";
import type { Problem } from "./syntax/problem.ts";

export function borrowErrorsOf({ facts }: Compilation): Set<Problem> {
  const problems = new Set<Problem>();
  for (const { errors } of facts) for (const { problem } of errors) problems.add(problem);
  return problems;
}

/** There is a `main`, and at most the borrow checker objects. */
export function canRun(compilation: Compilation): boolean {
  const borrowErrors = compilation.problems.length > 0 ? borrowErrorsOf(compilation) : null;
  const isTolerated = (problem: Problem) => problem.severity === "warning" || borrowErrors?.has(problem);
  return compilation.problems.every(isTolerated) && compilation.program?.user.lookup("main")?.kind === "fn";
}
