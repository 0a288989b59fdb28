/** Which places an instruction touches, and how. */
import {
  type Check,
  type LocalId,
  type Operand,
  type Place,
  type Rvalue,
  returnLocal,
  type Statement,
  type Terminator,
} from "./mir.ts";
import { localPlace } from "./place.ts";

export type PlaceUse = "copy" | "move" | "borrow" | "fakeBorrow" | "inspect" | "store" | "drop" | "storage" | "ascribe";
type PlaceVisitor = (place: Place, use: PlaceUse) => void;

export function operandsOf(value: Rvalue | Check): readonly Operand[] {
  switch (value.kind) {
    case "use":
    case "cast":
    case "unary":
    case "repeat":
    case "negation":
      return [value.operand];
    case "binary":
    case "arithmetic":
      return [value.left, value.right];
    case "inBounds":
      return [value.length, value.index];
    case "aggregate":
      return value.operands;
    case "ref":
    case "rawPointer":
    case "length":
    case "discriminant":
      return [];
  }
}

function visitOperand(operand: Operand, visit: PlaceVisitor): void {
  if (operand.kind !== "constant") visit(operand.place, operand.kind);
}

function visitOperands(operands: readonly Operand[], visit: PlaceVisitor): void {
  for (let index = 0; index < operands.length; index++) visitOperand(operands[index], visit);
}

/** Visits in the order of evaluation, so a destination comes last. */
export function forEachPlace(instruction: Statement | Terminator, visit: PlaceVisitor): void {
  switch (instruction.kind) {
    case "assign": {
      const { rvalue } = instruction;
      if (rvalue.kind === "use") visitOperand(rvalue.operand, visit);
      else if (rvalue.kind === "ref") visit(rvalue.place, rvalue.borrow === "fake" ? "fakeBorrow" : "borrow");
      else if ("place" in rvalue) visit(rvalue.place, rvalue.kind === "rawPointer" ? "borrow" : "inspect");
      else visitOperands(operandsOf(rvalue), visit);
      visit(instruction.place, "store");
      break;
    }
    case "storageLive":
    case "storageDead":
      visit(localPlace(instruction.local), "storage");
      break;
    case "fakeRead":
    case "mention":
      visit(instruction.place, "inspect");
      break;
    case "ascribe":
    case "drop":
      visit(instruction.place, instruction.kind);
      break;
    case "switch":
      visitOperand(instruction.operand, visit);
      break;
    case "call":
      visitOperand(instruction.callee, visit);
      visitOperands(instruction.args, visit);
      visit(instruction.destination, "store");
      break;
    case "assert":
      visitOperands(operandsOf(instruction.check), visit);
      break;
    case "return":
      visit(localPlace(returnLocal), "move");
      break;
    default:
  }
}

/** For liveness: a "definition" makes the old value irrelevant, a "drop" needs only what its destructor does. */
export type LocalUse = "definition" | "use" | "drop";

export function forEachLocalUse(
  instruction: Statement | Terminator,
  visit: (local: LocalId, use: LocalUse) => void,
): void {
  forEachPlace(instruction, ({ local, projections }, use) => {
    if (use === "ascribe") return;
    for (let index = 0; index < projections.length; index++) {
      const projection = projections[index];
      if (projection.kind === "index") visit(projection.local, "use");
    }
    if (projections.length > 0) visit(local, "use");
    else visit(local, use === "store" || use === "storage" ? "definition" : use === "drop" ? "drop" : "use");
  });
}
