/** The two ways into the interpreter: running `main`, and computing a constant that a type needs. */
import type { AnonConstDef, ConstDef, FnDef } from "../resolve/defs.ts";
import { openSig } from "../types/fold.ts";
import { signatureOf } from "../types/items.ts";
import type { Program } from "../types/program.ts";
import { erasedRegion, fnDefTy, usizeTy } from "../types/ty.ts";
import { libraryFunction } from "./bodies.ts";
import { instanceRoutine } from "./callables.ts";
import { constantValue } from "./constants.ts";
import { newMachine, spawnThread } from "./execute.ts";
import { defaultLimits, type Machine, type Task } from "./machine.ts";
import { monomorphize, shapeOf } from "./shape.ts";
import { Stop } from "./stop.ts";

export function startMain(m: Machine, main: FnDef): void {
  function* start(): Task {
    const output = monomorphize(m, openSig(signatureOf(m.program, main), () => erasedRegion).output, []);
    const routine = instanceRoutine(m, libraryFunction(m.program, "process::start"), [output, fnDefTy(main, [])]);
    return yield { routine, args: [] };
  }
  spawnThread(m, start());
}

/** It runs on every keystroke, so it may not take long. */
const constantLimits = { ...defaultLimits, steps: 500_000, memory: 1_000_000 };

export function newConstantMachine(program: Program): Machine {
  const m = newMachine(program, constantLimits, false);
  m.isCompileTime = true;
  return m;
}

/** The value of a constant whose type is an integer, `bool` or `char`, or null where it cannot be computed. */
export function runConstant(program: Program, def: ConstDef | AnonConstDef): bigint | null {
  const m = newConstantMachine(program);
  try {
    const [value] = constantValue(m, def, [], shapeOf(m, usizeTy));
    return typeof value === "number" || typeof value === "bigint" ? BigInt(value) : null;
  } catch (error) {
    if (error instanceof Stop) return null;
    throw error;
  }
}
