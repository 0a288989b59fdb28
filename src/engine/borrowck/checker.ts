/** The state of checking one body's accesses: the errors so far, and what keeps them from being repeated. */

import type { Place, Point } from "../mir/mir.ts";
import { placeKey } from "../mir/place.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Expansion, Span } from "../syntax/span.ts";
import { Has } from "../types/ty.ts";
import type { Analysis } from "./analysis.ts";
import type { BorrowError, Loan, Move } from "./facts.ts";
import type { Access } from "./mentions.ts";

export interface Checker extends Analysis {
  readonly errors: BorrowError[];
  /** The keys of what has had its error. One access gets one, however often lowering has repeated it. */
  refused: Set<string> | null;
  /** The index of an error that later ones with the same cause are merged into, or replace. */
  groups: Map<string, number> | null;
}

export const isRefused = ({ refused }: Checker, key: string) => refused?.has(key) ?? false;

/** Returns false if the key has had its error already. */
export function refuse(checker: Checker, key: string): boolean {
  checker.refused ??= new Set();
  return checker.refused.size < checker.refused.add(key).size;
}

const expansionIds = new WeakMap<Expansion, number>();
let expansionCount = 0;

export function spanKey({ start, end, expansion }: Span): string {
  if (expansion && !expansionIds.has(expansion)) expansionIds.set(expansion, expansionCount++);
  return `${start}-${end}#${expansion ? expansionIds.get(expansion) : ""}`;
}

export const accessKey = ({ place, span }: Omit<Access, "point">) => `${placeKey(place)} ${spanKey(span)}`;

/** rustc compares places with their fields' lifetimes, which are new at each mention, so it merges fewer errors. */
export const isDistinctAtEachMention = ({ projections }: Place) =>
  projections.some(({ kind, ty }) => kind === "field" && ty.flags & Has.anyRegion);

interface Subject {
  readonly point: Point | null;
  readonly place: Place | null;
}

export function report(
  { errors }: Checker,
  problem: Problem,
  subject: Subject | null = null,
  loan: Loan | null = null,
  moves: readonly Move[] = [],
): void {
  const point = subject?.point ?? null;
  errors.push({ problem, point, place: subject?.place ?? null, loan, moves, regions: [], chain: [] });
}

export function groupedError({ errors, groups }: Checker, group: string): BorrowError | undefined {
  const index = groups?.get(group);
  return index === undefined ? undefined : errors[index];
}

/** Reports an error in the place of the group's earlier one, if there is one. */
export function reportInGroup(
  checker: Checker,
  group: string,
  problem: Problem,
  subject: Subject,
  moves?: readonly Move[],
): void {
  const { errors } = checker;
  checker.groups ??= new Map();
  const index = checker.groups.get(group) ?? errors.length;
  checker.groups.set(group, index);
  report(checker, problem, subject, null, moves);
  if (index < errors.length - 1) errors[index] = errors.splice(-1)[0];
}
