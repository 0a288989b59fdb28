/** Where a loan flows to, and which loans a reborrow comes from. */
import type { LocalId } from "../../mir/mir.ts";
import type { Analysis } from "../analysis.ts";
import type { Loan, RegionId } from "../facts.ts";
import { contains } from "../intervals.ts";
import { edgesBy, reachable } from "../regions/graph.ts";
import { isUniversal } from "../regions/universal.ts";

export function holdersOf({ solution, problem }: Analysis, loan: Loan): LocalId[] {
  const regions = reachable(solution.edges, "shorter", [loan.region], (id) => !isUniversal(solution.universals, id));
  const locals = [...regions].flatMap((id) => {
    const origin = problem.origins[id];
    return origin.kind === "local" ? origin.local : [];
  });
  return [...new Set(locals)];
}

export function parentFinder({ problem, typing, loans }: Analysis): (loan: Loan) => Loan[] {
  const incoming = edgesBy("shorter", problem.origins.length, problem.constraints);
  const loanOfRegion = new Map(loans.all.map((loan) => [loan.region, loan]));
  const goesOn = (region: RegionId) => !loanOfRegion.has(region) && !isUniversal(problem.universals, region);
  return (loan) => {
    const through = typing.borrows.get(loan.point)?.through ?? null;
    const sources = through === null ? [] : [...reachable(incoming, "longer", [through], goesOn)];
    const parents = sources.flatMap((region) => loanOfRegion.get(region) ?? []);
    const inForce = parents.filter((parent) => parent !== loan && contains(loans.scopeOf(parent), loan.point));
    // In `p = &mut (*p).next` the loan ends at once, though `p` still comes from it.
    return inForce.length > 0 ? inForce : parents.filter((parent) => parent.point < loan.point);
  };
}
