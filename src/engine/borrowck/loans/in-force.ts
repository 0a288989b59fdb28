/** A sweep over the points of a body that keeps track of the loans in force, by the local that they borrow from. */
import type { Body, LocalId, Point } from "../../mir/mir.ts";
import { pushTo } from "../collections.ts";
import type { Loan } from "../facts.ts";
import type { Loans } from "./loans.ts";

export interface LoansInForce {
  /** Must be called for every point, in ascending order. */
  advanceTo(point: Point): void;
  /** The earliest loan of the local that passes the test. Reads need not look at shared loans. */
  find(local: LocalId, includesShared: boolean, test: (loan: Loan) => boolean): Loan | null;
  all(): Loan[];
}

export const isExclusive = ({ kind }: Pick<Loan, "kind">) => kind === "mutable" || kind === "unique";

/** By block, its place in a depth-first walk that takes the last successor first, as rustc's does. */
function preorderRanks({ blocks }: Body): Int32Array {
  const ranks = new Int32Array(blocks.length);
  const pending = [0];
  let visited = 0;
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (ranks[id] > 0) continue;
    ranks[id] = ++visited;
    pending.push(...blocks[id].successors);
  }
  return ranks;
}

export function sweepLoans(body: Body, loans: Loans): LoansInForce {
  const ranks = preorderRanks(body);
  const compare = (a: Loan, b: Loan) =>
    ranks[body.blockOfPoint[a.point]] - ranks[body.blockOfPoint[b.point]] || a.id - b.id;
  const toggles = new Map<Point, Loan[]>();
  for (const loan of loans.all)
    if (loan.restrictsPlace) for (const bound of loans.scopeOf(loan)) pushTo(toggles, bound, loan);
  const shared = new Map<LocalId, Set<Loan>>();
  const exclusive = new Map<LocalId, Set<Loan>>();
  return {
    advanceTo(point) {
      for (const loan of toggles.get(point) ?? []) {
        const byLocal = isExclusive(loan) ? exclusive : shared;
        const current = byLocal.get(loan.place.local) ?? new Set();
        if (!current.delete(loan)) byLocal.set(loan.place.local, current.add(loan));
        else if (current.size === 0) byLocal.delete(loan.place.local);
      }
    },
    find(local, includesShared, test) {
      let first: Loan | null = null;
      for (const byLocal of includesShared ? [exclusive, shared] : [exclusive]) {
        for (const loan of byLocal.get(local) ?? [])
          if ((!first || compare(loan, first) < 0) && test(loan)) first = loan;
      }
      return first;
    },
    all: () => [...exclusive.values(), ...shared.values()].flatMap((set) => [...set]).sort(compare),
  };
}
