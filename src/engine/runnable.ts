import type { Compilation } from "./pipeline.ts";
import type { Problem } from "./syntax/problem.ts";

export function borrowErrorsOf({ outcomes }: Compilation): Set<Problem> {
  const facts = outcomes.flatMap((outcome) => (outcome.status === "checked" ? outcome.facts : []));
  return new Set(facts.flatMap(({ errors }) => errors.map((error) => error.problem)));
}

/** There is a `main`, and at most the borrow checker objects. */
export function canRun(compilation: Compilation): boolean {
  const borrowErrors = borrowErrorsOf(compilation);
  const isTolerated = (problem: Problem) => problem.severity === "warning" || borrowErrors.has(problem);
  return compilation.problems.every(isTolerated) && compilation.program?.user.lookup("main")?.kind === "fn";
}
