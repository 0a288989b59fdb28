/** Copying and moving values out of places, and storing them. */
import { at, type Body, type Operand, type Place } from "../../mir/mir.ts";
import { operandTy } from "../../mir/place.ts";
import type { Span } from "../../syntax/span.ts";
import { query } from "../../types/program.ts";
import { beforeWrite, checkValue, inspectVacant, noteChange } from "../access.ts";
import { writeBack } from "../bytes.ts";
import { constantCells, isImmediate } from "../constants.ts";
import { currentSpan, type Frame } from "../machine.ts";
import { type Cell, copyCells, fillCells, isVacant, Vacancy } from "../memory.ts";
import { checkMove } from "../pins.ts";
import type { Shape } from "../shape.ts";
import { notModelled } from "../stop.ts";
import { type Code, shapeAt } from "./code.ts";
import { type CompiledPlace, compilePlace, found, locatorOf } from "./places.ts";

/** Puts a value's cells at `start`. */
export type Transfer = (frame: Frame, to: Cell[], start: number) => void;
/** Gives a value that has a single cell. */
export type Read = (frame: Frame) => Cell;
export type Store = (frame: Frame, from: readonly Cell[], start: number) => void;

export const shapeOfOperand = (code: Code, operand: Operand): Shape => shapeAt(code, operandTy(code.body, operand));

/** An operand on its way, which was checked when it was made and which nothing else can see. */
export function isPassing(code: Code, { local, projections }: Place): boolean {
  const { kind, isPlaceTemporary } = at(code.body.locals, local);
  return projections.length === 0 && kind === "temporary" && !isPlaceTemporary;
}

/** The number or pointer that an operand has, where it is about to be looked at. */
export function compileRead(code: Code, operand: Operand): Read {
  const { m } = code;
  if (operand.kind === "constant") {
    const transfer = compileOperand(code, operand, operand.span);
    const cells: Cell[] = [];
    if (isImmediate(operand.constant)) {
      const [value] = constantCells(code, operand);
      return () => value;
    }
    return (frame) => {
      if (cells.length === 0) transfer(frame, cells, 0);
      return cells[0];
    };
  }
  const place = compilePlace(code, operand.place);
  const { shape, offset, origin } = place;
  if (place.kind === "register") {
    return (frame) => {
      const cell = frame.cells[offset];
      return isVacant(cell) ? inspectVacant(m, cell, shape, origin) : cell;
    };
  }
  const { base } = place;
  return (frame) => {
    const start = base(frame) + offset;
    const cell = found.allocation.cells[start];
    return isVacant(cell) ? inspectVacant(m, cell, shape, found.allocation.origin) : cell;
  };
}

/** Whether the operand is a lone number or pointer, and leaves its place as it is. */
export function isPlainRead(code: Code, operand: Operand): boolean {
  const { kind } = shapeOfOperand(code, operand);
  const isScalar = kind === "int" || kind === "float" || kind === "pointer" || kind === "function";
  return isScalar && (operand.kind !== "move" || isPassing(code, operand.place));
}

const makesRawPointers = query((_, body: Body) =>
  body.instructions.some((each) => each.kind === "assign" && each.rvalue.kind === "rawPointer"),
);

/** A raw pointer can put a value into a local that has been moved out, and its owner must not drop that one. */
export function tracksOwnership(code: Code, place: CompiledPlace): boolean {
  return code.isUser && place.isLocal === true && place.shape.needsDrop && makesRawPointers(code.m.program, code.body);
}

function fromRegister(code: Code, place: CompiledPlace, isChecked: boolean, moved: Vacancy | null): Transfer {
  const { shape, offset, origin } = place;
  const count = shape.cells;
  if (!isChecked && !moved) {
    if (count !== 1) return (frame, to, start) => copyCells(frame.cells, offset, to, start, count);
    return (frame, to, start) => {
      to[start] = frame.cells[offset];
    };
  }
  return (frame, to, start) => {
    copyCells(frame.cells, offset, to, start, count);
    if (isChecked) checkValue(code.m, shape, to, start, origin, false);
    if (moved) fillCells(frame.cells, offset, count, moved);
  };
}

function fromMemory(code: Code, place: CompiledPlace, moved: Vacancy | null): Transfer {
  const { m } = code;
  const { shape, isIndirect } = place;
  const locate = locatorOf(place);
  const count = shape.cells;
  const isTracked = tracksOwnership(code, place);
  return (frame, to, start) => {
    const offset = locate(frame);
    const { allocation } = found;
    copyCells(allocation.cells, offset, to, start, count);
    checkValue(m, shape, to, start, allocation.origin, isIndirect);
    if (!moved) return;
    if (allocation.pins) checkMove(allocation, offset, shape);
    if (isTracked) allocation.disowned = (allocation.disowned ?? new Set<number>()).add(offset);
    fillCells(allocation.cells, offset, count, code.isUser ? moved : new Vacancy("moved", currentSpan(m), undefined));
    noteChange(m, allocation, offset, count);
  };
}

export function compileOperand(code: Code, operand: Operand, span: Span): Transfer {
  if (operand.kind === "constant") {
    let cells: readonly Cell[] | undefined;
    return (_, to, start) => {
      cells ??= constantCells(code, operand);
      copyCells(cells, 0, to, start, cells.length);
    };
  }
  const place = compilePlace(code, operand.place);
  if (place.shape.tail) throw notModelled("an unsized value that is passed by value");
  const isUnseen = isPassing(code, operand.place);
  const leavesMark = operand.kind === "move" && (!isUnseen || place.shape.needsDrop);
  const moved = leavesMark ? new Vacancy("moved", span, undefined) : null;
  if (place.kind === "register") return fromRegister(code, place, !isUnseen, moved);
  if (!isPlainRead(code, operand)) return fromMemory(code, place, moved);
  const read = compileRead(code, operand);
  return (frame, to, start) => {
    to[start] = read(frame);
  };
}

/** Puts the operands end to end. */
export function compileOperands(
  code: Code,
  operands: readonly Operand[],
  span: Span,
): { transfer: Transfer; cells: number } {
  const transfers = operands.map((operand) => compileOperand(code, operand, span));
  let cells = 0;
  const offsets = operands.map((operand) => {
    const offset = cells;
    cells += shapeOfOperand(code, operand).cells;
    return offset;
  });
  if (transfers.length === 1) return { transfer: at(transfers, 0), cells };
  const transfer: Transfer = (frame, to, start) => {
    for (let index = 0; index < transfers.length; index++) transfers[index](frame, to, start + offsets[index]);
  };
  return { transfer, cells };
}

export function compileStore(code: Code, place: CompiledPlace): Store {
  const { m } = code;
  const { shape, offset } = place;
  const count = shape.cells;
  if (place.kind === "register") return (frame, from, start) => copyCells(from, start, frame.cells, offset, count);
  const { base } = place;
  const isTracked = tracksOwnership(code, place);
  return (frame, from, start) => {
    const target = base(frame) + offset;
    const { allocation } = found;
    beforeWrite(m, allocation, target, shape);
    copyCells(from, start, allocation.cells, target, count);
    if (allocation.backing) writeBack(m, allocation);
    if (isTracked) allocation.disowned?.delete(target);
  };
}
