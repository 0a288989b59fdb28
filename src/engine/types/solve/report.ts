/** Turns obligations that failed into problems. */
import { equipment } from "../../equipment.ts";
import type { Problem } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import type { InferContext } from "../infer/context.ts";
import type { Predicate } from "../predicate.ts";
import type { Program } from "../program.ts";
import { type Failure, type Obligation, rootObligation } from "./obligation.ts";
import { solveAll } from "./step.ts";

export const problemOf = (program: Program, failure: Failure, fallback: Span): Problem =>
  equipment().describeFailure(program, failure, fallback);

/** Proves each predicate, and reports those that fail. */
export function requireAll(cx: InferContext, predicates: readonly Predicate[], span: Span): boolean {
  let holds = true;
  let open: readonly Obligation[] = [];
  for (const predicate of predicates) {
    const outcome = solveAll(cx, [...open, rootObligation(predicate, { span })]);
    open = "failed" in outcome ? [] : outcome.pending;
    if (!("failed" in outcome)) continue;
    cx.program.problems.push(problemOf(cx.program, outcome, span));
    holds = false;
  }
  return holds;
}
