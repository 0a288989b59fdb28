/** The state of checking one body's accesses: the errors so far, and what keeps them from being repeated. */
import type { Place } from "../mir/mir.ts";
import { placeKey } from "../mir/place.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import { idOf } from "../types/key.ts";
import { Has } from "../types/ty.ts";
import type { Analysis } from "./analysis.ts";
import type { BorrowError } from "./facts.ts";
import type { Access } from "./mentions.ts";

export interface Checker extends Analysis {
  readonly errors: BorrowError[];
  /** The keys of what has had its error. One access gets one, however often lowering has repeated it. */
  readonly refused: Set<string>;
  /** The index of an error that later ones with the same cause are merged into, or replace. */
  readonly groups: Map<string, number>;
}

export function newChecker(analysis: Analysis): Checker {
  const { program, body, mentions, typing, problem, solution, moves, init, liveness, loans, uncaptured } = analysis;
  const [errors, refused, groups] = [[], new Set<string>(), new Map<string, number>()];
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
    errors,
    refused,
    groups,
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
