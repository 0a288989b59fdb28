/** Jumps, calls, checks, drops and the ways out of a body. */
import { type Check, returnLocal, type Terminator } from "../../mir/mir.ts";
import { allocateValue, free } from "../access.ts";
import { routineOf } from "../callables.ts";
import { dropValue, hasWorkToDrop, markDropped } from "../drop.ts";
import { call, callTask, leave, unwind } from "../execute.ts";
import { suspendedAt } from "../futures.ts";
import { type Frame, noCells, type Op, type Routine, type Task } from "../machine.ts";
import { type Allocation, type Cell, type FunctionPointer, fillCells, Vacancy } from "../memory.ts";
import { type Int, intCheck } from "../numbers.ts";
import { panicWith } from "../panics.ts";
import { unpinDropped } from "../pins.ts";
import { undefinedBehavior } from "../stop.ts";
import { type Code, jump, slotOf } from "./code.ts";
import { compileOperands, compileRead, compileStore, shapeOfOperand, tracksOwnership } from "./operands.ts";
import { compilePlace, found, locatorOf } from "./places.ts";
import { homeOf, plainOp } from "./statements.ts";

type TerminatorOf<Kind extends Terminator["kind"]> = Terminator & { readonly kind: Kind };

function compileSwitch(code: Code, { operand, cases, otherwise }: TerminatorOf<"switch">): Op["run"] {
  const read = compileRead(code, operand);
  const targets: number[] = [];
  for (const { value, target } of cases) targets[value] = target;
  return (frame) => jump(frame, code, targets[read(frame) as number] ?? otherwise);
}

function compileCall(code: Code, terminator: TerminatorOf<"call">): Op {
  const { m } = code;
  const { callee, target, span, unwind } = terminator;
  const { transfer, cells } = compileOperands(code, terminator.args, span);
  const calleeShape = shapeOfOperand(code, callee);
  const readPointer = calleeShape.kind === "function" ? compileRead(code, callee) : null;
  const store = target === null ? null : compileStore(code, compilePlace(code, terminator.destination));
  let known: Routine | undefined;
  const run = (frame: Frame) => {
    const routine = readPointer
      ? (readPointer(frame) as FunctionPointer).routine()
      : (known ?? routineOf(m, calleeShape));
    known = routine;
    const args: Cell[] = new Array(routine.kind === "code" ? routine.size : cells);
    transfer(frame, args, 0);
    call(m, routine, args);
  };
  const finish: Op["finish"] = (frame, result, start) => {
    if (!store || target === null) throw undefinedBehavior("a value of a type that has no values is made");
    store(frame, result, start);
    jump(frame, code, target);
  };
  return { run, finish, span, unwind };
}

function compileCheck(code: Code, check: Check): (frame: Frame) => string | null {
  if (check.kind === "negation") {
    const read = compileRead(code, check.operand);
    const { min } = shapeOfOperand(code, check.operand).int;
    return (frame) => (read(frame) === min ? "attempt to negate with overflow" : null);
  }
  if (check.kind === "inBounds") {
    const [index, length] = [compileRead(code, check.index), compileRead(code, check.length)];
    return (frame) =>
      (index(frame) as Int) < (length(frame) as Int)
        ? null
        : `index out of bounds: the len is ${length(frame)} but the index is ${index(frame)}`;
  }
  const [left, right] = [compileRead(code, check.left), compileRead(code, check.right)];
  const test = intCheck(check.operator, shapeOfOperand(code, check.left).int);
  return (frame) => test(left(frame) as Int, right(frame) as Int);
}

function compileAssert(code: Code, { check, target, span, unwind }: TerminatorOf<"assert">, fallsThrough: boolean): Op {
  const { m } = code;
  const failure = compileCheck(code, check);
  const run = (frame: Frame) => {
    const message = failure(frame);
    if (message !== null) callTask(m, panicWith(m, message, check.kind === "inBounds"));
    else if (!fallsThrough) jump(frame, code, target);
  };
  return { run, finish: null, span, unwind };
}

function* dropAndFree(code: Code, allocation: Allocation): Task {
  try {
    return yield* dropValue(code.m, allocation.shape, allocation, 0, null, "owner");
  } finally {
    free(code.m, allocation, null);
  }
}

function compileDrop(code: Code, terminator: TerminatorOf<"drop">): Op {
  const { m } = code;
  const { target, span, unwind } = terminator;
  const place = compilePlace(code, terminator.place);
  const { shape, offset, origin } = place;
  const finish = (frame: Frame) => jump(frame, code, target);
  if (place.kind === "register") {
    const dropped = new Vacancy("dropped", span, undefined);
    const run = (frame: Frame) => {
      if (!hasWorkToDrop(shape, frame.cells, offset, false)) return finish(frame);
      // Its destructor needs an address, and nothing has seen one yet.
      const allocation = allocateValue(m, origin, shape, frame.cells, offset);
      fillCells(frame.cells, offset, shape.cells, dropped);
      callTask(m, dropAndFree(code, allocation));
    };
    return { run, finish, span, unwind };
  }
  const locate = locatorOf(place);
  const isTracked = tracksOwnership(code, place);
  const mode = place.isIndirect ? "overwrite" : "owner";
  const run = (frame: Frame) => {
    const start = locate(frame);
    const { allocation, metadata } = found;
    if (isTracked && allocation.disowned?.has(start)) return finish(frame);
    if (hasWorkToDrop(shape, allocation.cells, start, place.isIndirect)) {
      return callTask(m, dropValue(m, shape, allocation, start, metadata, mode));
    }
    if (allocation.pins) unpinDropped(m, allocation, start, shape);
    if (allocation.recordedAs >= 0) markDropped(m, allocation, start, shape.cells, mode);
    finish(frame);
  };
  return { run, finish, span, unwind };
}

function compileReturn(code: Code): Op["run"] {
  const { m } = code;
  const { offset, shape } = slotOf(code, returnLocal);
  if (!code.future) return (frame) => leave(m, frame, frame.cells, offset);
  return (frame) => leave(m, frame, frame.cells.slice(offset, offset + shape.cells), 0);
}

export function compileTerminator(code: Code, terminator: Terminator, fallsThrough: boolean): Op {
  const { m } = code;
  const { span } = terminator;
  switch (terminator.kind) {
    case "goto":
    case "falseEdge":
      return plainOp(span, (frame) => jump(frame, code, terminator.target));
    case "switch":
      return plainOp(span, compileSwitch(code, terminator));
    case "call":
      return compileCall(code, terminator);
    case "assert":
      return compileAssert(code, terminator, fallsThrough);
    case "drop":
      return compileDrop(code, terminator);
    case "yield": {
      const state = suspendedAt(code.body, terminator);
      return plainOp(span, (frame) => {
        const { allocation, offset } = homeOf(frame);
        allocation.cells[offset] = state;
        leave(m, frame, noCells, 0);
      });
    }
    case "return":
      return plainOp(span, compileReturn(code));
    case "futureDropped":
      return plainOp(span, (frame) => leave(m, frame, noCells, 0));
    case "resumeUnwind":
      return plainOp(span, (frame) => unwind(m, frame));
    case "unreachable":
      return plainOp(span, () => {
        throw undefinedBehavior("code that cannot be reached has been reached");
      });
  }
}
