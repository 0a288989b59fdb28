/** Checks the solution against what the body may assume. A closure hands on what only its parent can decide. */

import { freeRegionsOf, mapFreeRegions } from "../../types/fold.ts";
import { tyKey } from "../../types/key.ts";
import type { Program } from "../../types/program.ts";
import { type GenericArg, type Ty, varRegion } from "../../types/ty.ts";
import { outlivesComponents } from "../../types/well-formed.ts";
import type { Constraint, RegionId } from "../facts.ts";
import type { Liveness } from "../loans/liveness.ts";
import { assumedBounds, capturedArgs, declaredBounds, isAlias } from "./alias-bounds.ts";
import { type Blame, blame, blameAmong } from "./blame.ts";
import type { ClosureRequirement, RegionProblem, TypeBound, TypeTest } from "./constraints.ts";
import { findPath } from "./graph.ts";
import { includesRegion } from "./points.ts";
import { areEqual, covers, outlivesPlaceholder, outlivesUniversal, type Solution, universalsIn } from "./solution.ts";
import {
  isKnownToOutlive,
  isLocal,
  isUniversal,
  nonLocalLowerBounds,
  nonLocalUpperBounds,
  regionIdOf,
  staticId,
} from "./universal.ts";

export type RegionError =
  | ({ readonly kind: "outlives"; readonly longer: RegionId; readonly shorter: RegionId } & Blame)
  | { readonly kind: "typeTest"; readonly test: TypeTest }
  | { readonly kind: "placeholder"; readonly placeholder: RegionId; readonly blamed: Constraint };

export interface SolvedRegions {
  readonly program: Program;
  readonly problem: RegionProblem;
  readonly solution: Solution;
  readonly liveness: Liveness;
}

export interface Verdict {
  readonly errors: RegionError[];
  readonly requirements: ClosureRequirement[];
}

function outlives({ solution }: SolvedRegions, longer: RegionId, shorter: RegionId): boolean {
  if (areEqual(solution, longer, shorter)) return true;
  const required = outlivesPlaceholder(solution, shorter) ? [staticId] : universalsIn(solution, shorter);
  if (!covers(solution.universals, universalsIn(solution, longer), required)) return false;
  if (outlivesUniversal(solution, longer)) return true;
  return includesRegion(solution.valueOfRegion(longer), solution.valueOfRegion(shorter));
}

/** The region that a bound gives to `subject`, if it is about that type. Its bound lifetimes match any region. */
function boundFor({ solution }: SolvedRegions, bound: TypeBound, subject: Ty): RegionId | null {
  const { universals } = solution;
  const actual = freeRegionsOf(subject).map((region) => regionIdOf(universals, region));
  const matches = freeRegionsOf(bound.subject).every((region, index) => {
    const [expected, found] = [regionIdOf(universals, region), actual[index]];
    return expected === undefined || found === undefined || areEqual(solution, expected, found);
  });
  return matches ? (bound.region ?? actual[bound.position] ?? null) : null;
}

function isOutlivedBy(solved: SolvedRegions, subject: GenericArg, region: RegionId): boolean {
  const { program, problem } = solved;
  const holds = (bound: RegionId | null) => bound !== null && outlives(solved, bound, region);
  if (subject.kind === "region") return holds(regionIdOf(problem.universals, subject) ?? staticId);
  if (assumedBounds(problem, subject).some((bound) => holds(boundFor(solved, bound, subject)))) return true;
  if (!isAlias(subject)) return holds(problem.universals.bodyRegion);
  if (declaredBounds(program, problem.universals, subject).some(holds)) return true;
  return capturedArgs(program, subject)
    .flatMap(outlivesComponents)
    .every((part) => isOutlivedBy(solved, part, region));
}

/** Null if the type has a region that the enclosing body cannot name. */
function handOnTypeTest(solved: SolvedRegions, { subject, region, span }: TypeTest): ClosureRequirement[] | null {
  const { solution } = solved;
  const { universals } = solution;
  let isNameable = true;
  const longer = mapFreeRegions(subject, (part) => {
    const id = regionIdOf(universals, part) ?? staticId;
    const equal = universalsIn(solution, id).find(
      (other) => !isLocal(universals, other) && outlives(solved, other, id),
    );
    isNameable &&= equal !== undefined;
    return varRegion(equal ?? staticId);
  });
  if (!isNameable) return null;
  const outlived = outlivesPlaceholder(solution, region) ? [staticId] : universalsIn(solution, region);
  const bounds = outlived.flatMap((id) => nonLocalUpperBounds(universals, id));
  return bounds.map((shorter) => ({ longer, shorter, category: "boring", span }));
}

