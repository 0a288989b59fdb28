/**
 * A body compiled for one set of generic arguments, as closures over a frame. Each block is compiled when it is first
 * reached, so that the types and functions on paths never taken are never looked at.
 */

import { at, type Body, environmentLocal, type LocalId, type Place, returnLocal, statementAt } from "../../mir/mir.ts";
import { prefixTy } from "../../mir/place.ts";
import { isFuture } from "../../types/closure.ts";
import { query } from "../../types/program.ts";
import { type Args, isUnion, type Ty } from "../../types/ty.ts";
import type { Frame, Machine, Op } from "../machine.ts";
import type { Origin } from "../memory.ts";
import { capturesShape, type FutureParts, type Shape, shapeIn } from "../shape.ts";
import { outOfMemory } from "../stop.ts";
import { compileStatement, prologueOf } from "./statements.ts";
import { compileTerminator } from "./terminators.ts";

/**
 * Where a local lives. "register": in the frame's own cells, since nothing takes its address. "allocated": in an
 * allocation that the frame's cell holds. "future": inside the future that the frame runs.
 */
export interface Slot {
  readonly kind: "register" | "allocated" | "future" | "promoted";
  readonly offset: number;
  readonly shape: Shape;
  readonly origin: Origin;
}

export interface Code {
  readonly kind: "code";
  readonly m: Machine;
  readonly body: Body;
  readonly args: Args;
  readonly isUser: boolean;
  readonly future: FutureParts | null;
  readonly blocks: (readonly Op[] | undefined)[];
  readonly slots: (Slot | undefined)[];
  /** The frame's cells that hold allocations, to be freed when it ends. */
  readonly allocated: number[];
  readonly shapes: Map<Ty, Shape>;
  /** Of its frame. The arguments come first, and it grows as blocks are compiled. */
  size: number;
}

export function newCode(m: Machine, body: Body, args: Args, future: FutureParts | null): Code {
  const { owner } = body;
  const isDerived = owner.kind === "fn" && owner.container?.kind === "impl" && owner.container.isDerived;
  const isUser = owner.crate.isUser && !isDerived;
  return {
    kind: "code",
    m,
    body,
    args,
    isUser,
    future,
    blocks: [],
    slots: [],
    allocated: [],
    shapes: new Map(),
    size: 0,
  };
}

export function shapeAt(code: Code, ty: Ty): Shape {
  let shape = code.shapes.get(ty);
  if (!shape) {
    shape = shapeIn(code.m, ty, code.args);
    code.shapes.set(ty, shape);
  }
  return shape;
}

/** The locals that are borrowed, indexed at run time, or looked at as a union. */
const addressedLocalsOf = query((_, body: Body): ReadonlySet<LocalId> => {
  const locals = new Set<LocalId>();
  const visit = (place: Place, isBorrowed: boolean) => {
    for (const [index, step] of place.projections.entries()) {
      const outer = prefixTy(body, place, index);
      if (step.kind === "deref") return;
      if (step.kind === "index" || isUnion(outer)) locals.add(place.local);
    }
    if (isBorrowed) locals.add(place.local);
  };
  for (const instruction of body.instructions) {
    if (instruction.kind === "assign" || instruction.kind === "drop") visit(instruction.place, false);
    if (instruction.kind === "switch" && instruction.operand.kind !== "constant")
      visit(instruction.operand.place, false);
    if (instruction.kind !== "assign") continue;
    const { rvalue } = instruction;
    if ("place" in rvalue)
      visit(rvalue.place, rvalue.kind === "rawPointer" || (rvalue.kind === "ref" && rvalue.borrow !== "fake"));
    const operands = rvalue.kind === "aggregate" ? rvalue.operands : rvalue.kind === "binary" ? [rvalue.left] : [];
    for (const operand of "operand" in rvalue ? [rvalue.operand] : operands) {
      if (operand.kind !== "constant") visit(operand.place, false);
    }
  }
  return locals;
});

const mostRegisterCells = 256;

export function slotOf(code: Code, id: LocalId): Slot {
  const known = code.slots[id];
  if (known) return known;
  const { m, body } = code;
  const { kind, ty, variable, span } = at(body.locals, id);
  const isOwnFuture = id === environmentLocal && body.closure !== null && isFuture(body.closure);
  const shape = isOwnFuture ? capturesShape(shapeAt(code, ty)) : shapeAt(code, ty);
  if (shape.cells > Math.max(m.limits.memory, mostRegisterCells)) throw outOfMemory();
  const name = variable?.isWritten && variable.span.file.isUser ? variable.name : null;
  const isCaptures =
    m.recorder !== null &&
    code.isUser &&
    id === environmentLocal &&
    ty.kind === "closure" &&
    body.closure !== null &&
    !isOwnFuture &&
    shape.cells > 0;
  const origin: Origin = {
    kind: kind === "promoted" ? "constant" : name === null ? "temporary" : "variable",
    name,
    span,
    isCaptures,
  };
  const home = code.future?.homes.get(id);
  const isShown = isCaptures || (m.recorder !== null && name !== null && kind !== "guardReference");
  const hasAddress = addressedLocalsOf(m.program, body).has(id) || isShown || shape.cells > mostRegisterCells;
  let slot: Slot;
  if (home !== undefined) slot = { kind: "future", offset: home, shape, origin };
  else if (kind === "promoted") slot = { kind: "promoted", offset: 0, shape, origin };
  else if (hasAddress && id !== returnLocal) {
    slot = { kind: "allocated", offset: code.size++, shape, origin };
    code.allocated.push(slot.offset);
  } else {
    slot = { kind: "register", offset: code.size, shape, origin };
    code.size += shape.cells;
  }
  code.slots[id] = slot;
  return slot;
}

function compileBlock(code: Code, id: number): readonly Op[] {
  const ops = id === 0 && !code.future ? prologueOf(code) : [];
  for (let block = at(code.body.blocks, id); ; ) {
    for (let point = block.firstPoint; point < block.lastPoint; point++) {
      const op = compileStatement(code, statementAt(code.body, point));
      if (op) ops.push(op);
    }
    // A block that has no other way in is appended, which saves the jump.
    const { terminator } = block;
    const next =
      terminator.kind === "goto" || terminator.kind === "falseEdge" || terminator.kind === "assert"
        ? at(code.body.blocks, terminator.target)
        : null;
    const isAppended = next?.predecessors.length === 1;
    if (!isAppended || terminator.kind === "assert") ops.push(compileTerminator(code, terminator, isAppended));
    if (!isAppended) break;
    block = next;
  }
  code.blocks[id] = ops;
  return ops;
}

export const opsOf = (code: Code, block: number) => code.blocks[block] ?? compileBlock(code, block);

export function jump(frame: Frame, code: Code, block: number): void {
  frame.ops = code.blocks[block] ?? compileBlock(code, block);
  frame.index = 0;
}
