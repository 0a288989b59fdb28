/** Answers the questions of later stages from a body's analysis. */

import type { Body, LocalId, Place, Point } from "../mir/mir.ts";
import { mapped } from "../syntax/collections.ts";
import { needsDrop } from "../types/properties.ts";
import type { Ty } from "../types/ty.ts";
import type { Analysis } from "./analysis.ts";
import type {
  BodyFacts,
  BorrowError,
  Edges,
  InitState,
  Loan,
  LoanReason,
  Move,
  PointSet,
  RegionId,
  UniversalRegion,
} from "./facts.ts";
import { contains, IntervalSet } from "./intervals.ts";
import { parentFinder } from "./loans/flow.ts";
import { localOfRegion, regionsOfLocal, whyLive } from "./loans/reasons.ts";
import type { Mentions } from "./mentions.ts";
import type { Constraints } from "./regions/constraints.ts";
import { firstOutsideRegion } from "./regions/points.ts";
import { universalsIn } from "./regions/solution.ts";
import { tyOfLocal } from "./typing/context.ts";

export class Answers implements BodyFacts {
  readonly body: Body;
  readonly parent: Body | null;
  readonly universalRegions: readonly UniversalRegion[];
  readonly constraints: Constraints;
  readonly loans: readonly Loan[];
  readonly moves: readonly Move[];
  readonly errors: readonly BorrowError[];
  private readonly analysis: Analysis;
  private findParents: ((loan: Loan) => readonly Loan[]) | null = null;

  constructor(analysis: Analysis, parent: Body | null, errors: readonly BorrowError[]) {
    this.body = analysis.body;
    this.parent = parent;
    this.universalRegions = analysis.problem.universals.regions;
    this.constraints = analysis.problem.constraints;
    this.loans = analysis.mentions.loans;
    this.moves = analysis.moves.moves;
    this.errors = errors;
    this.analysis = analysis;
  }

  get mentions(): Mentions {
    return this.analysis.mentions;
  }

  get outgoing(): Edges {
    return this.analysis.solution.edges;
  }

  get incoming(): Edges {
    return this.analysis.solution.incoming;
  }

  localOfRegion(region: RegionId): LocalId | undefined {
    return localOfRegion(this.analysis.typing, region);
  }

  tyOfLocal(local: LocalId): Ty {
    return tyOfLocal(this.analysis.typing, local);
  }

  regionsOfLocal(local: LocalId): readonly RegionId[] {
    return regionsOfLocal(this.analysis.typing, local);
  }

  firstOutsideRegion(region: RegionId, point: Point): Point {
    return firstOutsideRegion(this.analysis.solution.valueOfRegion(region), point);
  }

  universalRegionsIn(region: RegionId): readonly UniversalRegion[] {
    return mapped(universalsIn(this.analysis.solution, region), (id) => this.universalRegions[id]);
  }

  livePoints(loan: Loan): PointSet {
    return new IntervalSet(this.analysis.loans.scopeOf(loan));
  }

  whyLive(loan: Loan, point: Point): LoanReason {
    return whyLive(this.analysis, loan, point);
  }

  parentsOf(loan: Loan): readonly Loan[] {
    this.findParents ??= parentFinder(this.analysis);
    return this.findParents(loan);
  }

  isUsedLater(local: LocalId, point: Point): boolean {
    return contains(this.analysis.liveness.ofLocal(local).used, point);
  }

  initState(place: Place, point: Point): InitState {
    return this.analysis.init.stateOf(place, point);
  }

  needsDrop(ty: Ty): boolean {
    return needsDrop(this.analysis.program, this.analysis.typing.cx.env, ty);
  }
}
