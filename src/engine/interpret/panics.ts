/** Panics that the language itself raises, and cleaning up after one inside a task. */
import { erasedRegion, refTy, strTy } from "../types/ty.ts";
import { allocateValue, constantOrigin, readText, staticText } from "./access.ts";
import { libraryFunction } from "./bodies.ts";
import { instanceRoutine } from "./callables.ts";
import { type Machine, type Routine, type Task, unwinding } from "./machine.ts";
import { Pointer } from "./memory.ts";
import { shapeOf } from "./shape.ts";
import { abortBecause, Stop } from "./stop.ts";

/** The payload is a `String` where the message `isFormatted`, and otherwise a `&'static str`. */
export function* panicWith(m: Machine, message: string, isFormatted = false): Task {
  if (m.isCompileTime) throw new Stop("panic", message);
  const text = staticText(m, message);
  if (!isFormatted)
    return yield { routine: instanceRoutine(m, libraryFunction(m.program, "rt::panic_text"), []), args: [text] };
  const ty = refTy(erasedRegion, false, strTy);
  const routine = instanceRoutine(m, libraryFunction(m.program, "rt::panic_display"), [ty]);
  return yield { routine, args: [new Pointer(allocateValue(m, constantOrigin, shapeOf(m, ty), [text]), 0)] };
}

/** For a `catch` in a task that goes on dropping: notes a first panic, and aborts on a second. */
export function notePanic(error: unknown, hasPanicked: boolean): true {
  if (error !== unwinding) throw error;
  if (hasPanicked) throw abortBecause("a destructor panicked while another panic was unwinding");
  return true;
}

export function compileTimePanic(m: Machine, takesText: boolean): Routine {
  return {
    kind: "direct",
    run([text]) {
      throw new Stop("panic", takesText ? `evaluation panicked: ${readText(m, text)}` : "evaluation panicked");
    },
  };
}