function checkTypeTests(solved: SolvedRegions, verdict: Verdict): void {
  const reported = new Set<string>();
  for (const test of solved.problem.typeTests) {
    if (isOutlivedBy(solved, test.subject, test.region)) continue;
    const handedOn = solved.problem.universals.closureTy && handOnTypeTest(solved, test);
    const key = `${tyKey(test.subject)} ${universalsIn(solved.solution, test.region)} ${test.span.start}`;
    if (handedOn) verdict.requirements.push(...handedOn);
    else if (!reported.has(key)) verdict.errors.push({ kind: "typeTest", test });
    reported.add(key);
  }
}

/** Of regions that must all be equal, the first answers for the rest. Each gets one error at most. */
function checkUniversalRegion({ solution }: SolvedRegions, longer: RegionId, verdict: Verdict): void {
  const { universals } = solution;
  const outlived = universalsIn(solution, longer);
  if (outlived.length === 1) return;
  const first = outlived.find((other) => areEqual(solution, other, longer)) ?? longer;
  let isReported = false;
  for (const shorter of first === longer ? outlived : [first]) {
    const reason = isKnownToOutlive(universals, longer, shorter) ? null : blame(solution, longer, shorter);
    if (!reason) continue;
    const { category, span } = reason.blamed;
    const standIns = universals.closureTy ? nonLocalLowerBounds(universals, longer) : [];
    if (standIns.length > 0) {
      const bounds = nonLocalUpperBounds(universals, shorter);
      const needed = standIns.flatMap((standIn) =>
        bounds.map((bound) => ({ longer: standIn, shorter: bound, category, span })),
      );
      const known = needed.filter((pair) => isKnownToOutlive(universals, pair.longer, pair.shorter));
      verdict.requirements.push(...(known.length > 0 ? known : needed));
    } else if (!isReported) {
      verdict.errors.push({ kind: "outlives", longer, shorter, ...reason });
      isReported = true;
    }
  }
}

/** A placeholder may be as short as anyone likes, so it outlives nothing but itself. */
function checkPlaceholder(
  { problem, solution, liveness }: SolvedRegions,
  placeholder: RegionId,
  verdict: Verdict,
): void {
  const isInhabited = (region: RegionId) =>
    isUniversal(problem.universals, region) ||
    problem.origins[region].kind === "placeholder" ||
    problem.origins[region].kind === "instruction" ||
    liveness.ofRegion(region).length > 0;
  const path = findPath(solution.edges, placeholder, (region) => region !== placeholder && isInhabited(region));
  const blamed = path && blameAmong(path.chain);
  if (!blamed) return;
  // `F: Fn(&T) -> R` is a trait goal and a projection goal. Where the first fails, the second adds nothing.
  const isRepeated = verdict.errors.some((error) => error.kind === "placeholder" && error.blamed.span === blamed.span);
  if (!isRepeated) verdict.errors.push({ kind: "placeholder", placeholder, blamed });
}

/** False for the only lifetime of a signature, unless something must be `'static`. */
function mayOutliveAnother({ universals, constraints }: RegionProblem, region: RegionId): boolean {
  if (universals.bodyRegion > 2) return true;
  for (let edge = 0; edge < constraints.count; edge++) {
    if (constraints.shorter[edge] !== region && isUniversal(universals, constraints.shorter[edge])) return true;
  }
  return false;
}

export function verifyRegions(solved: SolvedRegions): Verdict {
  const verdict: Verdict = { errors: [], requirements: [] };
  const { typeTests, universals, placeholders } = solved.problem;
  if (typeTests.length > 0) checkTypeTests(solved, verdict);
  // `'static` outlives everything, and nothing is asked of the body's own region.
  for (let region = staticId + 1; region < universals.bodyRegion; region++) {
    if (mayOutliveAnother(solved.problem, region)) checkUniversalRegion(solved, region, verdict);
  }
  for (let index = 0; index < placeholders.length; index++) checkPlaceholder(solved, placeholders[index], verdict);
  return verdict;
}
