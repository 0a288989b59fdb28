/** The borrow checker: non-lexical lifetimes on MIR, as rustc has them. */
import { mirOf } from "../mir/index.ts";
import type { Body } from "../mir/mir.ts";
import { paramEnvOf } from "../types/param-env.ts";
import type { Program } from "../types/program.ts";
import { needsDrop } from "../types/properties.ts";
import type { TypedBody } from "../types/thir/thir.ts";
import { checkAccesses } from "./accesses.ts";
import { type Analysis, analyzeBody } from "./analysis.ts";
import { newChecker, report, spanKey } from "./checker.ts";
import { memoized } from "./collections.ts";
import type { BodyFacts, BorrowError, Loan } from "./facts.ts";
import { contains, IntervalSet } from "./intervals.ts";
import { parentFinder } from "./loans/flow.ts";
import { regionsOfLocal, whyLive } from "./loans/reasons.ts";
import type { ClosureRequirement } from "./regions/constraints.ts";
import { universalsIn } from "./regions/solution.ts";
import { type RegionError, verifyRegions } from "./regions/verify.ts";
import { reportEndlessDrops } from "./report/endless-drops.ts";
import { reportRegionError, reportUncaptured } from "./report/lifetimes.ts";

function errorsOf(analysis: Analysis, regionErrors: readonly RegionError[]): BorrowError[] {
  const checker = newChecker(analysis);
  for (const problem of analysis.typing.unsupported) report(checker, problem);
  for (const error of regionErrors) reportRegionError(checker, error);
  if (regionErrors.length === 0) for (const member of analysis.uncaptured) reportUncaptured(checker, member);
  reportEndlessDrops(checker);
  checkAccesses(checker);
  if (checker.errors.length < 2) return checker.errors;
  const distinct = new Map(
    checker.errors.toReversed().map((error) => [spanKey(error.problem.span) + error.problem.message, error]),
  );
  return [...distinct.values()].reverse().sort((a, b) => a.problem.span.start - b.problem.span.start);
}

function factsOf(program: Program, analysis: Analysis, parent: Body | null, errors: readonly BorrowError[]): BodyFacts {
  const { body, mentions, typing, problem, solution, moves, init, liveness, loans } = analysis;
  const { regions } = problem.universals;
  let findParents: ((loan: Loan) => Loan[]) | undefined;
  return {
    body,
    parent,
    localTys: typing.localTys,
    universalRegions: regions,
    constraints: problem.constraints,
    loans: mentions.loans,
    moves: moves.moves,
    errors,
    regionsOfLocal: (local) => regionsOfLocal(typing, local),
    regionContains: (region, point) => contains(solution.pointsOf(region), point),
    universalRegionsIn: (region) => universalsIn(solution, region).map((id) => regions[id]),
    livePoints: (loan) => new IntervalSet(loans.scopeOf(loan)),
    whyLive: (loan, point) => whyLive(analysis, loan, point),
    parentsOf: memoized((loan: Loan) => {
      findParents ??= parentFinder(analysis);
      return findParents(loan);
    }),
    isUsedLater: (local, point) => contains(liveness.ofLocal(local).used, point),
    needsDrop: (ty) => needsDrop(program, paramEnvOf(program, body.owner), ty),
    initState: (place, point) => init.stateOf(place, point),
  };
}

/** The facts of an item's body, then those of the closures and async blocks in it, parents first. */
export function checkBorrows(program: Program, typed: TypedBody): BodyFacts[] {
  const requirements = new Map<Body, readonly ClosureRequirement[]>();
  const check = (body: Body, parent: Body | null): BodyFacts[] => {
    const nested: BodyFacts[] = [];
    for (const inner of body.nested) nested.push(...check(inner, body));
    const analysis = analyzeBody(program, body, typed.hiddenTys, requirements);
    const verdict = verifyRegions(analysis);
    requirements.set(body, verdict.requirements);
    return [factsOf(program, analysis, parent, errorsOf(analysis, verdict.errors)), ...nested];
  };
  return check(mirOf(program, typed), null);
}
