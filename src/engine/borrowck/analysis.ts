/** Runs the analyses of one body in their order. Nothing here reports an error. */
import type { Body } from "../mir/mir.ts";
import type { OpaqueDef } from "../resolve/defs.ts";
import type { Program } from "../types/program.ts";
import type { Ty } from "../types/ty.ts";
import { analyzeLiveness, type Liveness } from "./loans/liveness.ts";
import { analyzeLoans, type Loans } from "./loans/loans.ts";
import { analyzeInitialization, type Initialization } from "./moves/initialization.ts";
import { gatherMoves, type MoveData } from "./moves/move-paths.ts";
import { chooseHiddenRegions, type UncapturedRegion } from "./regions/opaque-types.ts";
import { regionPoints, solveRegions } from "./regions/solution.ts";
import type { SolvedRegions } from "./regions/verify.ts";
import { typeBody } from "./typing/body.ts";
import type { Typing } from "./typing/context.ts";

export interface Analysis extends SolvedRegions {
  readonly body: Body;
  readonly typing: Typing;
  readonly moves: MoveData;
  readonly init: Initialization;
  readonly liveness: Liveness;
  readonly loans: Loans;
  readonly uncaptured: readonly UncapturedRegion[];
}

export function analyzeBody(
  program: Program,
  body: Body,
  hiddenTys: ReadonlyMap<OpaqueDef, Ty>,
  requirements: Typing["requirements"],
): Analysis {
  const moves = gatherMoves(program, body);
  const init = analyzeInitialization(body, moves);
  const typing = typeBody(program, body, hiddenTys, requirements);
  const { problem } = typing;
  let solution = solveRegions(problem);
  const { length } = problem.constraints;
  const uncaptured = chooseHiddenRegions(program, problem, solution);
  if (problem.constraints.length > length) solution = solveRegions(problem);
  const liveness = analyzeLiveness(typing, moves, init);
  const { livePoints } = liveness;
  const pointsOf = regionPoints(solution, body.pointCount, livePoints);
  const loans = analyzeLoans(typing, liveness, pointsOf);
  return { program, body, typing, problem, solution, moves, init, liveness, livePoints, pointsOf, loans, uncaptured };
}
