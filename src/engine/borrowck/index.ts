/** The borrow checker: non-lexical lifetimes on MIR, as rustc has them. */
import { mirOf } from "../mir/index.ts";
import type { Body } from "../mir/mir.ts";
import type { Program } from "../types/program.ts";
import type { TypedBody } from "../types/thir/thir.ts";
import { checkAccesses } from "./accesses.ts";
import { analyzeBody } from "./analysis.ts";
import { Answers } from "./answers.ts";
import { type Checker, report, spanKey } from "./checker.ts";
import type { BodyFacts, BorrowError } from "./facts.ts";
import type { ClosureRequirement } from "./regions/constraints.ts";
import { type RegionError, verifyRegions } from "./regions/verify.ts";
import { reportEndlessDrops } from "./report/endless-drops.ts";
import { reportRegionError, reportUncaptured } from "./report/lifetimes.ts";

function distinctInSourceOrder(errors: readonly BorrowError[]): BorrowError[] {
  const distinct = new Map<string, BorrowError>();
  for (let index = errors.length - 1; index >= 0; index--) {
    const { span, message } = errors[index].problem;
    distinct.set(spanKey(span) + message, errors[index]);
  }
  return [...distinct.values()]
    .reverse()
    .sort(({ problem: a }, { problem: b }) => a.span.start - b.span.start || a.span.end - b.span.end);
}

function errorsOf(checker: Checker, regionErrors: readonly RegionError[]): BorrowError[] {
  const { typing, uncaptured, errors } = checker;
  for (let index = 0; index < typing.unsupported.length; index++) report(checker, typing.unsupported[index]);
  if (regionErrors.length > 0) for (const error of regionErrors) reportRegionError(checker, error);
  else for (let index = 0; index < uncaptured.length; index++) reportUncaptured(checker, uncaptured[index]);
  reportEndlessDrops(checker);
  checkAccesses(checker);
  return errors.length < 2 ? errors : distinctInSourceOrder(errors);
}

/** Adds the facts of the body and of those in it, and returns what it needs of its parent. */
function checkWithNested(
  program: Program,
  typed: TypedBody,
  body: Body,
  parent: Body | null,
  facts: BodyFacts[],
): readonly ClosureRequirement[] {
  const position = facts.length;
  const requirements = body.nested.length > 0 ? new Map<Body, readonly ClosureRequirement[]>() : null;
  for (let index = 0; requirements && index < body.nested.length; index++) {
    requirements.set(body.nested[index], checkWithNested(program, typed, body.nested[index], body, facts));
  }
  const checker = analyzeBody(program, body, typed.hiddenTys, requirements);
  const verdict = verifyRegions(checker);
  facts.splice(position, 0, new Answers(checker, parent, errorsOf(checker, verdict.errors)));
  return verdict.requirements;
}

/** The facts of an item's body, then those of the closures and async blocks in it, parents first. */
export function checkBorrows(program: Program, typed: TypedBody): BodyFacts[] {
  const facts: BodyFacts[] = [];
  checkWithNested(program, typed, mirOf(program, typed), null, facts);
  return facts;
}
