/** Holds each access of a body against the loans in force and the state of its place. */

import { isIndirect, isWholeLocal, placeKey } from "../mir/place.ts";
import { sorted } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { accessKey, type Checker, isDistinctAtEachMention, isRefused, refuse } from "./checker.ts";
import type { Loan } from "./facts.ts";
import { contains } from "./intervals.ts";
import type { Mention } from "./mentions.ts";
import { moveObstacle } from "./moves/move-paths.ts";
import { requireAssignable, requireOwnValue, requireWholeValue } from "./moves/requirements.ts";
import { immutableCulprit } from "./mutability.ts";
import { reportConflict } from "./report/conflicts.ts";
import { reportDanglingLoan } from "./report/dangling.ts";
import { reportIfUnsized, reportIllegalMove } from "./report/illegal-moves.ts";
import { reportImmutable, reportReassignment } from "./report/immutable.ts";

/** `issued` is where the borrow begins that the mention reserves or activates. */
function checkPermission(checker: Checker, mention: Mention, loan: Loan | undefined, issued = mention.point): void {
  const { place, action } = mention;
  const culprit = immutableCulprit(checker, mention);
  if (!culprit && !loan) return;
  const key = accessKey(mention);
  const reservation = `reserved ${isDistinctAtEachMention(place) ? issued : placeKey(place)}`;
  if (isRefused(checker, key) || (action.kind === "activate" && isRefused(checker, reservation))) return;
  if (culprit && !action.borrow && place.projections.length === 0) reportReassignment(checker, mention);
  else if (culprit) reportImmutable(checker, mention, culprit, action.borrow ? "borrow" : "assign");
  if (loan && action.kind === "end") reportDanglingLoan(checker, mention, loan);
  else if (loan) reportConflict(checker, mention, action, loan);
  if (loan && action.kind === "reserve") refuse(checker, reservation);
  if (!isDistinctAtEachMention(place)) refuse(checker, key);
}

/** Arguments have no storage statements, and nothing has them while unwinding, so leaving the body ends them all. */
function checkExit(checker: Checker, { span, point }: Mention, ownLoans: readonly Loan[]): void {
  const { loans } = checker;
  spend(ownLoans.length);
  const dangling = ownLoans.filter((loan) => contains(loans.scopeOf(loan), point));
  if (dangling.length === 0) return;
  sorted(dangling, (a, b) => loans.compare(a, b));
  for (const loan of dangling) reportDanglingLoan(checker, { place: loan.place, span, point }, loan);
}

function checkMention(checker: Checker, mention: Mention, forbiddenBy: Loan | undefined): void {
  const { place, action } = mention;
  const obstacle = action.kind === "move" && moveObstacle(checker.program, checker.body, place);
  if (action.kind === "move" && place.projections.length > 0) reportIfUnsized(checker, mention);
  if (obstacle) reportIllegalMove(checker, mention, obstacle);
  if (action.needs === "parent") requireAssignable(checker, mention);
  checkPermission(checker, mention, forbiddenBy);
  if (action.needs === "own") requireOwnValue(checker, mention, "use");
  else if (action.needs === "whole") {
    requireWholeValue(checker, mention, action.borrow && action.borrow !== "fake" ? "borrow" : "use");
  }
}

export function checkAccesses(checker: Checker): void {
  const { program, mentions, moves, loans } = checker;
  const ownLoans: Loan[] = [];
  for (let index = 0; index < mentions.loans.length; index++) {
    const loan = mentions.loans[index];
    if (!loan.restrictsPlace) continue;
    loans.markConflicts(program, loan);
    if (!isIndirect(loan.place)) ownLoans.push(loan);
  }
  const { actions, places, points, activated } = mentions;
  for (let id = 0, next = 0; id < mentions.count; id++) {
    // A borrow becomes exclusive before all else that its instruction does.
    for (; next < activated.length && activated[next].activation === points[id]; next++) {
      const { activatedBy, point } = activated[next];
      const forbiddenBy = loans.forbidding(activatedBy);
      if (forbiddenBy) checkPermission(checker, mentions.at(activatedBy), forbiddenBy, point);
    }
    const { kind, needs } = actions[id];
    if (kind === "activate") continue;
    const forbiddenBy = loans.forbidding(id);
    // Most mentions are of storage, or of a whole temporary that lowering has filled and uses once.
    const isPlain = needs === null || (isWholeLocal(places[id]) && !moves.roots[places[id].local]);
    if (kind === "exit" && ownLoans.length > 0) checkExit(checker, mentions.at(id), ownLoans);
    else if (!isPlain || forbiddenBy) checkMention(checker, mentions.at(id), forbiddenBy);
  }
}
