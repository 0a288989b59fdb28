/** The trait methods that the language supplies: calling closures and functions, and cloning tuples and closures. */
import type { FnDef } from "../resolve/defs.ts";
import { methodOf } from "../types/lang.ts";
import { revealingEnv } from "../types/param-env.ts";
import { printTy } from "../types/print.ts";
import { isCopy } from "../types/properties.ts";
import { type Args, tyAt } from "../types/ty.ts";
import { allocate, allocateValue, checkValue, follow, free, temporaryOrigin } from "./access.ts";
import { closureCode, instanceRoutine, routineOf } from "./callables.ts";
import { dropFields, dropValue } from "./drop.ts";
import type { Machine, Routine, Task } from "./machine.ts";
import { type Cell, copyCells, type FunctionPointer, Pointer, sliceCells } from "./memory.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { notModelled } from "./stop.ts";

/** A checked copy of the value that a pointer leads to. */
export function load(m: Machine, pointer: Cell, shape: Shape): Cell[] {
  const { allocation, offset } = follow(m, pointer as Pointer, shape);
  const cells = sliceCells(allocation.cells, offset, shape.cells);
  checkValue(m, shape, cells, 0, allocation.origin, true);
  return cells;
}

function* cloneFields(m: Machine, shape: Shape, pointer: Pointer): Task {
  const { allocation, offset } = follow(m, pointer, shape);
  const clone = methodOf(m.program.lang.Clone, "clone");
  const result = allocate(m, temporaryOrigin, shape);
  try {
    for (const field of shape.fields) {
      const args = [new Pointer(allocation, offset + field.offset)];
      const cells = yield { routine: instanceRoutine(m, clone, [field.shape.ty]), args };
      copyCells(cells, 0, result.cells, field.offset, field.shape.cells);
    }
    return result.cells;
  } catch (error) {
    if (typeof error === "symbol") yield* dropFields(m, shape.fields.toReversed(), new Pointer(result, 0));
    throw error;
  } finally {
    free(m, result, null);
  }
}

/** `call_once` of a closure whose body only borrows it. */
function* callAndDrop(m: Machine, shape: Shape, args: Cell[]): Task {
  const closure = allocateValue(m, temporaryOrigin, shape, args);
  try {
    return yield { routine: closureCode(m, shape), args: [new Pointer(closure, 0), ...args.slice(shape.cells)] };
  } finally {
    if (shape.needsDrop) yield* dropValue(m, shape, closure, 0, null, "owner");
    free(m, closure, null);
  }
}

function callRoutine(m: Machine, self: Shape, isByValue: boolean): Routine {
  const { ty } = self;
  if (ty.kind === "closure") {
    // The future of an async closure starts out as its state, the closure and the arguments.
    if (ty.closure.form === "asyncClosure") return { kind: "direct", run: (args) => [0, ...args] };
    if (isByValue && ty.closure.callKind !== "FnOnce")
      return { kind: "task", start: (args) => callAndDrop(m, self, args) };
    return closureCode(m, self);
  }
  if (ty.kind === "fnDef" && isByValue) return routineOf(m, self);
  const item = ty.kind === "fnDef" ? routineOf(m, self) : null;
  return {
    kind: "forward",
    choose(args) {
      const callee = args.shift();
      return item ?? ((isByValue ? callee : load(m, callee, self)[0]) as FunctionPointer).routine();
    },
  };
}

export function builtinRoutine(m: Machine, method: FnDef, args: Args): Routine {
  const self = shapeOf(m, tyAt(args, 0));
  if (method.name.includes("call")) return callRoutine(m, self, method.name.endsWith("_once"));
  if (method.name !== "clone") throw notModelled(`\`${method.name}\` for \`${printTy(self.ty)}\``);
  if (isCopy(m.program, revealingEnv, self.ty) && self.ty.kind !== "tuple") {
    return { kind: "direct", run: ([pointer]) => load(m, pointer, self) };
  }
  return { kind: "task", start: ([pointer]) => cloneFields(m, self, pointer as Pointer) };
}
