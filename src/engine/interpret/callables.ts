/** Finds the routine behind a function item, a method of a trait object, or a function pointer. */
import type { FnDef, VariantDef } from "../resolve/defs.ts";
import { resolveInstance } from "../types/instance.ts";
import { argsKey, idOf } from "../types/key.ts";
import { revealingEnv } from "../types/param-env.ts";
import { printTy } from "../types/print.ts";
import { type Args, adtTy, erasedRegion, tyAt } from "../types/ty.ts";
import { allocate, constantOrigin, inspectVacant, temporaryOrigin } from "./access.ts";
import { bodyOf, closureBodyOf } from "./bodies.ts";
import { builtinRoutine } from "./builtins.ts";
import { type Code, newCode } from "./compile/code.ts";
import { pollFuture } from "./futures.ts";
import { intrinsicRoutine } from "./intrinsics/index.ts";
import type { Machine, Routine } from "./machine.ts";
import { FunctionPointer, Pointer } from "./memory.ts";
import { compileTimePanic } from "./panics.ts";
import { monomorphize, type Shape, shapeOf } from "./shape.ts";
import { notModelled } from "./stop.ts";
import { actualShape } from "./unsized.ts";

export function monomorphicArgs(m: Machine, written: Args, args: Args): Args {
  return written.map((arg) => (arg.kind === "region" ? erasedRegion : monomorphize(m, arg, args)));
}

function cached(m: Machine, key: string, make: () => Routine): Routine {
  let routine = m.routines.get(key);
  if (!routine) {
    routine = make();
    m.routines.set(key, routine);
  }
  return routine;
}

export function instanceRoutine(m: Machine, def: FnDef, args: Args): Routine {
  return cached(m, `${idOf(def)}<${argsKey(args)}>`, () => resolveRoutine(m, def, args));
}

function resolveRoutine(m: Machine, def: FnDef, args: Args): Routine {
  const { program } = m;
  if (m.isCompileTime && def.crate === program.std && def.module.name === "rt" && def.name.startsWith("panic")) {
    return compileTimePanic(m, def.name === "panic_text");
  }
  if (def.container === program.lang.Future) {
    const self = shapeOf(m, tyAt(args, 0));
    if (self.future) return { kind: "task", start: (cells) => pollFuture(m, self, cells) };
  }
  const instance = resolveInstance(program, revealingEnv, def, args);
  if (instance?.def.kind !== "fn") throw notModelled(`\`${def.name}\` for \`${printTy(tyAt(args, 0))}\``);
  if (instance.kind === "virtual") return virtualRoutine(m, def, args);
  if (instance.kind === "builtin") return builtinRoutine(m, def, args);
  const item = instance.def;
  if (!item.hasBody && item.crate === program.std && item.module.name === "intrinsics")
    return intrinsicRoutine(m, item, args);
  return newCode(m, bodyOf(program, item), monomorphicArgs(m, instance.args, []), null);
}

/** Whatever the receiver is, `&dyn T` or `Pin<Rc<dyn T>>`, its first cell is the pointer that knows the actual type. */
function virtualRoutine(m: Machine, def: FnDef, args: Args): Routine {
  const byType = new Map<Shape, Routine>();
  const object = shapeOf(m, tyAt(args, 0));
  return {
    kind: "forward",
    choose([receiver]) {
      const pointer =
        receiver instanceof Pointer ? receiver : (inspectVacant(m, receiver, object, temporaryOrigin) as Pointer);
      const actual = actualShape(pointer.metadata);
      let routine = byType.get(actual);
      if (!routine) {
        routine = instanceRoutine(m, def, [actual.ty, ...args.slice(1)]);
        byType.set(actual, routine);
      }
      return routine;
    },
  };
}

function constructorRoutine(m: Machine, variant: VariantDef, args: Args): Routine {
  const shape = shapeOf(m, adtTy(variant.adt, args));
  if (shape.kind === "enum") return { kind: "direct", run: (cells) => [variant.index, ...cells] };
  return { kind: "direct", run: (cells) => (shape.hasFiller ? [...cells.slice(0, shape.cells - 1), 0] : cells) };
}

/** Of a function item. */
export function routineOf(m: Machine, { ty }: Shape): Routine {
  if (ty.kind !== "fnDef") throw notModelled(`a call of \`${printTy(ty)}\``);
  return ty.def.kind === "fn" ? instanceRoutine(m, ty.def, ty.args) : constructorRoutine(m, ty.def, ty.args);
}

export function closureCode(m: Machine, { ty, id }: Shape): Code {
  if (ty.kind !== "closure") throw notModelled(`a call of \`${printTy(ty)}\``);
  return cached(m, `closure ${id}`, () => newCode(m, closureBodyOf(m.program, ty.closure), ty.args, null)) as Code;
}

const firstFunctionAddress = 0x4000;

/** To a function item, or to a closure that captures nothing. */
export function functionPointerTo(m: Machine, shape: Shape): FunctionPointer {
  const { ty } = shape;
  const key = `${shape.id}`;
  let pointer = m.functionPointers.get(key);
  if (pointer) return pointer;
  const find = (): Routine => {
    if (ty.kind !== "closure") return routineOf(m, shape);
    const code = closureCode(m, shape);
    if (ty.closure.callKind === "FnOnce") return code;
    const environment = new Pointer(allocate(m, constantOrigin, shape), 0);
    return {
      kind: "forward",
      choose(args) {
        args.unshift(environment);
        return code;
      },
    };
  };
  let routine: Routine | undefined;
  const address = firstFunctionAddress + 16 * m.functionPointers.size;
  pointer = new FunctionPointer(ty.kind === "fnDef" ? ty.def.name : "closure", address, () => {
    routine ??= find();
    return routine;
  });
  m.functionPointers.set(key, pointer);
  return pointer;
}
