/** rustc chooses among where clauses without looking at lifetimes, so it cannot use two that differ in nothing else. */

import type { Def } from "../../../resolve/defs.ts";
import type { Span } from "../../../syntax/span.ts";
import { ownPredicatesOf, predicatesOf } from "../../clauses.ts";
import { freeRegionsOf, substitutePredicates } from "../../fold.ts";
import { sameArgs } from "../../key.ts";
import type { Predicate, PredicateOf } from "../../predicate.ts";
import { printPredicate } from "../../print.ts";
import type { Program } from "../../program.ts";
import { flagsOf, Has, paramOf } from "../../ty.ts";
import { report } from "../context.ts";
import type { ItemCheck } from "./require.ts";

type Clause = PredicateOf<"trait">;

/** Null stands for `'static`. */
const lifetimesOf = ({ args }: Clause) =>
  args.flatMap((arg) => (arg.kind === "region" ? arg : freeRegionsOf(arg))).map(paramOf);

function differInLifetimes(a: Clause, b: Clause): boolean {
  if (a.trait !== b.trait || !sameArgs(a.args, b.args)) return false;
  const [own, others] = [a, b].map(lifetimesOf);
  return own.length === others.length && own.some((lifetime, index) => lifetime !== others[index]);
}

/** What is proved of an item: each of its clauses, and what the clause's trait asks directly. */
function provedClauses(program: Program, def: Def): { clause: Predicate; span: Span }[] {
  return predicatesOf(program, def).flatMap((clause) => {
    if (clause.kind !== "trait" || clause.binder.length > 0 || !(flagsOf(clause.args) & Has.namedRegion)) return [];
    const asked = substitutePredicates(ownPredicatesOf(program, clause.trait), clause.args);
    return [clause, ...asked].map((one) => ({ clause: one, span: clause.span ?? def.span }));
  });
}

export function checkClausesAreDistinct({ program, env }: ItemCheck, def: Def): void {
  for (const { clause, span } of provedClauses(program, def)) {
    if (clause.kind !== "trait" || clause.binder.length > 0 || clause.trait === program.lang.Sized) continue;
    const flags = flagsOf(clause.args);
    if (!(flags & Has.namedRegion && flags & Has.param) || flags & (Has.projection | Has.error)) continue;
    const rival = env.predicates.find((other) => other.kind === "trait" && differInLifetimes(clause, other));
    if (!rival) continue;
    const message = `type annotations needed: \`${printPredicate(clause)}\` cannot be told from \`${printPredicate(rival)}\``;
    report(program, span, "E0283", message);
    return;
  }
}
