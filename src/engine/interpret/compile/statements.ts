/** Assignments, and the beginning and end of a local's storage. */
import { at, type LocalId, type Rvalue, type Statement } from "../../mir/mir.ts";
import type { Span } from "../../syntax/span.ts";
import { beforeWrite, free, noteChange } from "../access.ts";
import { writeBack } from "../bytes.ts";
import type { Frame, Op, Resumption } from "../machine.ts";
import { type Allocation, type Cell, copyCells, fillCells, Vacancy } from "../memory.ts";
import { checkReuse } from "../pins.ts";
import { type Code, shapeAt, slotOf } from "./code.ts";
import { compileStore, isPassing } from "./operands.ts";
import { allocationOf, compilePlace, found } from "./places.ts";
import { compileRvalue } from "./rvalues.ts";

export const plainOp = (span: Span | null, run: Op["run"]): Op => ({ run, span, finish: null, unwind: null });

/** Lays out the arguments where the caller puts them, and moves those that need an address out of the frame's cells. */
export function prologueOf(code: Code): Op[] {
  const params = code.body.locals.slice(1, code.body.argumentCount + 1);
  const cells = params.reduce((cells, { ty }) => cells + shapeAt(code, ty).cells, 0);
  const ops: Op[] = [];
  let next = 0;
  code.size = cells;
  for (const { id, span } of params) {
    const size = code.size;
    const slot = slotOf(code, id);
    const offset = next;
    next += slot.shape.cells;
    if (slot.kind === "register") {
      code.size = size;
      code.slots[id] = { ...slot, offset };
    } else {
      ops.push(
        plainOp(span, (frame) =>
          copyCells(frame.cells, offset, allocationOf(code, frame, slot).cells, 0, slot.shape.cells),
        ),
      );
    }
  }
  return ops;
}

/** Whether writing the result piece by piece could destroy what is still to be read. */
function readsLocal(rvalue: Rvalue, local: LocalId): boolean {
  const operands = rvalue.kind === "aggregate" ? rvalue.operands : "operand" in rvalue ? [rvalue.operand] : [];
  return operands.some((operand) => operand.kind !== "constant" && operand.place.local === local);
}

function compileAssignment(code: Code, statement: Statement & { kind: "assign" }): Op["run"] {
  const { m } = code;
  const { rvalue, span } = statement;
  const place = compilePlace(code, statement.place);
  const { shape, offset } = place;
  if (
    place.kind === "register" &&
    rvalue.kind === "use" &&
    rvalue.operand.kind !== "constant" &&
    isPassing(code, rvalue.operand.place)
  ) {
    const source = compilePlace(code, rvalue.operand.place);
    const from = source.offset;
    if (source.kind === "register" && shape.cells === 1 && !shape.needsDrop) {
      return ({ cells }) => {
        cells[offset] = cells[from];
      };
    }
  }
  const computation = compileRvalue(code, rvalue, span);
  if ("read" in computation) {
    const { read } = computation;
    if (place.kind === "register") {
      return (frame) => {
        frame.cells[offset] = read(frame);
      };
    }
    const { base } = place;
    return (frame) => {
      const value = read(frame);
      const target = base(frame) + offset;
      const { allocation } = found;
      beforeWrite(m, allocation, target, shape);
      allocation.cells[target] = value;
      if (allocation.backing) writeBack(m, allocation);
    };
  }
  const { transfer } = computation;
  if (place.kind === "register" && !readsLocal(rvalue, statement.place.local))
    return (frame) => transfer(frame, frame.cells, offset);
  const store = compileStore(code, place);
  const value: Cell[] = [];
  return (frame) => {
    transfer(frame, value, 0);
    store(frame, value, 0);
  };
}

function compileStorageEnd(code: Code, local: LocalId, span: Span): Op["run"] | null {
  const { m } = code;
  const { kind, offset, shape } = slotOf(code, local);
  if (kind === "allocated") {
    return (frame) => {
      const allocation = frame.cells[offset] as Allocation | undefined;
      frame.cells[offset] = undefined;
      if (allocation) free(m, allocation, span);
    };
  }
  if (kind !== "future") return null;
  const ended = new Vacancy("outOfScope", span, undefined);
  return (frame) => {
    const { allocation, offset: start } = homeOf(frame);
    if (allocation.pins) checkReuse(m, allocation, start + offset, shape, 1, "ends");
    fillCells(allocation.cells, start + offset, shape.cells, ended);
    noteChange(m, allocation, start + offset, shape.cells);
  };
}

export const homeOf = (frame: Frame) => (frame.resumption as Resumption).home;

/** Only a recording needs a variable before its first use. */
function compileStorageStart(code: Code, local: LocalId): Op["run"] | null {
  if (!code.m.recorder || !at(code.body.locals, local).variable) return null;
  const slot = slotOf(code, local);
  if (slot.kind !== "allocated") return null;
  return (frame) => {
    if (!frame.cells[slot.offset]) allocationOf(code, frame, slot);
  };
}

export function compileStatement(code: Code, statement: Statement): Op | null {
  const { span } = statement;
  let run: Op["run"] | null = null;
  if (statement.kind === "storageLive") run = compileStorageStart(code, statement.local);
  else if (statement.kind === "storageDead") run = compileStorageEnd(code, statement.local, span);
  else if (statement.kind === "assign") {
    const { rvalue } = statement;
    const isUnit =
      rvalue.kind === "use" && rvalue.operand.kind === "constant" && rvalue.operand.constant.kind === "unit";
    if (!isUnit && !(rvalue.kind === "ref" && rvalue.borrow === "fake")) run = compileAssignment(code, statement);
  }
  return run && plainOp(span, run);
}
