/** Why a loan is in force at a point: the later use, the drop or the lifetime that needs it. */
import { instructionAt, isInCleanup, type LocalId, type Point, returnLocal, successorPoints } from "../../mir/mir.ts";
import { spend } from "../../syntax/effort.ts";
import type { Span } from "../../syntax/span.ts";
import { freeRegionsOf } from "../../types/fold.ts";
import type { Ty } from "../../types/ty.ts";
import type { Analysis } from "../analysis.ts";
import type { Loan, LoanReason, RegionId } from "../facts.ts";
import { contains } from "../intervals.ts";
import { blame } from "../regions/blame.ts";
import { findPath } from "../regions/graph.ts";
import { outlivesUniversal, type Solution, universalsIn } from "../regions/solution.ts";
import { isUniversal, leastUpperBound, staticId } from "../regions/universal.ts";
import { captureAt } from "../report/access-spans.ts";
import { type Typing, tyOfLocal } from "../typing/context.ts";

export function regionsIn(ty: Ty): RegionId[] {
  const ids: RegionId[] = [];
  for (const region of freeRegionsOf(ty)) if (region.sort === "var") ids.push(region.id);
  return ids;
}

export function regionsOfLocal(typing: Typing, local: LocalId): RegionId[] {
  const { firstRegions, problem } = typing;
  if (local === returnLocal && problem.hiddenTypes.length > 0) return regionsIn(tyOfLocal(typing, local));
  const ids: RegionId[] = [];
  for (let id = firstRegions[local]; id < firstRegions[local + 1]; id++) ids.push(id);
  return ids;
}

export function localOfRegion(typing: Typing, region: RegionId): LocalId | undefined {
  const { origins, hiddenTypes } = typing.problem;
  const origin = origins[region];
  if (origin.kind === "local") return origin.local;
  // The regions of a hidden type are made apart from those of the result.
  const isHidden = hiddenTypes.length > 0 && origin.kind === "inferred";
  return isHidden && regionsOfLocal(typing, returnLocal).includes(region) ? returnLocal : undefined;
}

/** The one universal region that best says how long a region must last. Null if it ends within the body. */
export function universalBound(solution: Solution, region: RegionId): RegionId | null {
  const { universals } = solution;
  if (isUniversal(universals, region)) return region;
  const [first, ...others] = universalsIn(solution, region);
  if (first === undefined) return null;
  return others.reduce((bound, other) => {
    const joined = leastUpperBound(universals, bound, other);
    const areUnrelated = joined === staticId && bound !== staticId;
    if (!areUnrelated) return joined;
    // A region that is only part of a closure's type has no name to explain with.
    const isNameless = other > universals.lifetimes.length && universals.regions[other].kind === "external";
    return isNameless ? bound : other;
  }, first);
}

/** A local whose regions all outlast the body explains nothing: the lifetime that they must outlive does. */
function isLiveForItsOwnSake(analysis: Analysis, region: RegionId, point: Point): boolean {
  const origin = analysis.problem.origins[region];
  if (origin.kind !== "local" || !contains(analysis.liveness.ofRegion(region), point)) return false;
  return regionsOfLocal(analysis.typing, origin.local).some((id) => !outlivesUniversal(analysis.solution, id));
}

type NextUse = { readonly kind: "use" | "drop"; readonly point: Point };

/** The next mention, if it needs the value and nothing but a panic leads away before it. */
function straightUse(
  { body: { blocks, blockOfPoint, edgeTargets }, mentions }: Analysis,
  local: LocalId,
  from: Point,
): NextUse | null {
  const own = mentions.of(local);
  const index = mentions.firstFrom(own, from);
  const kind = index < own.length ? mentions.roleOf(own[index]) : null;
  if (kind === null || kind === "definition") return null;
  const point = mentions.points[own[index]];
  for (let id = blockOfPoint[from]; id < blockOfPoint[point]; id++) {
    spend();
    const { firstEdge, endEdge } = blocks[id];
    const goesOn = firstEdge < endEdge && edgeTargets[firstEdge] === id + 1 && !blocks[id + 1].isCleanup;
    if (!goesOn) return null;
    for (let edge = firstEdge + 1; edge < endEdge; edge++) if (!blocks[edgeTargets[edge]].isCleanup) return null;
  }
  return { kind, point };
}

function nextUse(analysis: Analysis, local: LocalId, from: Point): NextUse | null {
  const nearest = straightUse(analysis, local, from);
  if (nearest) return nearest;
  const { body, mentions } = analysis;
  const own = mentions.of(local);
  const reached = new Set([from]);
  const search = (entersCleanup: boolean) => {
    for (const point of reached) {
      spend(2);
      let isDefined = false;
      for (let index = mentions.firstFrom(own, point); index < own.length; index++) {
        if (mentions.points[own[index]] !== point) break;
        const kind = mentions.roleOf(own[index]);
        if (kind === "definition") isDefined = true;
        else if (kind) return { kind, point };
      }
      if (isDefined) continue;
      for (const next of successorPoints(body, point)) {
        if (entersCleanup || !isInCleanup(body, next)) reached.add(next);
      }
    }
    return null;
  };
  return search(false) ?? search(true);
}

function spanOfUse({ body }: Analysis, local: LocalId, point: Point): Span {
  const instruction = instructionAt(body, point);
  if (instruction.kind === "call")
    return instruction.callee.kind === "constant" ? instruction.callee.span : instruction.span;
  return captureAt(body, point, (place) => place.local === local)?.capture.pathSpan ?? instruction.span;
}

export function whyLive(analysis: Analysis, loan: Loan, point: Point): LoanReason {
  const { solution, problem } = analysis;
  const { universals, edges } = solution;
  const path = findPath(
    edges,
    loan.region,
    (id) => isUniversal(universals, id) || isLiveForItsOwnSake(analysis, id, point),
  );
  const origin = path && problem.origins[path.end];
  const found = origin?.kind === "local" ? nextUse(analysis, origin.local, point) : null;
  if (path && found && origin?.kind === "local") {
    const { local } = origin;
    const span = spanOfUse(analysis, local, found.point);
    const isInLaterIteration = found.point < point || (found.point > loan.point && loan.point >= point);
    return { kind: found.kind, point: found.point, chain: path.chain, local, span, isInLaterIteration };
  }
  const bound = universalBound(solution, loan.region);
  const reason =
    bound === null
      ? null
      : (blame(solution, loan.region, bound) ?? blame(solution, loan.region, universalsIn(solution, loan.region)[0]));
  if (bound !== null && reason) return { kind: "outlives", region: universals.regions[bound], ...reason };
  return { kind: "unexplained", chain: path?.chain ?? [] };
}
