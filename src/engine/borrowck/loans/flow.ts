/** Which loans a reborrow comes from. */

import { filled, memoized } from "../../syntax/collections.ts";
import type { Analysis } from "../analysis.ts";
import type { Loan, RegionId } from "../facts.ts";
import { contains } from "../intervals.ts";
import { reachable } from "../regions/graph.ts";
import { isUniversal } from "../regions/universal.ts";

export function parentFinder({ problem, mentions, loans, solution: { incoming } }: Analysis): (loan: Loan) => Loan[] {
  const loanOfRegion = filled<Loan | null>(problem.origins.length, null);
  for (const loan of mentions.loans) loanOfRegion[loan.region] = loan;
  const goesOn = (region: RegionId) => !loanOfRegion[region] && !isUniversal(problem.universals, region);
  return memoized((loan) => {
    const { through } = mentions.loans[loan.id];
    const inForce: Loan[] = [];
    const earlier: Loan[] = [];
    for (const region of through === null ? [] : reachable(incoming, "longer", [through], goesOn)) {
      const parent = loanOfRegion[region];
      if (!parent || parent === loan) continue;
      if (contains(loans.scopeOf(parent), loan.point)) inForce.push(parent);
      else if (parent.point < loan.point) earlier.push(parent);
    }
    // In `p = &mut (*p).next` the loan ends at once, though `p` still comes from it.
    return inForce.length > 0 ? inForce : earlier;
  });
}
