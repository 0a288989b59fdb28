/** A sweep over the points of a body that keeps track of the loans in force, by the local that they borrow from. */
import type { LocalId, Point } from "../../mir/mir.ts";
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

export function sweepLoans(loans: Loans): LoansInForce {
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
        for (const loan of byLocal.get(local) ?? []) if ((!first || loan.id < first.id) && test(loan)) first = loan;
      }
      return first;
    },
    all: () => [...exclusive.values(), ...shared.values()].flatMap((set) => [...set]).sort((a, b) => a.id - b.id),
  };
}
