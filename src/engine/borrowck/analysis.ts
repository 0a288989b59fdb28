/** Runs the analyses of one body in their order. Nothing here reports an error. */
import type { Body } from "../mir/mir.ts";
import type { OpaqueDef } from "../resolve/defs.ts";
import type { Program } from "../types/program.ts";
import type { Ty } from "../types/ty.ts";
import type { Checker } from "./checker.ts";
import { Liveness } from "./loans/liveness.ts";
import { Loans } from "./loans/loans.ts";
import { Walker } from "./loans/walks.ts";
import { Mentions } from "./mentions.ts";
import { Initialization } from "./moves/initialization.ts";
import { gatherMoves, type MoveData } from "./moves/move-paths.ts";
import { chooseHiddenRegions, type UncapturedRegion } from "./regions/opaque-types.ts";
import { solveRegions } from "./regions/solution.ts";
import type { SolvedRegions } from "./regions/verify.ts";
import { typeBody } from "./typing/body.ts";
import type { Typing } from "./typing/context.ts";

export interface Analysis extends SolvedRegions {
  readonly body: Body;
  readonly mentions: Mentions;
  readonly typing: Typing;
  readonly moves: MoveData;
  readonly init: Initialization;
  readonly loans: Loans;
  readonly uncaptured: readonly UncapturedRegion[];
}

export function analyzeBody(
  program: Program,
  body: Body,
  hiddenTys: ReadonlyMap<OpaqueDef, Ty>,
  requirements: Typing["requirements"],
): Checker {
  const mentions = new Mentions(body);
  const moves = gatherMoves(program, body, mentions);
  const init = new Initialization(body, moves);
  const typing = typeBody(program, body, mentions, hiddenTys, requirements);
  const { problem } = typing;
  const walker = new Walker(body);
  const liveness = new Liveness(typing, moves, init, walker);
  let solution = solveRegions(problem, liveness, body.pointCount);
  const { count } = problem.constraints;
  const uncaptured = problem.hiddenTypes.length > 0 ? chooseHiddenRegions(program, problem, solution) : [];
  if (problem.constraints.count > count) solution = solveRegions(problem, liveness, body.pointCount);
  const loans = new Loans(body, mentions, solution, walker);
  return {
    program,
    body,
    mentions,
    typing,
    problem,
    solution,
    moves,
    init,
    liveness,
    loans,
    uncaptured,
    errors: [],
    refused: null,
    groups: null,
  };
}
