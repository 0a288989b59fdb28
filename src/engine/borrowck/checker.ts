/** The state of checking one body's accesses: the errors so far, and what keeps them from being repeated. */
import type { LocalId, Place, Point } from "../mir/mir.ts";
import { placeKey } from "../mir/place.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import { idOf } from "../types/key.ts";
import { Has } from "../types/ty.ts";
import type { Analysis } from "./analysis.ts";
import type { BorrowError } from "./facts.ts";
import { type LoansInForce, sweepLoans } from "./loans/in-force.ts";

export interface Checker extends Analysis {
  readonly inForce: LoansInForce;
  readonly errors: BorrowError[];
  /** By `accessKey`. One access gets one error, however often lowering has repeated it. */
  readonly refusedAccesses: Set<string>;
  /** The places whose two-phase borrow was refused when it was reserved. */
  readonly refusedReservations: Set<string>;
  readonly reportedUninitialized: Set<LocalId>;
  /** The index of an error that later ones with the same cause are merged into, or replace. */
  readonly groups: Map<string, number>;
}

export interface Access {
  readonly place: Place;
  readonly span: Span;
  readonly point: Point;
}

export function newChecker(analysis: Analysis): Checker {
  return {
    inForce: sweepLoans(analysis.body, analysis.loans),
    errors: [],
    refusedAccesses: new Set(),
    refusedReservations: new Set(),
    reportedUninitialized: new Set(),
    groups: new Map(),
    ...analysis,
  };
}

export const spanKey = ({ start, end, expansion }: Span) => `${start}-${end}#${expansion ? idOf(expansion) : ""}`;

export const accessKey = ({ place, span }: Omit<Access, "point">) => `${placeKey(place)} ${spanKey(span)}`;

/** rustc compares places with their fields' lifetimes, which are new at each mention, so it merges fewer errors. */
export const isDistinctAtEachMention = ({ projections }: Place) =>
  projections.some(({ kind, ty }) => kind === "field" && ty.flags & Has.anyRegion);

type Details = Partial<Omit<BorrowError, "problem">>;

export function report({ errors }: Checker, problem: Problem, details: Details = {}): void {
  const { point = null, place = null, loan = null, moves = [], regions = [], chain = [] } = details;
  errors.push({ problem, point, place, loan, moves, regions, chain });
}

export function groupedError({ errors, groups }: Checker, group: string): BorrowError | undefined {
  return errors[groups.get(group) ?? errors.length];
}

/** Reports an error in the place of the group's earlier one, if there is one. */
export function reportInGroup(checker: Checker, group: string, problem: Problem, details: Details): void {
  const { errors, groups } = checker;
  const index = groups.get(group) ?? errors.length;
  groups.set(group, index);
  report(checker, problem, details);
  if (index < errors.length - 1) errors.splice(index, 1, ...errors.splice(-1));
}
