/** Goes through a body's instructions, and holds each access against the loans in force and the state of its place. */
import {
  type BorrowKind,
  instructionAt,
  type Operand,
  type Rvalue,
  type Statement,
  type Terminator,
} from "../mir/mir.ts";
import { localPlace, placeKey, placeTy } from "../mir/place.ts";
import { operandsOf } from "../mir/uses.ts";
import { type Access, accessKey, type Checker, isDistinctAtEachMention } from "./checker.ts";
import { pushTo } from "./collections.ts";
import type { Loan } from "./facts.ts";
import { isExclusive } from "./loans/in-force.ts";
import { conflictsWithLoan, type Depth } from "./loans/places-conflict.ts";
import { moveObstacle } from "./moves/move-paths.ts";
import { requireAssignable, requireOwnValue, requireWholeValue } from "./moves/requirements.ts";
import { checkMutability } from "./mutability.ts";
import { reportConflict } from "./report/conflicts.ts";
import { reportDanglingLoan } from "./report/dangling.ts";
import { reportIllegalMove } from "./report/illegal-moves.ts";

/** "replace" drops the old value before an assignment. "end" drops a value for good, or ends its storage. */
export type Action =
  | { readonly kind: "copy" | "move" | "assign" | "replace" | "end" }
  | { readonly kind: "borrow" | "reserve"; readonly borrow: BorrowKind }
  | { readonly kind: "activate"; readonly borrow: BorrowKind; readonly loan: Loan };

const isRead = (action: Action) =>
  action.kind === "copy" || (action.kind === "borrow" && !isExclusive({ kind: action.borrow }));

function isForbiddenBy(checker: Checker, loan: Loan, action: Action, { point }: Access): boolean {
  if (action.kind === "activate") return loan !== action.loan;
  if (action.kind === "move") return loan.kind !== "fake";
  if (action.kind === "borrow" && action.borrow === "fake") return false;
  return !isRead(action) || checker.loans.isActive(loan, point);
}

function checkAccess(checker: Checker, access: Access, depth: Depth, action: Action): void {
  const { program, body, refusedAccesses, refusedReservations } = checker;
  const { place } = access;
  if (refusedAccesses.size > 0) {
    if (refusedAccesses.has(accessKey(access))) return;
    if (action.kind === "activate" && refusedReservations.has(placeKey(place))) return;
  }
  const isImmutable = !checkMutability(checker, access, action);
  const loan = checker.inForce.find(
    place.local,
    !isRead(action) && action.kind !== "reserve",
    (loan) => conflictsWithLoan(program, body, loan, place, depth) && isForbiddenBy(checker, loan, action, access),
  );
  if (loan && action.kind === "end") reportDanglingLoan(checker, access, loan);
  else if (loan) reportConflict(checker, access, action, loan);
  if (loan && action.kind === "reserve") refusedReservations.add(placeKey(place));
  if ((loan || isImmutable) && !isDistinctAtEachMention(place)) refusedAccesses.add(accessKey(access));
}

type Moment = Omit<Access, "place">;

function checkOperand(checker: Checker, operand: Operand, { span, point }: Moment): void {
  if (operand.kind === "constant") return;
  const access = { place: operand.place, span, point };
  const obstacle = operand.kind === "move" && moveObstacle(checker.program, checker.body, operand.place);
  if (obstacle) reportIllegalMove(checker, access, obstacle);
  checkAccess(checker, access, "deep", { kind: operand.kind });
  requireWholeValue(checker, access, "use");
}

function checkRvalue(checker: Checker, rvalue: Rvalue, moment: Moment): void {
  if (!("place" in rvalue)) {
    for (const operand of operandsOf(rvalue)) checkOperand(checker, operand, moment);
    return;
  }
  const access = { place: rvalue.place, span: moment.span, point: moment.point };
  if (rvalue.kind === "ref") {
    const { borrow, isTwoPhase } = rvalue;
    checkAccess(checker, access, borrow === "fake" ? "surface" : "deep", {
      kind: isTwoPhase ? "reserve" : "borrow",
      borrow,
    });
    requireWholeValue(checker, access, borrow === "fake" ? "use" : "borrow");
  } else if (rvalue.kind === "rawPointer") {
    checkAccess(checker, access, "deep", { kind: "borrow", borrow: rvalue.mutable ? "mutable" : "shared" });
    requireWholeValue(checker, access, "borrow");
  } else if (placeTy(checker.body, rvalue.place).kind === "array") {
    // The length of an array is in its type, so nothing is read.
    requireWholeValue(checker, access, "use");
  } else {
    checkAccess(checker, access, rvalue.kind === "length" ? "surface" : "shallow", { kind: "copy" });
    requireOwnValue(checker, access, "use");
  }
}

function checkStore(checker: Checker, access: Access): void {
  requireAssignable(checker, access);
  checkAccess(checker, access, "shallow", { kind: "assign" });
}

/** Arguments have no storage statements, and nothing has them while unwinding, so leaving the body ends them all. */
function checkExit(checker: Checker, moment: Moment): void {
  for (const loan of checker.inForce.all()) {
    const place = localPlace(loan.place.local);
    if (conflictsWithLoan(checker.program, checker.body, loan, place, "shallow")) {
      reportDanglingLoan(checker, { ...moment, place: loan.place }, loan);
    }
  }
}

function checkInstruction(checker: Checker, instruction: Statement | Terminator, moment: Moment): void {
  const { span, point } = moment;
  switch (instruction.kind) {
    case "assign":
      checkRvalue(checker, instruction.rvalue, moment);
      checkStore(checker, { place: instruction.place, span, point });
      break;
    case "fakeRead":
      requireWholeValue(checker, { place: instruction.place, span, point }, "use");
      break;
    case "storageDead":
      checkAccess(checker, { place: localPlace(instruction.local), span, point }, "drop", { kind: "end" });
      break;
    case "drop": {
      const kind = instruction.cause === "overwrite" ? "replace" : "end";
      checkAccess(checker, { place: instruction.place, span, point }, "drop", { kind });
      break;
    }
    case "switch":
      checkOperand(checker, instruction.operand, moment);
      break;
    case "assert":
      for (const operand of operandsOf(instruction.check)) checkOperand(checker, operand, moment);
      break;
    case "call":
      for (const operand of [instruction.callee, ...instruction.args]) checkOperand(checker, operand, moment);
      checkStore(checker, { place: instruction.destination, span, point });
      break;
    case "return":
    case "resumeUnwind":
    case "futureDropped":
      checkExit(checker, moment);
      break;
    default:
  }
}

export function checkAccesses(checker: Checker): void {
  const { body, loans, inForce } = checker;
  const activations = new Map<number | null, Loan[]>();
  for (const loan of loans.all) if (loan.restrictsPlace) pushTo(activations, loan.activation, loan);
  for (let point = 0; point < body.pointCount; point++) {
    inForce.advanceTo(point);
    const instruction = instructionAt(body, point);
    const { span } = instruction;
    for (const loan of activations.get(point) ?? []) {
      checkAccess(checker, { place: loan.place, span, point }, "deep", { kind: "activate", borrow: loan.kind, loan });
    }
    checkInstruction(checker, instruction, { span, point });
  }
}
