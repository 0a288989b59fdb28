/** Holds each access of a body against the loans in force and the state of its place. */
import { localPlace, placeKey } from "../mir/place.ts";
import { spend } from "../syntax/effort.ts";
import { accessKey, type Checker, isDistinctAtEachMention } from "./checker.ts";
import { contains } from "./intervals.ts";
import { conflictsWithLoan } from "./loans/places-conflict.ts";
import type { Mention } from "./mentions.ts";
import { moveObstacle } from "./moves/move-paths.ts";
import { requireAssignable, requireOwnValue, requireWholeValue } from "./moves/requirements.ts";
import { immutableCulprit } from "./mutability.ts";
import { reportConflict } from "./report/conflicts.ts";
import { reportDanglingLoan } from "./report/dangling.ts";
import { reportIllegalMove } from "./report/illegal-moves.ts";
import { reportImmutable, reportReassignment } from "./report/immutable.ts";

function checkPermission(checker: Checker, mention: Mention): void {
  const { place, action, forbiddenBy: loan } = mention;
  const culprit = immutableCulprit(checker, mention);
  if (!culprit && !loan) return;
  const { refused } = checker;
  const reservation = `reserved ${placeKey(place)}`;
  if (refused.has(accessKey(mention)) || (action.kind === "activate" && refused.has(reservation))) return;
  if (culprit && !action.borrow && place.projections.length === 0) reportReassignment(checker, mention);
  else if (culprit) reportImmutable(checker, mention, culprit, action.borrow ? "borrow" : "assign");
  if (loan && action.kind === "end") reportDanglingLoan(checker, mention, loan);
  else if (loan) reportConflict(checker, mention, action, loan);
  if (loan && action.kind === "reserve") refused.add(reservation);
  if (!isDistinctAtEachMention(place)) refused.add(accessKey(mention));
}

/** Arguments have no storage statements, and nothing has them while unwinding, so leaving the body ends them all. */
function checkExit(checker: Checker, { span, point }: Mention): void {
  const { program, body, mentions, loans } = checker;
  spend(mentions.loans.length);
  const dangling = mentions.loans.filter(
    (loan) =>
      loan.restrictsPlace &&
      contains(loans.scopeOf(loan), point) &&
      conflictsWithLoan(program, body, loan, localPlace(loan.place.local), "shallow"),
  );
  if (dangling.length > 1) dangling.sort((a, b) => loans.compare(a, b));
  for (const loan of dangling) reportDanglingLoan(checker, { place: loan.place, span, point }, loan);
}

function checkMention(checker: Checker, mention: Mention): void {
  const { place, action } = mention;
  const obstacle = action.kind === "move" && moveObstacle(checker.program, checker.body, place);
  if (obstacle) reportIllegalMove(checker, mention, obstacle);
  if (action.needs === "parent") requireAssignable(checker, mention);
  checkPermission(checker, mention);
  if (action.needs === "own") requireOwnValue(checker, mention, "use");
  else if (action.needs === "whole") {
    requireWholeValue(checker, mention, action.borrow && action.borrow !== "fake" ? "borrow" : "use");
  }
}

export function checkAccesses(checker: Checker): void {
  const { program, mentions, moves, loans } = checker;
  for (const loan of mentions.loans) if (loan.restrictsPlace) loans.markConflicts(program, loan);
  const { all } = mentions;
  for (let index = 0; index < all.length; index++) {
    const mention = all[index];
    const { place, action } = mention;
    // Most mentions are of storage, or of a whole temporary that lowering has filled and uses once.
    const isPlain = action.needs === null || (place.projections.length === 0 && !moves.roots[place.local]);
    if (action.kind === "exit") checkExit(checker, mention);
    else if (!isPlain || mention.forbiddenBy) checkMention(checker, mention);
  }
}
